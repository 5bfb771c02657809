package org.tracecert.kernel.reordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.kernel.reordering.Program.choice;
import static org.tracecert.kernel.reordering.Program.parallel;
import static org.tracecert.kernel.reordering.Program.sequence;
import static org.tracecert.kernel.reordering.Program.star;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** §5.3, on letters that only record themselves in the state. */
class SemanticsTest {

  private static final int LONGEST = 4;

  /** θ is a set of pairs such as "ab". */
  private record Letters(Set<String> pairs) implements MemoryModel<String, Character> {
    @Override
    public boolean mayOvertake(String state, Character earlier, Character later) {
      return pairs.contains("" + earlier + later);
    }

    @Override
    public String execute(String state, Character letter) {
      return state + letter;
    }
  }

  /** Example 5.9. */
  @Test
  void threadsGiveMoreThanTheClosureOfTheirInterleavings() {
    Letters theta = new Letters(Set.of("ab"));
    Program<Character> interleavings = choice(word("abc"), choice(word("acb"), word("cab")));
    assertThat(runs(theta, interleavings))
        .containsExactlyInAnyOrder("abc", "bac", "acb", "cab", "cba");
    assertThat(runs(theta, parallel(word("ab"), word("c"))))
        .containsExactlyInAnyOrder("abc", "acb", "cab", "bac", "bca", "cba");
  }

  /** Example 5.14. */
  @Test
  void reorderableParts() {
    Overtaking<String, Character> overtaking = new Overtaking<>(new Letters(Set.of("ab", "ca")));
    Program<Character> any = choice(word("a"), choice(word("b"), word("c")));
    Program<Character> e =
        sequence(
            parallel(word("a"), word("")),
            sequence(word("a"), sequence(any, sequence(word("a"), star(word("a"))))));
    assertThat(overtaking.pass("", e, 'a')).isEmpty();
    assertThat(overtaking.pass("", e, 'b'))
        .singleElement()
        .extracting(way -> way.context().toString())
        .isEqualTo("a a a a (a)*");
    assertThat(overtaking.pass("", e, 'c')).isEmpty();
  }

  /** Example 5.20. */
  @Test
  void overtakingResolvesAChoice() {
    Program<Character> e =
        parallel(word("ab"), choice(sequence(choice(word("c"), word("d")), word("ef")), word("g")));
    assertThat(new Semantics<>(new Letters(Set.of("ce"))).steps("", e))
        .filteredOn(step -> step.instruction() == 'e')
        .containsExactly(new Step<>(4, 'e', word("c"), "e", parallel(word("ab"), word("cf"))));
  }

  /** Proposition 5.33. */
  @Property(tries = 300, seed = "533")
  void completeRunsAreTheWordLanguage(@ForAll long seed) {
    Random random = new Random(seed);
    Letters theta = relation(random);
    Program<Character> program = program(random, 3);
    assertThat(runs(theta, program))
        .as("%s under %s", program, theta)
        .isEqualTo(language(theta, program));
  }

  /** Proposition 5.41, and so Definition 5.42 spares a search no remaining program. */
  @Property(tries = 100, seed = "541")
  void normalFormsReachEveryRemainingProgram(@ForAll long seed) {
    Random random = new Random(seed);
    Letters theta = relation(random);
    Semantics<String, Character> semantics = new Semantics<>(theta);
    Set<Map.Entry<String, Program<Character>>> level = Set.of(Map.entry("", program(random, 3)));
    for (int length = 0; length < 3; length++) {
      level =
          level.stream()
              .flatMap(from -> semantics.steps(from.getKey(), from.getValue()).stream())
              .map(step -> Map.entry(step.state(), step.rest()))
              .collect(Collectors.toSet());
    }
    assertThat(level.stream().filter(to -> isLex(theta, to.getKey())).map(Map.Entry::getValue))
        .hasSameElementsAs(level.stream().map(Map.Entry::getValue).toList());
  }

  /** §5.5.2: no letter can move left past a greater one, by the symmetric part of θ. */
  private static boolean isLex(Letters theta, String word) {
    for (int later = 1; later < word.length(); later++) {
      char b = word.charAt(later);
      for (int at = later - 1; at >= 0; at--) {
        char a = word.charAt(at);
        if (!theta.mayOvertake("", a, b) || !theta.mayOvertake("", b, a)) {
          break;
        } else if (a > b) {
          return false;
        }
      }
    }
    return true;
  }

  @Property(tries = 100, seed = "558")
  void aWordMakesTheSameStepsAtBothLevels(@ForAll long seed) {
    Random random = new Random(seed);
    Letters theta = relation(random);
    List<Character> letters = random.ints(5, 'a', 'd').mapToObj(letter -> (char) letter).toList();
    List<Program<Character>> rests = new ArrayList<>();
    for (int i = 0; i < letters.size(); i++) {
      WordSemantics.Reordered<Character> step = new WordSemantics<>(theta).step("", letters, i);
      if (step != null) {
        rests.add(StraightLine.of(step.rest()));
      }
    }
    assertThat(
            new Semantics<>(theta)
                .steps("", StraightLine.of(letters)).stream().map(Step::rest).toList())
        .isEqualTo(rests);
  }

  private static Set<String> runs(Letters theta, Program<Character> program) {
    Set<String> runs = new TreeSet<>();
    addRuns(new Semantics<>(theta), "", program, runs);
    return runs;
  }

  private static void addRuns(
      Semantics<String, Character> semantics,
      String done,
      Program<Character> rest,
      Set<String> runs) {
    if (rest.nullable()) {
      runs.add(done);
    }
    if (done.length() < LONGEST) {
      semantics
          .steps(done, rest)
          .forEach(step -> addRuns(semantics, step.state(), step.rest(), runs));
    }
  }

  /** Definition 5.5, up to the longest length. */
  private static Set<String> language(Letters theta, Program<Character> e) {
    BiPredicate<Character, Character> passes = (a, b) -> theta.mayOvertake("", a, b);
    Set<String> words = new TreeSet<>();
    switch (e.kind()) {
      case FAIL -> {}
      case SKIP -> words.add("");
      case INSTRUCTION -> words.add(e.instruction().toString());
      case CHOICE -> {
        words.addAll(language(theta, e.left()));
        words.addAll(language(theta, e.right()));
      }
      case SEQUENCE ->
          words.addAll(product(language(theta, e.left()), language(theta, e.right()), passes));
      case PARALLEL ->
          words.addAll(
              product(language(theta, e.left()), language(theta, e.right()), (a, b) -> true));
      case STAR -> {
        Set<String> body = language(theta, e.left());
        words.add("");
        for (int round = 0; round < LONGEST; round++) {
          words.addAll(product(body, words, passes));
        }
      }
    }
    return words;
  }

  private static Set<String> product(
      Set<String> left, Set<String> right, BiPredicate<Character, Character> passes) {
    Set<String> words = new TreeSet<>();
    for (String u : left) {
      right.stream()
          .filter(v -> u.length() + v.length() <= LONGEST)
          .forEach(v -> concatenate("", u, v, passes, words));
    }
    return words;
  }

  /** Definition 5.1. */
  private static void concatenate(
      String done,
      String u,
      String v,
      BiPredicate<Character, Character> passes,
      Set<String> words) {
    if (u.isEmpty() || v.isEmpty()) {
      words.add(done + u + v);
      return;
    }
    concatenate(done + u.charAt(0), u.substring(1), v, passes, words);
    if (u.chars().allMatch(a -> passes.test((char) a, v.charAt(0)))) {
      concatenate(done + v.charAt(0), u, v.substring(1), passes, words);
    }
  }

  private static Letters relation(Random random) {
    return new Letters(
        Stream.of("ab", "ac", "ba", "bc", "ca", "cb")
            .filter(pair -> random.nextBoolean())
            .collect(Collectors.toSet()));
  }

  private static Program<Character> program(Random random, int depth) {
    return switch (depth == 0 ? 6 : random.nextInt(7)) {
      case 0, 1, 2 -> sequence(program(random, depth - 1), program(random, depth - 1));
      case 3 -> choice(program(random, depth - 1), program(random, depth - 1));
      case 4 -> parallel(program(random, depth - 1), program(random, depth - 1));
      case 5 -> star(program(random, depth - 1));
      default ->
          random.nextInt(20) == 0
              ? Program.fail()
              : word(List.of("a", "b", "c", "").get(random.nextInt(4)));
    };
  }

  private static Program<Character> word(String letters) {
    return StraightLine.of(letters.chars().mapToObj(letter -> (char) letter).toList());
  }
}
