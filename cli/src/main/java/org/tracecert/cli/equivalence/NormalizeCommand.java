package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Printer;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.NormalizeAnswer;
import org.tracecert.questions.equivalence.NormalizeQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code normalize}: the canonical representative of an execution's class. */
@Command(
    description =
        "Compute the Foata or lexicographic normal form of a recorded execution or a word.",
    footer =
        "%nExample:%n  tracecert normalize examples/equivalence/before.std --form lex > canonical.std")
public final class NormalizeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "TRACE",
      description = "STD, RapidBin, CSV, JSON Lines or a word; - is standard input.")
  private String name;

  @Option(
      names = "--form",
      required = true,
      paramLabel = "foata|lex",
      description = "Steps of independent events, or the least equivalent word.")
  private Form form;

  @Mixin private TraceOptions trace;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    NormalizeQuestion question =
        new NormalizeQuestion(Input.named(name), form, trace.relation(), trace.ignored());
    return options.answer(
        List.of(question), this::reply, false, new Printer(options, false)::printWithCheckAside);
  }

  private Reply reply(Result.Answered<NormalizeAnswer> result) {
    FormText text = new FormText(result.answer());
    return new Reply().field(form == Form.FOATA ? "steps" : "word", text).text(text::printVerbatim);
  }
}
