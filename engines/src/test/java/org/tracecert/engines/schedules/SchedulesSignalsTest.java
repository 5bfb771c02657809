package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.engines.LimitReached;
import org.tracecert.tests.support.Certificates;

/** Semaphores that one thread posts and another takes. */
class SchedulesSignalsTest {
  private static final String PRODUCER = "(P_empty.P_m.V_m.V_full)*";
  private static final String CONSUMER = "(P_full.P_m.V_m.V_empty)*";

  private static String buffer(int slots, int producers, int consumers) {
    return "capacity empty %d capacity full 0 %s | %s"
        .formatted(
            slots, PvPrograms.copies(producers, PRODUCER), PvPrograms.copies(consumers, CONSUMER));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 1, 1", "3, 3, 2", "100, 2, 3"})
  void aBoundedBufferHasNoDeadlock(int slots, int producers, int consumers) {
    assertThat(Certificates.assertValid(PvPrograms.solve(buffer(slots, producers, consumers))))
        .contains("no deadlock is reachable", "stays in a loop that posts a signal");
  }

  @Test
  void aProducerThatWaitsUnderTheMutexDeadlocksBesideABusyThread() {
    SchedulesCertificate certificate =
        PvPrograms.solve(buffer(2, 1, 1).replace("P_empty.P_m", "P_m.P_empty") + " | (P_c.V_c)*");
    Certificates.assertValid(certificate);
    assertThat(Arrays.deepToString(certificate.verdict().deadlocks()))
        .isEqualTo("[[1, 1, 0, 0, 1]]");
  }

  /** With room for all items, the classes are the Dyck words. With two slots, they double. */
  @ParameterizedTest
  @CsvSource({"1, 20, 1", "2, 20, 524288", "20, 20, 6564120420"})
  void anUnrolledBufferHasAClassForEachOrderOfPutsAndGets(int slots, int items, long classes) {
    SchedulesCertificate certificate = PvPrograms.solve(buffer(slots, 1, 1), items);
    assertThat(Certificates.assertValid(certificate))
        .contains("classes is " + classes + ",", "no deadlock");
  }

  @Test
  void unitsThatGrowWithoutBoundAreALimit() {
    assertThatThrownBy(() -> PvPrograms.solve("capacity full 0 (P_m.V_m.V_full)* | (P_full)*"))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("'full' can grow without bound");
  }

  @Property(tries = 200, seed = "21")
  void randomProgramsAgreeWithTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    String text = PvPrograms.signalling(random);
    SchedulesCertificate certificate;
    try {
      certificate = PvPrograms.solve(text, random.nextInt(3) == 0 ? 1 : null);
    } catch (LimitReached e) {
      assertThat(e).hasMessageContaining("without bound");
      return;
    }
    Checker.check(certificate);
    SchedulesReference.confirm(certificate);
  }
}
