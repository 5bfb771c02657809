package org.tracecert.certificates.expressions.check;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.expressions.Node.Operator;

/** Rules by which one term's language lies within another's. They are sufficient, not necessary. */
final class Covering {
  private final Derivatives derivatives;
  private final Terms terms;
  private final Map<Long, Boolean> answers = new HashMap<>();
  private final Map<Long, List<Term>> remainders = new HashMap<>();

  Covering(Derivatives derivatives) {
    this.derivatives = derivatives;
    this.terms = derivatives.terms;
  }

  /** Whether each word of {@code s} is a word of one of the others. */
  boolean covered(Term s, Collection<Term> others) {
    terms.work();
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
    terms.work();
    for (Term d : derivatives.parts(e, a)) {
      if (!covered(d, others)) {
        return false;
      }
    }
    return true;
  }

  private boolean within(Term s, Term t) {
    terms.work();
    if (s == t || hopeless(s, t)) {
      return s == t;
    }
    long key = Term.pair(s.id, t.id);
    Boolean answer = answers.get(key);
    if (answer == null) {
      answer =
          switch (s.op) {
            case ZERO -> true;
            case ONE -> t.nullable;
            case SUM -> (t.is(Operator.SEQUENCE) && inside(s, t)) || operandsWithin(s, t);
            default -> inside(s, t);
          };
      answers.put(key, answer);
    }
    return answer;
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
    long key = Term.pair(x.id, t.id);
    List<Term> known = hopeless(x, t) ? List.of() : remainders.get(key);
    if (known == null) {
      Set<Term> found = new LinkedHashSet<>();
      if (within(x, t.first())) {
        found.add(t.first().is(Operator.STAR) ? t : terms.rest(t));
      }
      Term passed = derivatives.reorderable(t.first(), x);
      if (t.is(Operator.SEQUENCE) && passed != terms.zero) {
        after(x, t.right).forEach(r -> found.add(terms.sequence(passed, r)));
      }
      known = List.copyOf(found);
      remainders.put(key, known);
    }
    return known;
  }
}
