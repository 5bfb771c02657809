package org.tracecert.engines.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.Budget;

/** The explanation of a difference, against a plain reading of what it claims. */
class LogDivergenceTest {
  @Property(tries = 1500, seed = "1")
  void theCommonPartIsTheLongestThatCanStartTheRight(
      @ForAll long seed, @ForAll LogRelation relation) {
    List<List<String>> runs = RenamingAnswers.nearRuns(new Random(seed), relation, 7, 2);
    List<String> left = runs.get(0);
    Set<List<String>> reorderings = BruteForceTraces.of(relation).closure(runs.get(1));
    int common = 0;
    while (common < left.size() && starts(left.subList(0, common + 1), reorderings)) {
      common++;
    }
    assertThat(divergence(relation, left, runs.get(1), false).common())
        .as("%s", runs)
        .isEqualTo(common);
  }

  @Property(tries = 1500, seed = "2")
  void allNamesAndReadsThatDifferAreFound(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> left = new ArrayList<>();
    TraceSamples.anyLog(random, LogRelation.MEMORY, 9)
        .forEach(event -> left.add(event.replaceFirst("(\\|[^|]*\\|).*", "$1") + left.size()));
    List<String> right = new ArrayList<>(left);
    Collections.shuffle(right, random);
    right.remove(0);
    Log log = TraceSamples.log(left);
    Set<String> crossed = new HashSet<>();
    Set<String> changed = new HashSet<>();
    for (int later = 0; later < left.size(); later++) {
      String event = left.get(later);
      for (int earlier = 0; earlier < later && right.contains(event); earlier++) {
        if (right.indexOf(left.get(earlier)) > right.indexOf(event)
            && contend(log, earlier, later)) {
          crossed.add(operandOf(log, later));
        }
      }
      if (event.matches(".*\\|(r|vr|rmw)\\(.*")
          && right.contains(event)
          && !lastWrite(left, event).equals(lastWrite(right, event))) {
        changed.add(event);
      }
    }
    LogDivergence found = divergence(LogRelation.MEMORY, left, right, false);
    assertThat(found.crossings())
        .map(crossing -> operandOf(log, crossing.first().left()))
        .containsExactlyInAnyOrderElementsOf(crossed);
    assertThat(found.reads())
        .map(read -> left.get(read.read().left()))
        .containsExactlyInAnyOrderElementsOf(changed);
  }

  @Example
  void underRenamingThreadsArePairedByWhatTheyDo() {
    LogDivergence found =
        divergence(
            LogRelation.MEMORY,
            TraceSamples.word("A|r(y)|1 B|r(y)|2 A|acq(l)|3 A|rel(l)|4 B|acq(l)|5 B|rel(l)|6"),
            TraceSamples.word("P|r(z)|2 Q|r(z)|1 P|acq(m)|5 P|rel(m)|6 Q|acq(m)|3 Q|rel(m)|4"),
            true);
    assertThat(List.of(found.common(), found.left(), found.right())).containsExactly(2, 2, 2);
    assertThat(found.crossings()).hasSize(1);
  }

  @Example
  void underTsoAReadSeesItsOwnBufferFirst() {
    LogDivergence found =
        divergence(
            LogRelation.TSO,
            TraceSamples.word("A|w(x)|1 B|w(x)|2 B|commit(x)|2 A|r(x)|3 C|r(x)|4"),
            TraceSamples.word("A|w(x)|1 B|w(x)|2 A|r(x)|3 C|r(x)|4 B|commit(x)|2"),
            false);
    assertThat(found.reads())
        .containsExactly(new LogDivergence.ChangedRead(new LogDivergence.Both(4, 3), 1, -1));
  }

  private static boolean starts(List<String> prefix, Set<List<String>> words) {
    return words.stream().anyMatch(word -> word.subList(0, prefix.size()).equals(prefix));
  }

  private static boolean contend(Log log, int a, int b) {
    List<Op> exclusive = List.of(Op.W, Op.VW, Op.RMW, Op.ACQ, Op.REL);
    return operandOf(log, a).equals(operandOf(log, b))
        && log.op(a) != Op.REQ
        && log.op(b) != Op.REQ
        && (exclusive.contains(log.op(a)) || exclusive.contains(log.op(b)));
  }

  private static String operandOf(Log log, int event) {
    return log.op(event).operandSort() + log.names().get(log.operand(event));
  }

  private static String lastWrite(List<String> events, String read) {
    String pattern = ".*\\|(w|vw|rmw)\\(" + StringUtils.substringBetween(read, "(", ")") + "\\).*";
    return events.subList(0, events.indexOf(read)).stream()
        .filter(event -> event.matches(pattern))
        .reduce("", (first, second) -> second);
  }

  private static LogDivergence divergence(
      LogRelation relation, List<String> left, List<String> right, boolean rename) {
    return LogDivergence.of(
        RenamingAnswers.problem(relation, left, right), rename, Budget.unlimited());
  }
}
