package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Derivatives;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.DerivativesCertificate.Witness;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.kernel.expressions.Antimirov;
import org.tracecert.kernel.expressions.Brzozowski;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Refined;

/** Derives an expression along a word, by the kernel's rules and with no further simplification. */
public final class DerivativesEngine {
  private static final int DEFAULT_MAX_STATES = 500_000;

  private DerivativesEngine() {}

  public static DerivativesCertificate solve(Problem problem, Budget budget) {
    budget.withDefaultMaxStates(DEFAULT_MAX_STATES);
    RegexWorkspace workspace =
        new RegexWorkspace(problem.alphabet(), problem.expression(), budget::tick);
    BiFunction<List<Expr>, Integer, Collection<List<Expr>>> step = step(problem, workspace);
    Expr start = workspace.expression();
    Collection<List<Expr>> current =
        singletons(
            problem.style() == Style.BRZOZOWSKI || start.isZero()
                ? Brzozowski.summands(start)
                : List.of(start));
    TermTable earlier = new TermTable();
    List<int[][]> prefixes = new ArrayList<>();
    for (int a : problem.word()) {
      prefixes.add(earlier.rows(current));
      Numbering<List<Expr>> next = new Numbering<>(budget::visit);
      current.forEach(list -> step.apply(list, a).forEach(next::of));
      current = next.values();
    }
    TermTable last = new TermTable();
    int[][] lists = last.rows(current);
    return new DerivativesCertificate(
        problem, new Derivatives(last.nodes(), lists), new Witness(earlier.nodes(), prefixes));
  }

  private static BiFunction<List<Expr>, Integer, Collection<List<Expr>>> step(
      Problem problem, RegexWorkspace workspace) {
    Brzozowski brzozowski = new Brzozowski(workspace.reordering);
    Antimirov antimirov = new Antimirov(workspace.reordering);
    Refined refined = new Refined(workspace.reordering);
    int rank = Objects.requireNonNullElse(problem.rank(), Refined.UNBOUNDED);
    return (list, a) ->
        switch (problem.style()) {
          case BRZOZOWSKI -> singletons(Brzozowski.summands(brzozowski.derivative(list.get(0), a)));
          case ANTIMIROV -> singletons(antimirov.parts(list.get(0), a));
          case REFINED -> refined.step(list, a, rank);
        };
  }

  private static List<List<Expr>> singletons(List<Expr> expressions) {
    return expressions.stream().map(List::of).toList();
  }
}
