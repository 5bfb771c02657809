package org.tracecert.kernel.traces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tracecert.kernel.traces.Comparison.Crossing;
import org.tracecert.kernel.traces.Comparison.CrossingInContext;
import org.tracecert.kernel.traces.Comparison.Equivalent;
import org.tracecert.kernel.traces.Comparison.Surplus;
import org.tracecert.kernel.traces.ResourceOrder.Sharers;

/** The near-linear forms and matching against the plain definitions, which slide each letter. */
class GraphPathTest {
  private static final int LETTERS = 8;
  private static final int LANES = 3;
  private static final int RESOURCES = 5;
  private static final Runnable NO_LIMIT = () -> {};

  @Property(seed = "1", tries = 300)
  void aWordsGraphGivesThePlainForms(@ForAll long seed) {
    Random random = new Random(seed);
    ContextAutomaton relation = anyRelation(random);
    List<Integer> word = anyWord(random, 60);
    assertPlainForms(new WordGraph(relation, word, NO_LIMIT), relation, word);
  }

  @Property(seed = "2", tries = 300)
  void usesOfResourcesGiveThePlainForms(@ForAll long seed, @ForAll Sharers listing) {
    Random random = new Random(seed);
    List<List<Use>> uses = IntStream.range(0, LETTERS).mapToObj(a -> anyUses(random, a)).toList();
    ContextAutomaton relation =
        fixed(
            (a, b) ->
                uses.get(a).stream().noneMatch(use -> uses.get(b).stream().anyMatch(use::clashes)));
    List<Integer> word = anyWord(random, 120);
    assertPlainForms(new UseGraph(uses, word, listing), relation, word);
  }

  @Property(seed = "3", tries = 1500)
  void wordsMatchExactlyWhenTheirPlainFormsAreEqual(@ForAll long seed) {
    Random random = new Random(seed);
    ContextAutomaton relation = anyRelation(random);
    List<Integer> left = anyWord(random, 14);
    Pair words = new Pair(left, stirred(random, relation, left));
    boolean equivalent = plainLex(relation, left).equals(plainLex(relation, words.right()));
    for (Comparison result :
        List.of(
            Matching.alongGraph(words, new WordGraph(relation, left, NO_LIMIT), NO_LIMIT),
            Matching.swapBySwap(words, relation, left, NO_LIMIT))) {
      assertThat(result instanceof Equivalent).isEqualTo(equivalent);
      assertReason(result, relation, words);
    }
  }

  @Test
  void aBlockedSwapNamesItsContext() {
    ContextAutomaton afterA = Automata.of(new int[][] {{1, 0, 0}, {1, 1, 1}}, "bc", "");
    List<Integer> left = Automata.word("abc");
    assertThat(Matching.swapBySwap(new Pair(left, Automata.word("acb")), afterA, left, NO_LIMIT))
        .isEqualTo(new CrossingInContext(new Crossing(1, 2, 2, 1), 1));
  }

  @Test
  void sharersAreListedInTheChosenOrder() {
    assertThat(sharersBeforeAnOwner(Sharers.OLDEST_FIRST)).containsExactly(0, 1, 2);
    assertThat(sharersBeforeAnOwner(Sharers.NEWEST_FIRST)).containsExactly(2, 1, 0);
  }

  @Test
  void anEventThatHoldsUpTheNextOwnerFollowsNobody() {
    List<String> edges = new ArrayList<>();
    ResourceOrder order =
        new ResourceOrder(1, Sharers.OLDEST_FIRST, (from, to) -> edges.add(from + "<" + to));
    order.exclusive(0, 0);
    order.holdUpNextOwner(0, 1);
    order.exclusive(0, 2);
    order.exclusive(0, 3);
    assertThat(edges).containsExactly("0<2", "1<2", "2<3");
  }

  private static List<Integer> sharersBeforeAnOwner(Sharers listing) {
    List<Integer> listed = new ArrayList<>();
    ResourceOrder order = new ResourceOrder(1, listing, (from, to) -> listed.add(from));
    IntStream.range(0, 3).forEach(event -> order.shared(0, event));
    order.exclusive(0, 3);
    return listed;
  }

  private static void assertPlainForms(
      DependenceGraph graph, ContextAutomaton relation, List<Integer> word) {
    graph.edges(
        (from, to) -> {
          assertThat(from).isLessThan(to);
          assertThat(relation.independent(0, word.get(from), word.get(to))).isFalse();
        });
    Normalized foata = InsertionForms.foata(relation, word);
    assertThat(GraphForms.foata(graph).order()).isEqualTo(foata.order());
    assertThat(GraphForms.foata(graph).steps()).isEqualTo(foata.steps());
    assertThat(GraphForms.lex(graph).order()).isEqualTo(InsertionForms.lex(relation, word).order());
  }

  private static void assertReason(Comparison result, ContextAutomaton relation, Pair words) {
    if (result instanceof Equivalent equivalent) {
      assertThat(rewritten(words.left(), equivalent.rewrite())).isEqualTo(words.right());
    } else if (result instanceof Surplus surplus) {
      List<Integer> more = surplus.onLeft() ? words.left() : words.right();
      List<Integer> fewer = surplus.onLeft() ? words.right() : words.left();
      Integer letter = more.get(surplus.event());
      assertThat(Collections.frequency(more, letter))
          .isGreaterThan(Collections.frequency(fewer, letter));
    } else {
      Crossing pair = result instanceof CrossingInContext in ? in.crossing() : (Crossing) result;
      Occurrence first = Occurrence.at(words.left(), pair.firstOnLeft());
      Occurrence second = Occurrence.at(words.left(), pair.secondOnLeft());
      assertThat(Occurrence.at(words.right(), pair.firstOnRight())).isEqualTo(first);
      assertThat(Occurrence.at(words.right(), pair.secondOnRight())).isEqualTo(second);
      assertThat(pair.firstOnLeft()).isLessThan(pair.secondOnLeft());
      assertThat(pair.firstOnRight()).isGreaterThan(pair.secondOnRight());
      assertThat(relation.independent(0, first.letter(), second.letter())).isFalse();
    }
  }

  private static List<Integer> rewritten(List<Integer> word, RewriteSequence rewrite) {
    List<Integer> events = new ArrayList<>(IntStream.range(0, word.size()).boxed().toList());
    for (int move = 0; move < rewrite.to().length; move++) {
      Integer event = rewrite.events()[move];
      events.remove(event);
      events.add(rewrite.to()[move], event);
    }
    return events.stream().map(word::get).toList();
  }

  private static List<Integer> plainLex(ContextAutomaton relation, List<Integer> word) {
    return Automata.letters(InsertionForms.lex(relation, word), word);
  }

  /** Legal swaps, and now and then one that need not be, a lost letter or a new one. */
  private static List<Integer> stirred(
      Random random, ContextAutomaton relation, List<Integer> word) {
    List<Integer> result = new ArrayList<>(word);
    for (int round = 0; word.size() > 1 && round < 40; round++) {
      int at = random.nextInt(word.size() - 1);
      if (random.nextInt(30) == 0 || relation.independent(0, result.get(at), result.get(at + 1))) {
        Collections.swap(result, at, at + 1);
      }
    }
    if (!word.isEmpty() && random.nextInt(6) == 0) {
      result.remove(random.nextInt(word.size()));
    }
    if (random.nextInt(6) == 0) {
      result.add(random.nextInt(result.size() + 1), random.nextInt(LETTERS));
    }
    return result;
  }

  private static List<Integer> anyWord(Random random, int longest) {
    return random.ints(random.nextInt(longest + 1), 0, LETTERS).boxed().toList();
  }

  /** Any fixed relation under which the letters of a lane are dependent. */
  private static ContextAutomaton anyRelation(Random random) {
    int[] draws = random.ints(LETTERS * LETTERS, 0, 4).toArray();
    return fixed(
        (a, b) -> a % LANES != b % LANES && draws[LETTERS * Math.min(a, b) + Math.max(a, b)] > 0);
  }

  /** A letter has its lane to itself, and may use any resource besides, that lane too. */
  private static List<Use> anyUses(Random random, int letter) {
    List<Use> uses = new ArrayList<>(List.of(new Use(letter % LANES, false)));
    for (int more = random.nextInt(3); more > 0; more--) {
      uses.add(new Use(random.nextInt(RESOURCES), random.nextInt(4) > 0));
    }
    Collections.shuffle(uses, random);
    return uses;
  }

  private static ContextAutomaton fixed(BiPredicate<Integer, Integer> independent) {
    int[][] pairs = new int[LETTERS][];
    Arrays.setAll(
        pairs, a -> IntStream.range(0, LETTERS).filter(b -> independent.test(a, b)).toArray());
    return new ContextAutomaton(new int[1][LETTERS], new int[][][] {pairs});
  }

  private record Occurrence(int letter, int earlier) {
    static Occurrence at(List<Integer> word, int event) {
      Integer letter = word.get(event);
      return new Occurrence(letter, Collections.frequency(word.subList(0, event), letter));
    }
  }

  private record Use(int resource, boolean shared) {
    boolean clashes(Use other) {
      return resource == other.resource && !(shared && other.shared);
    }
  }

  private record UseGraph(List<List<Use>> uses, List<Integer> word, Sharers listing)
      implements DependenceGraph {
    @Override
    public int size() {
      return word.size();
    }

    @Override
    public void edges(Edges out) {
      ResourceOrder order = new ResourceOrder(RESOURCES, listing, out);
      for (int event = 0; event < size(); event++) {
        for (Use use : uses.get(word.get(event))) {
          if (use.shared()) {
            order.shared(use.resource(), event);
          } else {
            order.exclusive(use.resource(), event);
          }
        }
      }
    }

    @Override
    public IntUnaryOperator ranks() {
      return word::get;
    }
  }

  private record Pair(List<Integer> left, List<Integer> right) implements WordPair {
    @Override
    public int leftSize() {
      return left.size();
    }

    @Override
    public int rightSize() {
      return right.size();
    }

    @Override
    public int lanes() {
      return LANES;
    }

    @Override
    public int laneOnLeft(int event) {
      return left.get(event) % LANES;
    }

    @Override
    public int laneOnRight(int event) {
      int lane = right.get(event) % LANES;
      return left.stream().anyMatch(letter -> letter % LANES == lane) ? lane : -1;
    }

    @Override
    public boolean sameLetter(int onLeft, int onRight) {
      return left.get(onLeft).equals(right.get(onRight));
    }
  }
}
