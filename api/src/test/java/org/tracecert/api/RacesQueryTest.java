package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The typed results about races and atomicity. */
class RacesQueryTest {
  private static final Path COUNTER = Path.of("examples/races/counter.std");

  @Test
  void aRaceComesWithBothAccessesAndItsReordering() {
    RacesResult result = RacesQuery.of(COUNTER).answer();
    assertThat(result.raceFree()).isFalse();
    assertThat(result.events()).containsExactly(8);
    assertThat(result.races())
        .containsExactly(
            new RacesResult.Race(
                "count",
                new RacesResult.Access(6, "A", "Counter.java:10"),
                new RacesResult.Access(8, "B", "Counter.java:15")));
    assertThat(result.reordering(8)).contains(List.of(1, 2, 3, 4, 5));
    assertThat(result.reordering(6)).isEmpty();
    assertThat(RacesQuery.of(COUNTER).order("hb").answer().reordering(8)).isEmpty();
  }

  @Test
  void anAssertionExplainsTheRace() {
    EventLog log = new EventLog("run").write("A", "x").write("B", "x");
    assertThatThrownBy(() -> TracecertAssertions.assertPasses(RacesQuery.of(log.document())))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("B writes x");
    assertThatThrownBy(() -> RacesQuery.of(COUNTER).order("wcp"))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aPairMayReverseSections() {
    assertThat(RacePairQuery.of(Path.of("examples/races/reversed.std"), 2, 6).answer().reordering())
        .contains(List.of(4, 5, 1));
    assertThat(RacePairQuery.of(COUNTER, 1, 5).answer().raceFree()).isTrue();
  }

  @Test
  void anAuditListsBothFaults() {
    RaceAuditResult result =
        RaceAuditQuery.of(Document.ofText("report", "1 5"), Document.of(COUNTER)).answer();
    assertThat(result.confirmed()).isFalse();
    assertThat(result.spurious()).containsExactly(5);
    assertThat(result.spuriousPairs()).containsExactly(List.of(1, 5));
    assertThat(result.missed()).containsExactly(8);
  }

  @Test
  void aLostUpdateIsACycleOfTwoBlocks() {
    AtomicityResult result =
        AtomicityQuery.of(Path.of("examples/atomicity/lost-update.std")).answer();
    assertThat(result.atomic()).isFalse();
    assertThat(result.cycle()).extracting(AtomicityResult.Block::start).containsExactly(1, 3);
    assertThat(AtomicityQuery.of(Path.of("examples/atomicity/interleaved.std")).answer().moves())
        .isPresent();
  }
}
