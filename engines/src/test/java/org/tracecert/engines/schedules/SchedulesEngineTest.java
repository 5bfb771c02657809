package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.InputException;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;

/** From a program's text, through the engine, to the checker. */
class SchedulesEngineTest {
  static Set<String> storedPrograms() {
    return SchedulesForger.storedPrograms();
  }

  /** The checker's tests cannot call the engine, so they forge stored certificates. */
  @ParameterizedTest
  @MethodSource("storedPrograms")
  void theStoredCertificatesAreTheEngines(String text) {
    SchedulesCertificate stored = SchedulesForger.stored(text);
    ObjectNode expected = Certificates.tree(stored);
    ObjectNode found = Certificates.tree(PvPrograms.solve(text));
    if (stored.witness().runs() instanceof Runs.Classes
        || stored.witness().runs() instanceof Runs.Forks) {
      // An earlier release listed these classes, so only its answer is ours.
      expected.remove("witness");
      found.remove("witness");
    }
    assertThat(found).isEqualTo(expected);
  }

  @Test
  void aLongRowOfEmptyLoopsIsChecked() {
    assertThat(Checker.check(PvPrograms.solve("1*.".repeat(40_000) + "1")))
        .contains("graph of 1 positions");
  }

  @Test
  void theDeepestProgramSurvivesJson() {
    int levels = Limits.DEPTH - 1;
    assertThat(
            Certificates.assertValid(
                PvPrograms.solve("1.(".repeat(levels) + "P_a" + ")".repeat(levels))))
        .contains("classes is 1");
  }

  @Test
  void damagedTextIsRefusedOrAnswered() {
    Random random = new Random(11);
    List<String> originals = List.copyOf(SchedulesForger.PROGRAMS.values());
    int answered = 0;
    for (int round = 0; round < Mutants.rounds(3_000); round++) {
      String text = Mutants.text(originals.get(round % originals.size()), random);
      try {
        Checker.check(PvPrograms.solve(text));
        answered++;
      } catch (LimitReached e) {
        assertThat(e).hasMessageContaining("without bound");
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("(?s)test\\.pv:\\d+:\\d+: .+");
      }
    }
    assertThat(answered).isPositive();
  }
}
