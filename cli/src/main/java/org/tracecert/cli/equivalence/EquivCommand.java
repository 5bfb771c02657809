package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.ComparisonAnswer;
import org.tracecert.questions.equivalence.Diagnosis;
import org.tracecert.questions.equivalence.EquivQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code equiv}: are two executions the same up to reordering? */
@Command(
    description = "Prove two recorded executions, or two words, equivalent or different.",
    footer =
        "%nExample:%n  tracecert equiv examples/equivalence/before.std examples/equivalence/after.std --cert proof.json")
public final class EquivCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "LEFT",
      description = "STD, RapidBin, CSV, JSON Lines or a word; - is standard input.")
  private String leftName;

  @Parameters(index = "1", paramLabel = "RIGHT", description = "The other one.")
  private String rightName;

  @Option(
      names = "--rename",
      description = "Allow a one-to-one renaming of threads, variables and locks.")
  private boolean rename;

  @Mixin private TraceOptions trace;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    EquivQuestion question =
        new EquivQuestion(
            Input.named(leftName),
            Input.named(rightName),
            trace.relation(),
            trace.ignored(),
            rename);
    return options.answer(List.of(question), this::reply);
  }

  private Reply reply(Result.Answered<ComparisonAnswer> result) {
    ComparisonAnswer answer = result.answer();
    Reply reply = new Reply();
    answer.moves().ifPresent(moves -> reply.field("moves", moves));
    if (rename && answer.moves().isPresent()) {
      reply.lazyField("renaming", () -> answer.renaming().orElseThrow());
    }
    answer
        .reason()
        .ifPresent(reason -> reply.field("reason", reason).lazyField("events", answer::events));
    Optional<Diagnosis> diagnosis = answer.diagnosis();
    diagnosis.ifPresent(found -> reply.lazyField("diagnosis", found::details));
    return reply.text(
        out -> {
          answer.lines().forEach(out::println);
          diagnosis.ifPresent(found -> found.lines().forEach(out::println));
        });
  }
}
