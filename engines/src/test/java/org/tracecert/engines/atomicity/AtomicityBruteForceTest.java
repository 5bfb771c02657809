package org.tracecert.engines.atomicity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.check.EventRules;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.engines.races.RaceAnswers;

/** Atomicity agrees with a search of all equivalent executions. */
class AtomicityBruteForceTest {
  private static final int NOBODY = -1;

  @Property(seed = "1", tries = 1000)
  void theVerdictIsThatOfTheSearch(@ForAll long seed) {
    Random random = new Random(seed);
    Log log = RaceSamples.randomWithBlocks(random, 3 + random.nextInt(12));
    AtomicityCertificate certificate = RaceAnswers.atomicity(log);
    Checker.check(certificate);
    assertThat(certificate.verdict() == AtomicityCertificate.Verdict.ATOMIC)
        .isEqualTo(completes(log, 0, NOBODY, new HashSet<>()));
  }

  @Test
  void aCycleSkipsWhatLiesBetweenTwoDependentEvents() {
    Log log = RaceSamples.log("A:begin A:r(x) " + "B:w(x) B:r(y) ".repeat(500) + "A:w(x) A:end");
    AtomicityCertificate certificate = RaceAnswers.atomicity(log);
    Checker.check(certificate);
    assertThat(((AtomicityCertificate.BlockCycle) certificate.witness()).links()).hasSize(2);
  }

  /** Whether the rest can run, when only the thread that is inside a block may take a step. */
  private static boolean completes(Log log, int ran, int inside, Set<Integer> tried) {
    if (Integer.bitCount(ran) == log.size()) {
      return true;
    }
    return tried.add(ran)
        && IntStream.range(0, log.size())
            .filter(
                event ->
                    (ran >> event & 1) == 0 && (inside == NOBODY || inside == log.thread(event)))
            .filter(
                event ->
                    IntStream.range(0, event)
                        .noneMatch(
                            before ->
                                (ran >> before & 1) == 0
                                    && EventRules.dependent(
                                        LogRelation.MEMORY, log, before, event)))
            .anyMatch(event -> completes(log, ran | 1 << event, insideAfter(log, event), tried));
  }

  private static int insideAfter(Log log, int event) {
    int thread = log.thread(event);
    int depth = 0;
    for (int own : IntStream.rangeClosed(0, event).filter(e -> log.thread(e) == thread).toArray()) {
      depth = Math.max(0, depth + (log.op(own) == Op.BEGIN ? 1 : log.op(own) == Op.END ? -1 : 0));
    }
    boolean goesOn = IntStream.range(event + 1, log.size()).anyMatch(e -> log.thread(e) == thread);
    return depth > 0 && goesOn ? thread : NOBODY;
  }
}
