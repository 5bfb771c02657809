package org.tracecert.certificates.expressions.check;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.expressions.Node.Operator;

/** Rules by which one term's language lies within another's. They are sufficient, not necessary. */
final class InclusionRules {
  /** The claim that a set covers a term. */
  record Cover(RegexTerm term, Collection<RegexTerm> set) {}

  private final ReorderingDerivatives derivatives;
  private final RegexTerms terms;
  private final MeteredMemo<Boolean> answers;
  private final MeteredMemo<List<RegexTerm>> remainders;

  InclusionRules(ReorderingDerivatives derivatives) {
    this.derivatives = derivatives;
    this.terms = derivatives.terms;
    this.answers = terms.memo();
    this.remainders = terms.memo();
  }

  /** Whether each word of {@code s} is a word of one of the others. */
  boolean covered(RegexTerm s, Collection<RegexTerm> others) {
    Rules.stopIfInterrupted();
    if (s == terms.zero || others.contains(s)) {
      return true;
    }
    for (RegexTerm t : others) {
      if (within(s, t)) {
        return true;
      }
    }
    return false;
  }

  /** Begins a proof that sets are closed under derivation, with one that covers the expression. */
  ClosedSetProof<Cover> startingWith(List<RegexTerm> set, String failure) {
    Cover start = new Cover(terms.expression, set);
    return ClosedSetProof.covering(start, c -> covered(c.term, c.set), "closed-start", failure);
  }

  /** The steps of that proof: {@code next} has to cover each derivative along the letter. */
  void derive(RegexTerm e, int a, Collection<RegexTerm> next, ObjIntConsumer<Cover> step) {
    derivatives.parts(e, a).forEach(d -> step.accept(new Cover(d, next), a));
  }

  private boolean within(RegexTerm s, RegexTerm t) {
    return s == t || (!hopeless(s, t) && answers.get(s.id, t.id, () -> byRules(s, t)));
  }

  private boolean byRules(RegexTerm s, RegexTerm t) {
    return switch (s.op) {
      case ONE -> t.nullable;
      case SUM -> (t.is(Operator.SEQUENCE) && inside(s, t)) || operandsWithin(s, t);
      default -> inside(s, t);
    };
  }

  /** This only saves time: it makes the test fail. */
  private static boolean hopeless(RegexTerm s, RegexTerm t) {
    BitSet missing = (BitSet) s.letters.clone();
    missing.andNot(t.letters);
    return !missing.isEmpty();
  }

  private boolean inside(RegexTerm s, RegexTerm t) {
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

  private boolean operandsWithin(RegexTerm s, RegexTerm t) {
    return within(s.left, t) && within(s.right, t);
  }

  /**
   * Terms r for which {@code x r} lies within {@code t}. Either t's first factor supplies x, and
   * stays if it is a star; or x overtakes the reorderable part of that factor.
   */
  private List<RegexTerm> after(RegexTerm x, RegexTerm t) {
    return hopeless(x, t) ? List.of() : remainders.get(x.id, t.id, () -> remaindersByRules(x, t));
  }

  private List<RegexTerm> remaindersByRules(RegexTerm x, RegexTerm t) {
    Set<RegexTerm> found = new LinkedHashSet<>();
    if (within(x, t.first())) {
      found.add(t.first().is(Operator.STAR) ? t : terms.rest(t));
    }
    RegexTerm passed = t.is(Operator.SEQUENCE) ? derivatives.reorderable(t.left, x) : terms.zero;
    if (passed != terms.zero) {
      after(x, t.right).forEach(r -> found.add(terms.sequence(passed, r)));
    }
    return List.copyOf(found);
  }
}
