package org.tracecert.cli.expressions;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.questions.Result;
import org.tracecert.questions.expressions.MemberAnswer;
import org.tracecert.questions.expressions.MemberQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "member",
    description = "Decide whether a word is in the language of an expression, up to reordering.",
    footer =
        "%nExample:%n  tracecert member --relation examples/expressions/ab.rel --expr '(a b)*' --word 'b b a a'")
final class MemberCommand implements Callable<Integer> {
  @Mixin private ExpressionOptions inputs = new ExpressionOptions();

  @Option(names = "--word", paramLabel = "W", required = true, description = ExpressionOptions.WORD)
  private String word = "";

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Override
  public Integer call() {
    return options.answer(List.of(new MemberQuestion(inputs.with(word))), MemberCommand::reply);
  }

  private static Reply reply(Result.Answered<MemberAnswer> result) {
    return new Reply()
        .text(
            out -> {
              out.println(result.answer().verdict());
              out.println(result.answer().reason());
            });
  }
}
