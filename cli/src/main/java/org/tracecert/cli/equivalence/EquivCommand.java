package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.EquivAnswer;
import org.tracecert.questions.equivalence.EquivQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
      description = "STD, RapidBin or a word; - is standard input.")
  private String leftName;

  @Parameters(index = "1", paramLabel = "RIGHT", description = "The other one.")
  private String rightName;

  @Mixin private TraceOptions trace;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    EquivQuestion question =
        new EquivQuestion(
            Input.named(leftName), Input.named(rightName), trace.relation(), trace.ignored());
    return options.answer(List.of(question), this::reply);
  }

  private Reply reply(Result.Answered<EquivAnswer> result) {
    Reply reply = new Reply();
    result.answer().moves().ifPresent(moves -> reply.field("moves", moves));
    result
        .answer()
        .difference()
        .ifPresent(
            difference ->
                reply
                    .lazyField("reason", difference::reason)
                    .lazyField("events", difference::events)
                    .text(out -> difference.lines().forEach(out::println)));
    return reply;
  }
}
