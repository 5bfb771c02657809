package org.tracecert.cli.expressions;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.expressions.AutomatonEngine;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.formats.expressions.Specification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "automaton",
    description = "Build an automaton for the language of an expression, up to reordering.",
    footer =
        "%nExample:%n  tracecert automaton --relation examples/expressions/ab.rel --expr '(a a + b)*'")
final class AutomatonCommand implements Callable<Integer> {
  private static final int WIDTH = 200;

  @Mixin private ExpressionOptions inputs = new ExpressionOptions();

  @Option(
      names = "--rank",
      paramLabel = "N",
      description = "Build the refined automaton, truncated to scatterings in at most N blocks.")
  private @Nullable Integer rank;

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Override
  public Integer call() {
    inputs.requireRank(rank);
    return options.answer(inputs.job("", this::answer));
  }

  private Answer answer(Specification specification, Budget budget) {
    Problem problem = specification.automaton(rank);
    Optional<AutomatonEngine.LooseStar> loose = AutomatonEngine.looseStar(problem, budget);
    String connected =
        loose.map(star -> explain(problem, star)).orElse("the expression is star-connected");
    AutomatonCertificate certificate;
    try {
      certificate = AutomatonEngine.solve(problem, budget);
    } catch (LimitReached e) {
      throw loose.isPresent() ? new LimitReached(connected + "; " + e.getMessage()) : e;
    }
    Automaton automaton = certificate.verdict();
    return new Answer(certificate, "built", Exit.FIRST)
        .field("states", automaton.states())
        .field("exact", automaton.exact())
        .field("transitions", automaton.transitions().length)
        .field("star-connected", loose.isEmpty())
        .field("failing-star", loose.map(star -> starred(problem, star)).orElse(null))
        .text(
            out -> {
              out.println("built: " + AutomatonSupport.summary(automaton));
              out.println(StringUtils.capitalize(connected) + ".");
            });
  }

  private static String starred(Problem problem, AutomatonEngine.LooseStar star) {
    return new ExpressionWriter(problem.alphabet(), problem.expression()).text(star.entry(), WIDTH);
  }

  private static String explain(Problem problem, AutomatonEngine.LooseStar star) {
    Function<List<Integer>, String> text =
        letters -> Words.text(problem.alphabet(), letters.stream().mapToInt(a -> a).toArray());
    return Printable.line(
        String.format(
            "the expression is not star-connected: %s repeats the word %s, in which {%s} can overtake {%s}",
            starred(problem, star),
            text.apply(star.word().word()),
            text.apply(star.word().ahead()),
            text.apply(star.word().behind())));
  }
}
