package org.tracecert.questions.expressions;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.expressions.AutomatonEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * Which automaton accepts the language of an expression, up to reordering?
 *
 * @param rank if given, the refined automaton is truncated to it
 */
public record AutomatonQuestion(ExpressionSource source, @Nullable Integer rank)
    implements Question<AutomatonAnswer> {
  private static final int WIDTH = 200;

  @Override
  public List<Input> inputs() {
    return source.inputs();
  }

  @Override
  public Posed<AutomatonAnswer> read() {
    Problem problem = source.read().automaton(rank);
    return new Posed<>(problem, budget -> solve(problem, budget));
  }

  private static AutomatonAnswer solve(Problem problem, Budget budget) {
    Optional<AutomatonEngine.LooseStar> loose = AutomatonEngine.looseStar(problem, budget);
    String connected =
        loose.map(star -> explain(problem, star)).orElse("the expression is star-connected");
    try {
      return new AutomatonAnswer(
          AutomatonEngine.solve(problem, budget),
          loose.map(star -> starred(problem, star)),
          connected);
    } catch (LimitReached e) {
      throw loose.isPresent() ? new LimitReached(connected + "; " + e.getMessage()) : e;
    }
  }

  private static String starred(Problem problem, AutomatonEngine.LooseStar star) {
    return new ExpressionWriter(problem.alphabet(), problem.expression()).text(star.entry(), WIDTH);
  }

  private static String explain(Problem problem, AutomatonEngine.LooseStar star) {
    Function<List<Integer>, String> text =
        letters -> WordText.of(problem.alphabet(), letters.stream().mapToInt(a -> a).toArray());
    return Printable.line(
        String.format(
            "the expression is not star-connected: %s repeats the word %s, in which {%s} can overtake {%s}",
            starred(problem, star),
            text.apply(star.word().word()),
            text.apply(star.word().ahead()),
            text.apply(star.word().behind())));
  }
}
