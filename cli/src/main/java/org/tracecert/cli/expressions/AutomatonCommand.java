package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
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

  @Option(
      names = "--least-rank",
      description = "Seek the least uniform rank, and build the refined automaton of that rank.")
  private boolean leastRank;

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Override
  public Integer call() {
    inputs.requireUsage(() -> ExpressionRanks.requireForAutomaton(rank, leastRank));
    return options.answer(
        List.of(new AutomatonQuestion(inputs.fixedWith(""), rank, leastRank, true)),
        AutomatonCommand::reply);
  }

  private static Reply reply(Result.Answered<AutomatonAnswer> result) {
    AutomatonAnswer answer = result.answer();
    Automaton automaton = answer.certificate().verdict();
    Reply reply = new Reply();
    answer
        .limit()
        .ifPresentOrElse(
            limit -> reply.field("reason", limit),
            () ->
                reply
                    .field("states", automaton.states())
                    .field("exact", automaton.exact())
                    .field("transitions", automaton.transitions().length));
    reply
        .field("star-connected", answer.failingStar().isEmpty())
        .field("failing-star", answer.failingStar().orElse(null));
    answer.failingWord().ifPresent(word -> reply.field("failing-word", word));
    UniformRank bounds = automaton.uniformRank();
    if (bounds != null) {
      reply.field("rank-at-least", bounds.atLeast()).field("rank-at-most", bounds.atMost());
      answer.rankWord().ifPresent(word -> reply.field("rank-word", word));
    }
    return reply.text(out -> print(answer, out));
  }

  private static void print(AutomatonAnswer answer, PrintWriter out) {
    String head = answer.limit().orElse(AutomatonView.summary(answer.certificate().verdict()));
    out.println(answer.verdict() + ": " + head);
    answer.findings().stream()
        .filter(finding -> !head.contains(finding))
        .forEach(finding -> out.println(StringUtils.capitalize(finding) + "."));
  }
}
