package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The refined derivative (Definition 3.56). What is left of a parallel composition stays whole. */
final class RefinedDerivatives {
  private record Split(RegexTerm left, RegexTerm right) {}

  private final ReorderingDerivatives derivatives;
  private final RegexTerms terms;
  private final int rank;
  private final MeteredMemo<List<Split>> splits;

  RefinedDerivatives(ReorderingDerivatives derivatives, @Nullable Integer rank) {
    require(rank == null || rank >= 0, "rank", "the rank is negative");
    this.derivatives = derivatives;
    this.terms = derivatives.terms;
    this.splits = terms.memo();
    this.rank = rank == null ? Integer.MAX_VALUE : rank;
  }

  /** Gives the lists of one step, without those that hold 0. */
  void step(List<RegexTerm> list, int a, Consumer<List<RegexTerm>> found) {
    List<RegexTerm> before = new ArrayList<>();
    for (int i = 0; i < list.size() && (i == 0 || before.get(i - 1) != terms.zero); i++) {
      List<RegexTerm> after = list.subList(i + 1, list.size());
      for (Split split : splits(list.get(i), a)) {
        boolean dropLeft = split.left.nullable && !before.isEmpty();
        boolean dropRight = split.right.nullable && !after.isEmpty();
        add(list.size() <= rank, before, List.of(split.left, split.right), after, found);
        add(dropLeft, before, List.of(split.right), after, found);
        add(dropRight, before, List.of(split.left), after, found);
        add(dropLeft && dropRight, before, List.of(), after, found);
      }
      before.add(derivatives.reorderable(list.get(i), terms.letter(a)));
    }
  }

  /** The lists of one step from any of these. */
  Set<List<RegexTerm>> step(Set<List<RegexTerm>> lists, int a) {
    Set<List<RegexTerm>> found = new HashSet<>();
    for (List<RegexTerm> list : lists) {
      step(list, a, found::add);
    }
    terms.keep(found.size());
    return found;
  }

  private static void add(
      boolean applies,
      List<RegexTerm> before,
      List<RegexTerm> middle,
      List<RegexTerm> after,
      Consumer<List<RegexTerm>> found) {
    if (applies) {
      List<RegexTerm> list = new ArrayList<>(before);
      list.addAll(middle);
      list.addAll(after);
      found.accept(list);
    }
  }

  private List<Split> splits(RegexTerm e, int a) {
    return e.letters.get(a) ? splits.get(e.id, a, () -> byRules(e, a)) : List.of();
  }

  private List<Split> byRules(RegexTerm e, int a) {
    Set<Split> found = new HashSet<>();
    switch (e.op) {
      case ZERO, ONE -> {}
      case LETTER -> found.add(new Split(terms.one, terms.one));
      case SUM -> {
        between(terms.one, e.left, a, terms.one, found);
        between(terms.one, e.right, a, terms.one, found);
      }
      case SEQUENCE -> {
        between(terms.one, e.left, a, e.right, found);
        between(derivatives.reorderable(e.left, terms.letter(a)), e.right, a, terms.one, found);
      }
      case STAR -> between(derivatives.reorderable(e, terms.letter(a)), e.left, a, e, found);
      case PARALLEL -> derivatives.parts(e, a).forEach(d -> found.add(new Split(terms.one, d)));
    }
    return List.copyOf(found);
  }

  private void between(RegexTerm before, RegexTerm e, int a, RegexTerm after, Set<Split> found) {
    if (before != terms.zero) {
      for (Split split : splits(e, a)) {
        found.add(
            new Split(terms.sequence(before, split.left), terms.sequence(split.right, after)));
      }
    }
  }
}
