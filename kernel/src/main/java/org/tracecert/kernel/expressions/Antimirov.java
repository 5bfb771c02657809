package org.tracecert.kernel.expressions;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The Antimirov reordering parts-of-derivative (Definitions 3.26 and 5.19), without those that are
 * 0.
 */
public final class Antimirov {
  private final Reordering reordering;
  private final Expressions make;
  private final Memo<List<Expr>> parts = new Memo<>();

  public Antimirov(Reordering reordering) {
    this.reordering = reordering;
    this.make = reordering.expressions();
  }

  public List<Expr> parts(Expr e, int a) {
    List<Expr> known = e.letters().contains(a) ? parts.get(e.id(), a) : List.of();
    return known != null ? known : parts.put(e.id(), a, byRules(e, a));
  }

  private List<Expr> byRules(Expr e, int a) {
    Set<Expr> found = new LinkedHashSet<>();
    Expr l = e.left();
    Expr r = e.right();
    switch (e.op()) {
      case ZERO, ONE -> {}
      case LETTER -> found.add(make.one());
      case SUM -> {
        found.addAll(parts(l, a));
        found.addAll(parts(r, a));
      }
      case SEQUENCE -> {
        between(make.one(), l, a, r, found);
        between(reordering.reorderablePart(l, a), r, a, make.one(), found);
      }
      case STAR -> between(reordering.reorderablePart(e, a), l, a, e, found);
      case PARALLEL -> {
        parts(l, a).forEach(d -> found.add(make.parallel(d, r)));
        parts(r, a).forEach(d -> found.add(make.parallel(l, d)));
      }
    }
    return List.copyOf(found);
  }

  /** Adds {@code before d after} for each part {@code d} of {@code e}. */
  private void between(Expr before, Expr e, int a, Expr after, Set<Expr> found) {
    if (!before.isZero()) {
      for (Expr d : parts(e, a)) {
        found.add(make.sequence(before, make.sequence(d, after)));
      }
    }
  }
}
