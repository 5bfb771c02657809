package org.tracecert.certificates.expressions.check;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.expressions.Node.Operator;

/** The reorderable part and the reordering derivative (Definitions 5.13 and 5.19). */
final class ReorderingDerivatives {
  final RegexTerms terms;
  private final RegexLanguage.Swaps swaps;
  private final boolean spread;
  private final MeteredMemo<RegexTerm> reorderable;
  private final MeteredMemo<List<RegexTerm>> parts;

  /** With {@code spread}, sums are taken apart: the parts are the summands of Brzozowski's. */
  ReorderingDerivatives(RegexTerms terms, RegexLanguage.Swaps swaps, boolean spread) {
    this.terms = terms;
    this.swaps = swaps;
    this.spread = spread;
    this.reorderable = terms.memo();
    this.parts = terms.memo();
  }

  /** Letters of {@code e} become 0 unless every letter of {@code later} may overtake them. */
  RegexTerm reorderable(RegexTerm e, RegexTerm later) {
    return reorderable.get(
        e.id,
        later.id,
        () ->
            switch (e.op) {
              case ZERO, ONE -> e;
              case LETTER -> overtaken(e.letters.nextSetBit(0), later) ? e : terms.zero;
              default -> terms.apply(e.op, reorderable(e.left, later), reorderable(e.right, later));
            });
  }

  /** Together these have each word v for which a v is a word of {@code e}, and no other. */
  List<RegexTerm> parts(RegexTerm e, int a) {
    return e.letters.get(a) ? parts.get(e.id, a, () -> byRules(e, a)) : List.of();
  }

  /** Adds the term as alternatives, without 0. */
  void add(RegexTerm e, Set<RegexTerm> found) {
    if (spread && e.is(Operator.SUM)) {
      add(e.left, found);
      add(e.right, found);
    } else if (e != terms.zero) {
      found.add(e);
    }
  }

  private boolean overtaken(int a, RegexTerm later) {
    return later.letters.stream().allMatch(b -> swaps.allow(a, b));
  }

  private List<RegexTerm> byRules(RegexTerm e, int a) {
    Set<RegexTerm> found = new LinkedHashSet<>();
    switch (e.op) {
      case ZERO, ONE -> {}
      case LETTER -> found.add(terms.one);
      case SUM -> {
        between(terms.one, e.left, a, terms.one, found);
        between(terms.one, e.right, a, terms.one, found);
      }
      case SEQUENCE -> {
        between(terms.one, e.left, a, e.right, found);
        between(reorderable(e.left, terms.letter(a)), e.right, a, terms.one, found);
      }
      case STAR -> between(reorderable(e, terms.letter(a)), e.left, a, e, found);
      case PARALLEL -> {
        parts(e.left, a).forEach(d -> add(terms.apply(e.op, d, e.right), found));
        parts(e.right, a).forEach(d -> add(terms.apply(e.op, e.left, d), found));
      }
    }
    return List.copyOf(found);
  }

  private void between(
      RegexTerm before, RegexTerm e, int a, RegexTerm after, Set<RegexTerm> found) {
    if (before != terms.zero) {
      for (RegexTerm d : parts(e, a)) {
        add(terms.sequence(before, terms.sequence(d, after)), found);
      }
    }
  }
}
