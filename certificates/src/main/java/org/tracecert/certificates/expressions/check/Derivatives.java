package org.tracecert.certificates.expressions.check;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.expressions.Node.Operator;

/** The reorderable part and the reordering derivative (Definitions 5.13 and 5.19). */
final class Derivatives {
  final Terms terms;
  private final Language.Swaps swaps;
  private final boolean spread;
  private final Map<Long, Term> reorderable = new HashMap<>();
  private final Map<Long, List<Term>> parts = new HashMap<>();

  /** With {@code spread}, sums are taken apart: the parts are the summands of Brzozowski's. */
  Derivatives(Terms terms, Language.Swaps swaps, boolean spread) {
    this.terms = terms;
    this.swaps = swaps;
    this.spread = spread;
  }

  /** Letters of {@code e} become 0 unless every letter of {@code later} may overtake them. */
  Term reorderable(Term e, Term later) {
    long key = Term.pair(e.id, later.id);
    Term part = reorderable.get(key);
    if (part == null) {
      terms.work();
      part =
          switch (e.op) {
            case ZERO, ONE -> e;
            case LETTER -> overtaken(e.letters.nextSetBit(0), later) ? e : terms.zero;
            default -> terms.apply(e.op, reorderable(e.left, later), reorderable(e.right, later));
          };
      reorderable.put(key, part);
    }
    return part;
  }

  /** Together these have each word v for which a v is a word of {@code e}, and no other. */
  List<Term> parts(Term e, int a) {
    long key = Term.pair(e.id, a);
    List<Term> known = e.letters.get(a) ? parts.get(key) : List.of();
    if (known == null) {
      known = byRules(e, a);
      parts.put(key, known);
    }
    return known;
  }

  /** Adds the term as alternatives, without 0. */
  void add(Term e, Set<Term> found) {
    terms.work();
    if (spread && e.is(Operator.SUM)) {
      add(e.left, found);
      add(e.right, found);
    } else if (e != terms.zero) {
      found.add(e);
    }
  }

  private boolean overtaken(int a, Term later) {
    return later.letters.stream().allMatch(b -> swaps.allow(a, b));
  }

  private List<Term> byRules(Term e, int a) {
    Set<Term> found = new LinkedHashSet<>();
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

  private void between(Term before, Term e, int a, Term after, Set<Term> found) {
    if (before != terms.zero) {
      for (Term d : parts(e, a)) {
        add(terms.sequence(before, terms.sequence(d, after)), found);
      }
    }
  }
}
