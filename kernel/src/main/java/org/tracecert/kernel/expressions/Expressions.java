package org.tracecert.kernel.expressions;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.kernel.expressions.Expr.Op;

/**
 * Makes expressions, simplified by the equations of §3.3.4: those of 0 and 1, associativity of
 * sequence, and F* F* = F*. They leave a star-connected expression finitely many derivatives.
 */
public final class Expressions {
  private final Runnable tick;
  private final Map<BitSet, LetterSet> letterSets = new HashMap<>();
  private final Memo<LetterSet> unions = new Memo<>();
  private final Memo<Expr> made = new Memo<>();
  private final Memo<Expr> restricted = new Memo<>();
  private final Expr zero;
  private final Expr one;
  private int count = 2;

  /** {@code tick} runs at each small piece of work, so a caller can stop it by throwing. */
  public Expressions(Runnable tick) {
    this.tick = tick;
    LetterSet none = new LetterSet(0, new BitSet());
    letterSets.put(new BitSet(), none);
    zero = new Expr(0, Op.ZERO, -1, none);
    one = new Expr(1, Op.ONE, -1, none);
  }

  public Expr zero() {
    return zero;
  }

  public Expr one() {
    return one;
  }

  public Expr letter(int a) {
    Expr known = made.get(Op.LETTER.ordinal(), a);
    if (known != null) {
      return known;
    }
    BitSet only = new BitSet();
    only.set(a);
    return made.put(Op.LETTER.ordinal(), a, new Expr(count++, Op.LETTER, a, letters(only)));
  }

  public Expr sum(Expr e, Expr f) {
    if (e.isZero()) {
      return f;
    }
    return f.isZero() || e.equals(f) ? e : make(Op.SUM, e, f);
  }

  public Expr sequence(Expr e, Expr f) {
    if (e.isZero() || f.equals(one)) {
      return e;
    }
    if (f.isZero() || e.equals(one)) {
      return f;
    }
    if (e.op() == Op.SEQUENCE) {
      return sequence(e.left(), sequence(e.right(), f));
    }
    return e.op() == Op.STAR && e.equals(f.first()) ? f : make(Op.SEQUENCE, e, f);
  }

  public Expr sequence(List<Expr> factors) {
    Expr all = one;
    for (int i = factors.size() - 1; i >= 0; i--) {
      all = sequence(factors.get(i), all);
    }
    return all;
  }

  public Expr parallel(Expr e, Expr f) {
    if (e.isZero() || f.equals(one)) {
      return e;
    }
    return f.isZero() || e.equals(one) ? f : make(Op.PARALLEL, e, f);
  }

  public Expr star(Expr e) {
    return switch (e.op()) {
      case ZERO, ONE -> one;
      case STAR -> e;
      default -> make(Op.STAR, e, e);
    };
  }

  /** What follows the first factor. */
  public Expr rest(Expr e) {
    return e.op() == Op.SEQUENCE ? e.right() : one;
  }

  /** Letters that are not allowed become 0. */
  public Expr restrict(Expr e, LetterSet allowed) {
    if (e.letters().within(allowed)) {
      return e;
    }
    Expr known = e.op() == Op.LETTER ? zero : restricted.get(e.id(), allowed.id);
    if (known != null) {
      return known;
    }
    Expr left = restrict(e.left(), allowed);
    Expr result =
        switch (e.op()) {
          case ZERO, ONE, LETTER -> throw new AssertionError("answered above");
          case SUM -> sum(left, restrict(e.right(), allowed));
          case SEQUENCE -> left.isZero() ? zero : sequence(left, restrict(e.right(), allowed));
          case PARALLEL -> parallel(left, restrict(e.right(), allowed));
          case STAR -> star(left);
        };
    return restricted.put(e.id(), allowed.id, result);
  }

  /** The caller must not change the set afterwards. */
  LetterSet letters(BitSet set) {
    return letterSets.computeIfAbsent(set, unused -> new LetterSet(letterSets.size(), set));
  }

  void tick() {
    tick.run();
  }

  private Expr make(Op op, Expr left, Expr right) {
    tick();
    int tagged = 8 * left.id() + op.ordinal();
    Expr known = made.get(tagged, right.id());
    if (known != null) {
      return known;
    }
    LetterSet both = union(left.letters(), right.letters());
    return made.put(tagged, right.id(), new Expr(count++, op, left, right, both));
  }

  private LetterSet union(LetterSet some, LetterSet others) {
    LetterSet known = some.within(others) ? others : unions.get(some.id, others.id);
    if (known != null) {
      return known;
    }
    BitSet both = some.toBitSet();
    both.or(others.toBitSet());
    return unions.put(some.id, others.id, letters(both));
  }
}
