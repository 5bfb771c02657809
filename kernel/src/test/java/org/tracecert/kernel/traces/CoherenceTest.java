package org.tracecert.kernel.traces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.kernel.traces.Coherence.Coherent;
import org.tracecert.kernel.traces.Coherence.Incoherent;
import org.tracecert.kernel.traces.Coherence.Inconsistent;

class CoherenceTest {
  @Test
  void contextsThatNoSuffixTellsApartShareAClass() {
    // 0 leads by 1 to 2, which alone has a pair. 3 is like 2, and 4 is not reached.
    ContextAutomaton relation =
        Automata.of(new int[][] {{1, 0}, {2, 1}, {3, 3}, {2, 2}, {0, 0}}, "", "", "ab", "ab", "");
    assertThat(((Coherent) decide(relation)).classes()).containsExactly(0, 1, 2, 2, -1);
  }

  @Test
  void anInconsistencyComesWithShortestWords() {
    // After c d, the order of a and b leads to 3 or 4. Only a further c d tells them apart.
    int[][] next = {
      {0, 0, 1, 0},
      {1, 1, 1, 2},
      {3, 4, 2, 2},
      {3, 3, 5, 3},
      {4, 4, 4, 4},
      {5, 5, 5, 6},
      {6, 6, 6, 6}
    };
    List<Integer> cd = List.of(2, 3);
    assertThat(decide(Automata.of(next, "", "", "ab", "", "", "", "bd")))
        .isEqualTo(new Inconsistent(cd, 0, 1, cd, 1, 3));
    assertThat(decide(Automata.of(next, "", "", "ab", "bd", "bd", "bd", "")))
        .isEqualTo(new Inconsistent(cd, 1, 0, cd, 1, 3));
  }

  @Test
  void eachConditionIsFoundBroken() {
    int[][] aLeaves = {{1, 0, 0}, {1, 1, 1}};
    assertThat(decide(Automata.of(aLeaves, "ab ac bc", "ab ac")))
        .isEqualTo(new Incoherent(2, List.of(), 1, 0, 2));
    assertThat(decide(Automata.of(aLeaves, "ab ac", "ab ac bc")))
        .isEqualTo(new Incoherent(1, List.of(), 1, 0, 2));
    int[][] allLeave = {{1, 2, 3}, {3, 3, 3}, {3, 3, 3}, {3, 3, 3}};
    assertThat(decide(Automata.of(allLeave, "ab bc", "", "ac", "")))
        .isEqualTo(new Incoherent(3, List.of(), 0, 1, 2));
    assertThat(decide(Automata.of(allLeave, "ab", "bc", "ac", "")))
        .isEqualTo(new Incoherent(1, List.of(), 0, 1, 2));
    assertThat(decide(Automata.of(allLeave, "ab", "bc", "", ""))).isInstanceOf(Coherent.class);
    assertThat(decide(Automata.of(allLeave, "ab", "", "ac", ""))).isInstanceOf(Coherent.class);
  }

  /** A loop that does not tick cannot be timed out. */
  @Test
  void everyPartOfTheWorkTicks() {
    int[] ticks = {0};
    int[][] next = {{1, 2}, {3, 1}, {2, 2}, {3, 3}};
    assertThat(Coherence.decide(Automata.of(next, "ab", "", "", "ab"), () -> ticks[0]++))
        .isInstanceOf(Inconsistent.class);
    int threeRoundsOfFourContexts = 12;
    int pairsUpToTheBreach = 2;
    int lettersOfOneSuffixStep = 2;
    assertThat(ticks[0])
        .isEqualTo(threeRoundsOfFourContexts + pairsUpToTheBreach + lettersOfOneSuffixStep);
  }

  private static Coherence.Result decide(ContextAutomaton relation) {
    return Coherence.decide(relation, () -> {});
  }
}
