package org.tracecert.kernel.expressions;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The Brzozowski reordering derivative (Definition 3.21). Products are spread over its summands,
 * and none is repeated: with these equations it is finite where Antimirov's is (Corollary 3.31).
 */
public final class Brzozowski {
  private final Reordering reordering;
  private final Expressions make;
  private final Memo<Expr> derivatives = new Memo<>();

  public Brzozowski(Reordering reordering) {
    this.reordering = reordering;
    this.make = reordering.expressions();
  }

  public Expr derivative(Expr e, int a) {
    Expr known = e.letters().contains(a) ? derivatives.get(e.id(), a) : make.zero();
    return known != null ? known : derivatives.put(e.id(), a, byRule(e, a));
  }

  /** The operands of the outermost sums, each once, and none for 0. */
  public static List<Expr> summands(Expr e) {
    Set<Expr> found = new LinkedHashSet<>();
    collect(e, found);
    return List.copyOf(found);
  }

  private Expr byRule(Expr e, int a) {
    Expr l = e.left();
    Expr r = e.right();
    return switch (e.op()) {
      case ZERO, ONE -> make.zero();
      case LETTER -> make.one();
      case SUM -> plus(derivative(l, a), derivative(r, a));
      case SEQUENCE -> plus(times(make.one(), l, a, r), times(part(l, a), r, a, make.one()));
      case STAR -> times(part(e, a), l, a, e);
      case PARALLEL ->
          plus(
              spread(derivative(l, a), d -> make.parallel(d, r)),
              spread(derivative(r, a), d -> make.parallel(l, d)));
    };
  }

  private Expr part(Expr e, int a) {
    return reordering.reorderablePart(e, a);
  }

  /** {@code before D(e) after}. */
  private Expr times(Expr before, Expr e, int a, Expr after) {
    return before.isZero()
        ? before
        : spread(derivative(e, a), d -> make.sequence(before, make.sequence(d, after)));
  }

  private Expr plus(Expr e, Expr f) {
    return spread(make.sum(e, f), d -> d);
  }

  private Expr spread(Expr sum, UnaryOperator<Expr> context) {
    Set<Expr> found = new LinkedHashSet<>();
    summands(sum).forEach(summand -> collect(context.apply(summand), found));
    return found.stream().reduce(make.zero(), make::sum);
  }

  private static void collect(Expr e, Set<Expr> found) {
    if (e.op() == Expr.Op.SUM) {
      collect(e.left(), found);
      collect(e.right(), found);
    } else if (!e.isZero()) {
      found.add(e);
    }
  }
}
