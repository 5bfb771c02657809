package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.RelationAnswer;
import org.tracecert.questions.equivalence.RelationChoice;
import org.tracecert.questions.equivalence.RelationQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code relation}: is a relation fit for equivalence and normal forms? */
@Command(
    description = "Decide whether an independence relation is consistent and coherent.",
    footer = "%nExample:%n  tracecert relation examples/equivalence/buffer.rel")
public final class RelationCommand implements Callable<Integer> {
  @Parameters(paramLabel = "R", description = "A .rel file, memory or tso.")
  private String name;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    RelationQuestion question =
        new RelationQuestion(name, RelationChoice.named(name, Input::named));
    return options.answer(List.of(question), RelationCommand::reply);
  }

  private static Reply reply(Result.Answered<RelationAnswer> result) {
    Reply reply = new Reply();
    result.answer().counterexample().ifPresent(example -> reply.field("reason", example));
    return reply.text(out -> RelationView.printVerdict(result.answer().certificate(), out));
  }
}
