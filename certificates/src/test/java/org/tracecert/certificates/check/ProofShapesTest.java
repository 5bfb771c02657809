package org.tracecert.certificates.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.check.Rules.reject;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** The four shapes, each on a toy semantics, with valid and invalid proofs side by side. */
class ProofShapesTest {
  private static final RankingProof ODD_IS_BAD = new RankingProof(1, 4);

  @Test
  void aRunTakesEachStepFromTheEndOfTheLast() {
    assertThat(RunProof.replay("s", 3, (state, number) -> state + number)).isEqualTo("s012");
    assertThat(RunProof.replay("s", 0, (state, number) -> state + number)).isEqualTo("s");
  }

  @Test
  void aTreeOfRunsContinuesOnlyStepsThatWereReplayed() {
    RunProof<String> tree = new RunProof<>("s");
    for (int earlier : new int[] {-1, 0, 0, -1}) {
      tree.extend(earlier, (state, number) -> state + number);
    }
    assertThat(List.of(tree.after(-1), tree.after(1), tree.after(2), tree.after(3)))
        .containsExactly("s", "s01", "s02", "s3");
    for (int missing : new int[] {-2, 4, Integer.MAX_VALUE}) {
      rejects(
          () -> tree.extend(missing, (state, number) -> state),
          "step-order: step " + missing + " is not an earlier step");
    }
  }

  @Test
  void aClosedSetCoversTheStartAndTheEndOfEachStep() {
    closedModuloEight(List.of(0, 2, 4, 6));
    rejects(() -> closedModuloEight(List.of(1, 3, 5, 7)), "start: 0 is 100% missing");
    rejects(() -> closedModuloEight(List.of(0, 2, 6)), "closed: member 0 adds 4 and gets 4");
    rejects(() -> closedModuloEight(List.of(0, 2, 4, 6, 1)), "closed: member 4 adds 2 and gets 3");
  }

  @Test
  void aCaseTreeHasExactlyOneSubtreeForEachCase() {
    assertThat(leaves("split", "split", "a", "b", "c")).containsExactly("00a", "01b", "1c");
    assertThat(leaves("a")).containsExactly("a");
    rejects(() -> leaves(), "all-cases: a case is missing");
    rejects(() -> leaves("split", "split", "a", "b"), "all-cases: a case is missing");
    rejects(
        () -> leaves("split", "a", "b", "c"), "no-spare-case: a case split goes on past its end");
  }

  @Test
  void aPositionHasANaturalNumberForEachBadPriority() {
    ODD_IS_BAD.requireRanks(7, List.of(0, 5));
    rejects(() -> ODD_IS_BAD.requireRanks(7, List.of(0)), "ranks: position 7 needs 2 ranks");
    rejects(() -> ODD_IS_BAD.requireRanks(7, List.of(0, 0, 0)), "ranks: position 7 needs 2 ranks");
    rejects(
        () -> ODD_IS_BAD.requireRanks(7, List.of(0, -1)), "ranks: position 7 has a negative rank");
  }

  /** A cycle of two steps can be ranked exactly if its greater priority is good. */
  @Test
  void onlyGoodCyclesHaveRanks() {
    List<List<Integer>> all = List.of(List.of(0, 0), List.of(0, 1), List.of(1, 0), List.of(1, 1));
    for (int there = 0; there <= 4; there++) {
      for (int back = 0; back <= 4; back++) {
        boolean ranked = false;
        for (List<Integer> first : all) {
          for (List<Integer> second : all) {
            ranked |=
                ODD_IS_BAD.descends(first, there, second)
                    && ODD_IS_BAD.descends(second, back, first);
          }
        }
        assertThat(ranked).as("%d and %d", there, back).isEqualTo(Math.max(there, back) % 2 == 0);
      }
    }
  }

  @Test
  void aTimeoutEndsARunAndTheStepsOfOneMember() {
    ClosedSetProof<Integer> everything = ClosedSetProof.covering(0, state -> true, "start", "");
    try {
      assertThatThrownBy(
              () ->
                  everything.closedUnder(
                      1,
                      (member, step) -> {
                        Thread.currentThread().interrupt();
                        step.accept(0, 0);
                      },
                      (member, label, end) -> reject("closed", "")))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> RunProof.replay(0, 1, (state, number) -> state))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /** The start is 0, and a step adds 2 or 4. */
  private static void closedModuloEight(List<Integer> set) {
    ClosedSetProof.covering(0, set::contains, "start", "0 is 100% missing")
        .closedUnder(
            set.size(),
            (member, step) -> {
              step.accept((set.get(member) + 2) % 8, 2);
              step.accept((set.get(member) + 4) % 8, 4);
            },
            (member, label, end) ->
                reject("closed", "member %d adds %d and gets %d", member, label, end));
  }

  /** Each leaf, after the cases that are assumed there. A split has the cases 0 and 1. */
  private static List<String> leaves(String... preorder) {
    List<String> leaves = new ArrayList<>();
    StringBuilder assumed = new StringBuilder();
    CaseTreeProof.check(
        List.of(preorder),
        (node, subtree) -> {
          if (!node.equals("split")) {
            leaves.add(assumed + node);
            return;
          }
          for (int side = 0; side < 2; side++) {
            assumed.append(side);
            subtree.run();
            assumed.setLength(assumed.length() - 1);
          }
        });
    return leaves;
  }

  private static void rejects(Runnable proof, String reason) {
    assertThatThrownBy(proof::run).isInstanceOf(Rejection.class).hasMessage(reason);
  }
}
