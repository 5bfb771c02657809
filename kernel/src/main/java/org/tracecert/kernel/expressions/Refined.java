package org.tracecert.kernel.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The refined Antimirov reordering parts-of-derivative (Definition 3.56). A list has an expression
 * for each gap that the letters taken so far have left. The thesis has no rule for parallel
 * composition; here what is left of one stays whole, to the right of the letter.
 */
public final class Refined {
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** What stood to the left and to the right of the letter. */
  public record Split(Expr left, Expr right) {}

  private final Reordering reordering;
  private final Expressions make;
  private final Memo<List<Split>> splits = new Memo<>();

  public Refined(Reordering reordering) {
    this.reordering = reordering;
    this.make = reordering.expressions();
  }

  public List<Split> splits(Expr e, int a) {
    List<Split> known = e.letters().contains(a) ? splits.get(e.id(), a) : List.of();
    return known != null ? known : splits.put(e.id(), a, byRules(e, a));
  }

  /** The lists that one step gives. None has more than {@code rank + 1} expressions. */
  public Set<List<Expr>> step(List<Expr> list, int a, int rank) {
    Set<List<Expr>> found = new LinkedHashSet<>();
    List<Expr> before = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      List<Expr> after = list.subList(i + 1, list.size());
      for (Split split : splits(list.get(i), a)) {
        boolean dropLeft = split.left().nullable() && !before.isEmpty();
        boolean dropRight = split.right().nullable() && !after.isEmpty();
        if (list.size() <= rank) {
          found.add(join(before, after, split.left(), split.right()));
        }
        if (dropLeft) {
          found.add(join(before, after, split.right()));
        }
        if (dropRight) {
          found.add(join(before, after, split.left()));
        }
        if (dropLeft && dropRight) {
          found.add(join(before, after));
        }
      }
      before.add(reordering.reorderablePart(list.get(i), a));
      if (before.get(i).isZero()) {
        break;
      }
    }
    return found;
  }

  /** Whether the list is a final state (Proposition 3.58). */
  public static boolean accepts(List<Expr> list) {
    return list.size() <= 2 && list.stream().allMatch(Expr::nullable);
  }

  private List<Expr> join(List<Expr> before, List<Expr> after, Expr... middle) {
    make.tick();
    List<Expr> all = new ArrayList<>(before);
    Collections.addAll(all, middle);
    all.addAll(after);
    return List.copyOf(all);
  }

  private List<Split> byRules(Expr e, int a) {
    Set<Split> found = new LinkedHashSet<>();
    Expr l = e.left();
    Expr r = e.right();
    switch (e.op()) {
      case ZERO, ONE -> {}
      case LETTER -> found.add(new Split(make.one(), make.one()));
      case SUM -> {
        found.addAll(splits(l, a));
        found.addAll(splits(r, a));
      }
      case SEQUENCE -> {
        between(make.one(), l, a, r, found);
        between(reordering.reorderablePart(l, a), r, a, make.one(), found);
      }
      case STAR -> between(reordering.reorderablePart(e, a), l, a, e, found);
      case PARALLEL -> {
        splits(l, a).forEach(s -> found.add(new Split(make.one(), make.parallel(whole(s), r))));
        splits(r, a).forEach(s -> found.add(new Split(make.one(), make.parallel(l, whole(s)))));
      }
    }
    return List.copyOf(found);
  }

  private void between(Expr before, Expr e, int a, Expr after, Set<Split> found) {
    if (!before.isZero()) {
      for (Split s : splits(e, a)) {
        found.add(new Split(make.sequence(before, s.left()), make.sequence(s.right(), after)));
      }
    }
  }

  private Expr whole(Split split) {
    return make.sequence(split.left(), split.right());
  }
}
