package org.tracecert.certificates.expressions.check;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.expressions.Node.Operator;

/** Rules by which one term's language lies within another's. They are sufficient, not necessary. */
final class Covering {
  private final Derivatives derivatives;
  private final Terms terms;
  private final Memo<Boolean> answers;
  private final Memo<List<Term>> remainders;

  Covering(Derivatives derivatives) {
    this.derivatives = derivatives;
    this.terms = derivatives.terms;
    this.answers = terms.memo();
    this.remainders = terms.memo();
  }

  /** Whether each word of {@code s} is a word of one of the others. */
  boolean covered(Term s, Collection<Term> others) {
    Rules.stopIfInterrupted();
    if (s == terms.zero || others.contains(s)) {
      return true;
    }
    for (Term t : others) {
      if (within(s, t)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the others cover each derivative of {@code e} along the letter. */
  boolean derivativesCovered(Term e, int a, Collection<Term> others) {
    for (Term d : derivatives.parts(e, a)) {
      if (!covered(d, others)) {
        return false;
      }
    }
    return true;
  }

  private boolean within(Term s, Term t) {
    return s == t || (!hopeless(s, t) && answers.get(s.id, t.id, () -> byRules(s, t)));
  }

  private boolean byRules(Term s, Term t) {
    return switch (s.op) {
      case ONE -> t.nullable;
      case SUM -> (t.is(Operator.SEQUENCE) && inside(s, t)) || operandsWithin(s, t);
      default -> inside(s, t);
    };
  }

  /** This only saves time: it makes the test fail. */
  private static boolean hopeless(Term s, Term t) {
    BitSet missing = (BitSet) s.letters.clone();
    missing.andNot(t.letters);
    return !missing.isEmpty();
  }

  private boolean inside(Term s, Term t) {
    return switch (t.op) {
      case ZERO, ONE, LETTER -> false;
      case SUM -> within(s, t.left) || within(s, t.right);
      case SEQUENCE -> covered(terms.rest(s), after(s.first(), t));
      case STAR ->
          within(s, t.left)
              || ((s.is(Operator.STAR) || s.is(Operator.SEQUENCE)) && operandsWithin(s, t));
      case PARALLEL ->
          (s.is(Operator.PARALLEL) && within(s.left, t.left) && within(s.right, t.right))
              || (t.right.nullable && within(s, t.left))
              || (t.left.nullable && within(s, t.right));
    };
  }

  private boolean operandsWithin(Term s, Term t) {
    return within(s.left, t) && within(s.right, t);
  }

  /**
   * Terms r for which {@code x r} lies within {@code t}. Either t's first factor supplies x, and
   * stays if it is a star; or x overtakes the reorderable part of that factor.
   */
  private List<Term> after(Term x, Term t) {
    return hopeless(x, t) ? List.of() : remainders.get(x.id, t.id, () -> remaindersByRules(x, t));
  }

  private List<Term> remaindersByRules(Term x, Term t) {
    Set<Term> found = new LinkedHashSet<>();
    if (within(x, t.first())) {
      found.add(t.first().is(Operator.STAR) ? t : terms.rest(t));
    }
    Term passed = t.is(Operator.SEQUENCE) ? derivatives.reorderable(t.left, x) : terms.zero;
    if (passed != terms.zero) {
      after(x, t.right).forEach(r -> found.add(terms.sequence(passed, r)));
    }
    return List.copyOf(found);
  }
}
