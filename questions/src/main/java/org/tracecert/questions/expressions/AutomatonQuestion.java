package org.tracecert.questions.expressions;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.expressions.AutomatonEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * Which automaton accepts the language of an expression, up to reordering?
 *
 * @param rank if given, the refined automaton is truncated to it
 * @param leastRank whether to seek the refined automaton of the least uniform rank instead
 * @param partial whether a search that finds no automaton still answers with what it has proved
 */
public record AutomatonQuestion(
    ExpressionSource source, @Nullable Integer rank, boolean leastRank, boolean partial)
    implements Question<AutomatonAnswer> {
  @Override
  public List<Input> inputs() {
    return source.inputs();
  }

  @Override
  public Posed<AutomatonAnswer> read() {
    Problem problem = source.readFixed().automaton(rank);
    if (leastRank
        && problem.expression().stream().anyMatch(n -> n.op() == Node.Operator.PARALLEL)) {
      throw new InputException(
          "--least-rank takes no expression with '||': the uniform rank is not defined for it");
    }
    return new Posed<>(problem, budget -> solve(problem, budget));
  }

  private AutomatonAnswer solve(Problem problem, Budget budget) {
    AutomatonEngine.Built built =
        leastRank
            ? AutomatonEngine.leastRank(problem, budget)
            : AutomatonEngine.solve(problem, budget);
    AutomatonAnswer found = new AutomatonAnswer(built.certificate(), Optional.empty());
    if (built.limit().isEmpty()) {
      return found;
    }
    String star = found.looseStar().isPresent() ? found.findings().get(0) + "; " : "";
    String reason = star + built.limit().get();
    if (!partial) {
      throw new LimitReached(reason);
    }
    return new AutomatonAnswer(built.certificate(), Optional.of(reason));
  }
}
