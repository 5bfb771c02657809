package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tracecert.kernel.expressions.Antimirov;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Expressions;
import org.tracecert.kernel.expressions.Inclusion;
import org.tracecert.kernel.expressions.Reordering;

/**
 * Antimirov derivatives, made few. Under the thesis's equations alone, k independent loops in one
 * star have some k! derivatives at a time, which differ in the order of factors that commute.
 */
final class PrunedDerivatives {
  /** Longer sequences are left as they are, since tidying is quadratic. */
  static final int LONGEST_TIDIED = 64;

  private final Reordering reordering;
  private final Expressions make;
  private final Antimirov antimirov;
  private final Inclusion inclusion;
  private final Map<Expr, Expr> tidied = new HashMap<>();

  PrunedDerivatives(Reordering reordering) {
    this.reordering = reordering;
    this.make = reordering.expressions();
    this.antimirov = new Antimirov(reordering);
    this.inclusion = new Inclusion(reordering);
  }

  /** Expressions that together have the language of those parts of the derivative that pass. */
  List<Expr> of(Expr e, int a, Predicate<Expr> worthTrying) {
    List<Expr> parts = antimirov.parts(e, a);
    List<Expr> kept = new ArrayList<>(2);
    for (Expr part : parts) {
      if (parts.size() == 1 || worthTrying.test(part)) {
        keep(tidy(part), kept);
      }
    }
    return kept;
  }

  /**
   * As {@link #of}, for a certificate: the rules of inclusion, which are not transitive, show in
   * one step that each result lies within a derivative and each derivative within a result.
   */
  List<Expr> certified(List<Expr> set, int a) {
    Map<Expr, Expr> equivalents = new LinkedHashMap<>();
    List<Expr> kept = new ArrayList<>(2);
    for (Expr e : set) {
      for (Expr part : antimirov.parts(e, a)) {
        Expr tidy = tidy(part);
        boolean shown = inclusion.within(part, tidy) && inclusion.within(tidy, part);
        equivalents.put(part, shown ? tidy : part);
        keep(shown ? tidy : part, kept);
      }
    }
    equivalents.forEach(
        (part, equivalent) -> {
          if (!kept.contains(equivalent) && !withinAny(part, kept)) {
            kept.add(equivalent);
          }
        });
    kept.sort(Comparator.comparingInt(Expr::id));
    return kept;
  }

  /** The same language, without the factors that a star absorbs and with the others sorted. */
  Expr tidy(Expr e) {
    Expr known = e.length() > LONGEST_TIDIED ? e : tidied.get(e);
    if (known == null) {
      List<Expr> factors = new ArrayList<>();
      collect(e, factors);
      for (int i = factors.size() - 1; i >= 0; i--) {
        if (absorbed(factors, i, 1) || absorbed(factors, i, -1)) {
          factors.remove(i);
        }
      }
      known = make.sequence(sorted(factors));
      tidied.put(e, known);
    }
    return known;
  }

  /** Whether a factor adds nothing once it stands next to {@code star}. */
  boolean absorbs(Expr star, Expr factor) {
    return star.op() == Expr.Op.STAR && factor.nullable() && inclusion.within(factor, star);
  }

  private void collect(Expr e, List<Expr> factors) {
    for (Expr rest = e; rest.length() > 0; rest = make.rest(rest)) {
      Expr factor = rest.first();
      boolean parallel = factor.op() == Expr.Op.PARALLEL;
      factors.add(parallel ? make.parallel(tidy(factor.left()), tidy(factor.right())) : factor);
    }
  }

  private boolean absorbed(List<Expr> factors, int at, int direction) {
    Expr factor = factors.get(at);
    for (int i = at + direction;
        factor.nullable() && i >= 0 && i < factors.size();
        i += direction) {
      Expr other = factors.get(i);
      if (absorbs(other, factor)) {
        return true;
      }
      if (!(direction > 0
          ? reordering.maySwap(other, factor)
          : reordering.maySwap(factor, other))) {
        return false;
      }
    }
    return false;
  }

  /** The lexicographic normal form of the factors, where those that swap both ways commute. */
  private List<Expr> sorted(List<Expr> factors) {
    List<Expr> sorted = new ArrayList<>();
    for (Expr factor : factors) {
      int place = sorted.size();
      for (int i = place - 1; i >= 0 && commute(sorted.get(i), factor); i--) {
        place = sorted.get(i).id() > factor.id() ? i : place;
      }
      sorted.add(place, factor);
    }
    return sorted;
  }

  private boolean commute(Expr e, Expr f) {
    return reordering.maySwap(e, f) && reordering.maySwap(f, e);
  }

  private void keep(Expr e, List<Expr> kept) {
    if (!kept.contains(e) && !withinAny(e, kept)) {
      kept.removeIf(other -> inclusion.within(other, e));
      kept.add(e);
    }
  }

  private boolean withinAny(Expr e, List<Expr> others) {
    for (Expr other : others) {
      if (inclusion.within(e, other)) {
        return true;
      }
    }
    return false;
  }
}
