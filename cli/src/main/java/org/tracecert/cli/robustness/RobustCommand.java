package org.tracecert.cli.robustness;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Result;
import org.tracecert.questions.robustness.NamedPlace;
import org.tracecert.questions.robustness.RobustAnswer;
import org.tracecert.questions.robustness.RobustQuestion;
import org.tracecert.questions.robustness.ViolationText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Decides robustness, and with {@code --fences} repairs the program. */
@Command(
    name = "robust",
    description = "Decide whether store buffers can break a program, and say where fences go.",
    footer = {
      "%nExamples:",
      "  tracecert robust --model tso examples/robustness/peterson.while",
      "  tracecert robust --model pso --out fixed.while examples/robustness/chase-lev.while",
      "  tracecert robust --model pso --method three-heads examples/robustness/mailbox.txt"
    })
public final class RobustCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private AnswerOptions options;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "tso|pso",
      description = "One store buffer per thread, or one per thread and address.")
  private Buffering model;

  @Option(names = "--fences", description = "Find a smallest set of fences that makes it robust.")
  private boolean fences;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the program with those fences. Implies --fences.")
  private @Nullable Path repaired;

  @Option(
      names = "--all-threads",
      description = "Let every thread delay stores: a larger proof that needs one theorem fewer.")
  private boolean allThreads;

  @Option(
      names = "--method",
      converter = MethodName.class,
      paramLabel = "two-heads|three-heads",
      description =
          "The automaton that decides. The default is two-heads; three-heads is the slower construction of the lecture notes on PSO, with cycle types.")
  private RobustQuestion.Method method = RobustQuestion.Method.TWO_HEADS;

  @Parameters(
      arity = "1..*",
      paramLabel = "PROGRAM",
      description =
          "A While program, a file in Trencher's format, an x86 litmus test, or a folder or @list of tests.")
  private List<String> programs;

  @Override
  public Integer call() {
    List<TestFile> files = TestFile.expand(programs);
    List<Input> inputs = files.stream().map(TestFile::input).toList();
    if (repaired != null) {
      if (inputs.size() > 1) {
        throw new CommandLine.ParameterException(command.commandLine(), "--out takes one program");
      }
      Outputs.requireNotInput(repaired, inputs);
    }
    boolean repairing = fences || repaired != null;
    return options.answer(
        files.stream()
            .map(file -> new RobustQuestion(file, model, method, repairing, allThreads))
            .toList(),
        this::reply);
  }

  private Reply reply(Result.Answered<RobustAnswer> result) {
    RobustAnswer answer = result.answer();
    Reply reply = new Reply().text(answer::print);
    answer.note().ifPresent(note -> reply.field("note", note));
    if (answer instanceof RobustAnswer.Decided decided) {
      decided.violation().ifPresent(violation -> addFields(violation, reply));
    } else if (answer instanceof RobustAnswer.Repaired repair) {
      reply.field("fences", repair.fences().stream().map(RobustCommand::fence).toList());
      if (repaired != null) {
        Outputs.write(repaired, repair.program());
      }
    }
    return reply.field("model", JsonNames.of(model));
  }

  private static void addFields(ViolationText text, Reply reply) {
    List<Map<String, Object>> cycle =
        text.violation().cycle().stream().map(edge -> edge(text, edge)).toList();
    reply.lazyField("computation", text::steps).field("cycle", cycle);
  }

  /** An edge leaves a step, counted from 1, for that of the next edge. */
  private static Map<String, Object> edge(ViolationText text, Violation.Edge edge) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("step", edge.from() + 1);
    fields.put("order", edge.order());
    text.origin(edge.from()).ifPresent(origin -> addOrigin(origin, fields));
    return fields;
  }

  private static Map<String, Object> fence(NamedPlace place) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("thread", place.thread());
    fields.put("state", place.state());
    Optional.ofNullable(place.origin()).ifPresent(origin -> addOrigin(origin, fields));
    return fields;
  }

  private static void addOrigin(Origin origin, Map<String, Object> fields) {
    fields.put("line", origin.line());
    fields.put("column", origin.column());
    fields.put("statement", origin.text());
  }

  /** Reads a method by its name, which has a hyphen. */
  static final class MethodName implements CommandLine.ITypeConverter<RobustQuestion.Method> {
    @Override
    public RobustQuestion.Method convert(String name) {
      return JsonNames.constant(RobustQuestion.Method.class, name.toLowerCase(Locale.ROOT))
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "'" + name + "' is none of two-heads, three-heads"));
    }
  }
}
