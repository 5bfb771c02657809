package org.tracecert.kernel.expressions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Whether a language is connected (Definition 2.8). A word is not if its letters fall into two
 * groups of which one can overtake the whole other. For a symmetric relation this says that its
 * dependence graph has several components.
 */
public final class Connectedness {
  /**
   * A word whose letters in {@code ahead} can overtake all of its others, those in {@code behind}.
   */
  public record Disconnected(List<Integer> word, List<Integer> ahead, List<Integer> behind) {}

  /**
   * The cases that rule out a word with these two letters in its two groups, in preorder. Each is
   * -1 if no word is left. Otherwise it is a letter, which is then put ahead and behind, where it
   * fits, and left out.
   */
  public record CaseTree(int behind, int ahead, List<Integer> cases) {}

  private final Expr language;
  private final Commutation relation;
  private final Runnable tick;
  private final List<Integer> ahead = new ArrayList<>();
  private final List<Integer> behind = new ArrayList<>();
  private final List<Integer> cases = new ArrayList<>();
  private final BitSet excluded = new BitSet();

  private Connectedness(Expr language, Commutation relation, Runnable tick) {
    this.language = language;
    this.relation = relation;
    this.tick = tick;
  }

  /** A word of the language that is not connected, if there is one. */
  public static Optional<Disconnected> counterexample(
      Expr language, Commutation relation, Runnable tick) {
    return counterexample(language, relation, tick, tree -> {});
  }

  /** The same, and reports each pair of letters that takes more than one case to rule out. */
  public static Optional<Disconnected> counterexample(
      Expr language, Commutation relation, Runnable tick, Consumer<CaseTree> trees) {
    int[] letters = language.letters().toArray();
    for (int slow : letters) {
      for (int fast : letters) {
        Connectedness search = new Connectedness(language, relation, tick);
        search.behind.add(slow);
        Optional<Disconnected> found =
            relation.maySwap(slow, fast) ? search.with(search.ahead, fast) : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
        if (search.cases.size() > 1) {
          trees.accept(new CaseTree(slow, fast, search.cases));
        }
      }
    }
    return Optional.empty();
  }

  /** Finds a word that might do, and splits on where its first undecided letter belongs. */
  private Optional<Disconnected> search() {
    List<Integer> word = words(language).get(3);
    if (word == null) {
      cases.add(-1);
      return Optional.empty();
    }
    for (int a : word) {
      if (!ahead.contains(a) && !behind.contains(a)) {
        cases.add(a);
        return (fitsAhead(a) ? with(ahead, a) : Optional.<Disconnected>empty())
            .or(() -> fitsBehind(a) ? with(behind, a) : Optional.empty())
            .or(() -> without(a));
      }
    }
    return Optional.of(new Disconnected(word, among(word, ahead), among(word, behind)));
  }

  private Optional<Disconnected> with(List<Integer> group, int a) {
    group.add(a);
    Optional<Disconnected> found = search();
    group.remove(group.size() - 1);
    return found;
  }

  private Optional<Disconnected> without(int a) {
    excluded.set(a);
    Optional<Disconnected> found = search();
    excluded.clear(a);
    return found;
  }

  private boolean fitsAhead(int a) {
    return behind.stream().allMatch(b -> relation.maySwap(b, a));
  }

  private boolean fitsBehind(int a) {
    return ahead.stream().allMatch(b -> relation.maySwap(a, b));
  }

  /**
   * Short words over the letters that still fit a group. Bit 0 of a key says that the word has the
   * first letter ahead, and bit 1 the first letter behind.
   */
  private Map<Integer, List<Integer>> words(Expr e) {
    tick.run();
    Map<Integer, List<Integer>> found = new TreeMap<>();
    switch (e.op()) {
      case ZERO -> {}
      case ONE -> found.put(0, List.of());
      case LETTER -> {
        int a = e.letter();
        if (!excluded.get(a) && (fitsAhead(a) || fitsBehind(a))) {
          found.put((a == ahead.get(0) ? 1 : 0) | (a == behind.get(0) ? 2 : 0), List.of(a));
        }
      }
      case SUM -> {
        found.putAll(words(e.left()));
        words(e.right()).forEach((key, word) -> found.merge(key, word, Connectedness::shorter));
      }
      case SEQUENCE, PARALLEL -> join(words(e.left()), words(e.right()), found);
      case STAR -> {
        Map<Integer, List<Integer>> round = words(e.left());
        round.put(0, List.of());
        join(round, round, found);
      }
    }
    return found;
  }

  private static void join(
      Map<Integer, List<Integer>> firsts,
      Map<Integer, List<Integer>> seconds,
      Map<Integer, List<Integer>> found) {
    firsts.forEach(
        (i, u) ->
            seconds.forEach(
                (j, v) ->
                    found.merge(
                        i | j,
                        Stream.concat(u.stream(), v.stream()).toList(),
                        Connectedness::shorter)));
  }

  private static List<Integer> shorter(List<Integer> u, List<Integer> v) {
    return v.size() < u.size() ? v : u;
  }

  private static List<Integer> among(List<Integer> word, List<Integer> group) {
    return group.stream().filter(word::contains).sorted().toList();
  }
}
