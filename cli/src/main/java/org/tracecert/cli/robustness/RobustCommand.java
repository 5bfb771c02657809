package org.tracecert.cli.robustness;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.formats.robustness.ProgramFile;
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
      "  tracecert robust --model tso examples/robustness/flags.txt",
      "  tracecert robust --model pso --fences --out fixed.txt examples/robustness/mailbox.txt"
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

  @Parameters(
      arity = "1..*",
      paramLabel = "PROGRAM",
      description =
          "A file in Trencher's format, an x86 litmus test, or a folder or @list of tests.")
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
    return options.answer(files.stream().map(this::job).toList());
  }

  private Job job(TestFile file) {
    return new Job(
        file.input().name(), List.of(file.input()), budget -> answer(file.open(), budget));
  }

  private Answer answer(Input input, Budget budget) {
    ProgramFile file = ProgramFile.read(input);
    file.warnings().forEach(options.err()::println);
    RobustnessProblem problem = new RobustnessProblem(model, file.program());
    Answer answer =
        fences || repaired != null ? repair(file, problem, budget) : decide(problem, budget);
    return answer.field("model", model.name().toLowerCase(Locale.ROOT));
  }

  private Answer decide(RobustnessProblem problem, Budget budget) {
    RobustnessCertificate certificate = RobustnessEngine.decide(problem, allThreads, budget);
    if (!(certificate.witness() instanceof Violation violation)) {
      return verdict(certificate, true, certificate.witness())
          .text(out -> ClosedSetText.printVerdict(certificate.witness(), out));
    }
    return verdict(certificate, false, violation)
        .lazyField("computation", () -> new ViolationText(problem, violation).steps())
        .field(
            "cycle",
            violation.cycle().stream()
                .map(edge -> new CycleEdge(edge.from() + 1, edge.order()))
                .toList())
        .text(
            out -> {
              out.println("not-robust");
              new ViolationText(problem, violation).print(false, out);
            });
  }

  private Answer repair(ProgramFile file, RobustnessProblem problem, Budget budget) {
    FencesCertificate certificate = RobustnessEngine.fences(problem, allThreads, budget);
    List<Place> places = certificate.verdict().fences();
    Path target = repaired;
    return verdict(certificate, places.isEmpty(), certificate.witness().set())
        .field(
            "fences",
            places.stream().map(place -> NamedPlace.of(problem.program(), place)).toList())
        .text(out -> FencesSupport.printVerdict(certificate, out))
        .whenChecked(
            () -> {
              if (target != null) {
                Outputs.write(target, file.withFences(places));
              }
            });
  }

  private static Answer verdict(Certificate certificate, boolean robust, Evidence evidence) {
    Answer answer =
        robust
            ? new Answer(certificate, "robust", Exit.FIRST)
            : new Answer(certificate, "not-robust", Exit.SECOND);
    ClosedSetText.caveat(evidence).ifPresent(note -> answer.field("note", note));
    return answer;
  }

  /** An edge for {@code --json}. It leaves a step, counted from 1, for that of the next edge. */
  public record CycleEdge(int step, Violation.Order order) {}
}
