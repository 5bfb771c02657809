package org.tracecert.cli.expressions;

import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.questions.Result;
import org.tracecert.questions.expressions.AutomatonAnswer;
import org.tracecert.questions.expressions.AutomatonQuestion;
import org.tracecert.questions.expressions.ExpressionRanks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "automaton",
    description = "Build an automaton for the language of an expression, up to reordering.",
    footer =
        "%nExample:%n  tracecert automaton --relation examples/expressions/ab.rel --expr '(a a + b)*'")
final class AutomatonCommand implements Callable<Integer> {

  @Mixin private ExpressionOptions inputs = new ExpressionOptions();

  @Option(
      names = "--rank",
      paramLabel = "N",
      description = "Build the refined automaton, truncated to scatterings in at most N blocks.")
  private @Nullable Integer rank;

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Override
  public Integer call() {
    inputs.requireUsage(() -> ExpressionRanks.requireForAutomaton(rank));
    return options.answer(
        List.of(new AutomatonQuestion(inputs.with(""), rank)), AutomatonCommand::reply);
  }

  private static Reply reply(Result.Answered<AutomatonAnswer> result) {
    AutomatonAnswer answer = result.answer();
    Automaton automaton = answer.certificate().verdict();
    return new Reply()
        .field("states", automaton.states())
        .field("exact", automaton.exact())
        .field("transitions", automaton.transitions().length)
        .field("star-connected", answer.failingStar().isEmpty())
        .field("failing-star", answer.failingStar().orElse(null))
        .text(
            out -> {
              out.println("built: " + AutomatonView.summary(automaton));
              out.println(StringUtils.capitalize(answer.connectedness()) + ".");
            });
  }
}
