package org.tracecert.certificates.robustness.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.Facts;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.ClosedSet.Shared;
import org.tracecert.certificates.robustness.ClosedSet.Table;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.IntExpression.Constant;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.tests.support.Certificates;

/** Small certificates whose sizes, if multiplied, would take minutes or fill the heap. */
class RobustnessHostileTest {
  private static final int[] NOTHING = {};

  @Test
  void aLiveRegisterCostsTheSameWhateverItsIndex() {
    int registers = 400_000;
    int states = 60_000;
    Code code = new Code("t", names(states), names(registers), 0, List.of());
    Facts facts = new Facts(new int[] {registers - 1}, false, false, true);
    Local start = new Local(0, false, new int[registers], NOTHING);
    Table table = new Table(Collections.nCopies(states, facts), List.of(start));
    assertThat(check(code, set(table, 0, new int[0][]))).contains("is robust");
  }

  @Test
  void movesAreNotKept() {
    int addresses = 40_000;
    Transition store =
        new Transition(0, 1, new TransitionInstruction.Write(new Constant(1), new Constant(0)));
    Code code = new Code("t", names(2), List.of(), 0, Collections.nCopies(20_000, store));
    Facts facts = new Facts(NOTHING, false, false, true);
    Table table = new Table(List.of(facts, facts), List.of(new Local(0, false, NOTHING, NOTHING)));
    assertThatThrownBy(() -> check(code, set(table, addresses, new int[][] {{0, 0}})))
        .hasMessageStartingWith("closed");
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  private static ClosedSet set(Table table, int addresses, int[][] rows) {
    return new ClosedSet(
        NormalForm.ONE_THREAD,
        IntStream.range(0, addresses).toArray(),
        List.of(table),
        List.of(new Shared(-1, -1, new int[addresses], new int[addresses])),
        rows);
  }

  private static String check(Code code, Evidence set) {
    RobustnessProblem problem =
        new RobustnessProblem(Buffering.TSO, new TransitionProgram(List.of(code), List.of()));
    return Checker.check(new RobustnessCertificate(problem, Verdict.ROBUST, set));
  }

  @Test
  void aProgramWithoutThreadsIsNoProblem() {
    Certificates.assertForgeryRejected(
        "threads",
        RobustnessSamples.tso(TrencherTexts.STORE_BUFFERING),
        tree -> RobustnessSamples.array(tree, RobustnessSamples.THREADS).removeAll());
  }
}
