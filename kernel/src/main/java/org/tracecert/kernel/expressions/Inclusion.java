package org.tracecert.kernel.expressions;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.kernel.expressions.Expr.Op;

/** A sufficient test that one expression's language lies within another's, up to reordering. */
public final class Inclusion {
  private final Reordering reordering;
  private final Expressions make;
  private final Memo<Boolean> answers = new Memo<>();
  private final Memo<List<Expr>> remainders = new Memo<>();

  public Inclusion(Reordering reordering) {
    this.reordering = reordering;
    this.make = reordering.expressions();
  }

  public boolean within(Expr s, Expr t) {
    if (s.equals(t)) {
      return true;
    }
    if ((s.nullable() && !t.nullable()) || !s.letters().within(t.letters())) {
      return false;
    }
    make.tick();
    Boolean known = answers.get(s.id(), t.id());
    return known != null ? known : answers.put(s.id(), t.id(), byRules(s, t));
  }

  /** Here {@code t} is nullable if {@code s} is. */
  private boolean byRules(Expr s, Expr t) {
    return switch (s.op()) {
      case ZERO, ONE -> true;
      case SUM -> (t.op() == Op.SEQUENCE && inside(s, t)) || bothWithin(s, t);
      default -> inside(s, t);
    };
  }

  private boolean inside(Expr s, Expr t) {
    Expr l = t.left();
    Expr r = t.right();
    return switch (t.op()) {
      case ZERO, ONE, LETTER -> false;
      case SUM -> within(s, l) || within(s, r);
      case SEQUENCE -> factorwise(s, t);
      case STAR ->
          within(s, l) || ((s.op() == Op.STAR || s.op() == Op.SEQUENCE) && bothWithin(s, t));
      case PARALLEL ->
          (s.op() == Op.PARALLEL && within(s.left(), l) && within(s.right(), r))
              || (r.nullable() && within(s, l))
              || (l.nullable() && within(s, r));
    };
  }

  private boolean bothWithin(Expr s, Expr t) {
    return within(s.left(), t) && within(s.right(), t);
  }

  private boolean factorwise(Expr s, Expr t) {
    for (Expr remainder : after(s.first(), t)) {
      if (within(make.rest(s), remainder)) {
        return true;
      }
    }
    return false;
  }

  /** The derivative of a sequence along a whole factor. A star that supplies the factor stays. */
  private List<Expr> after(Expr factor, Expr t) {
    List<Expr> known =
        factor.letters().within(t.letters()) ? remainders.get(factor.id(), t.id()) : List.of();
    if (known != null) {
      return known;
    }
    Set<Expr> found = new LinkedHashSet<>();
    if (within(factor, t.first())) {
      found.add(t.first().op() == Op.STAR ? t : make.rest(t));
    }
    Expr passed = reordering.reorderablePart(t.first(), factor);
    if (t.op() == Op.SEQUENCE && !passed.isZero()) {
      after(factor, t.right()).forEach(later -> found.add(make.sequence(passed, later)));
    }
    return remainders.put(factor.id(), t.id(), List.copyOf(found));
  }
}
