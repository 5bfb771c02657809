package org.tracecert.certificates.reach.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatePairTest {
  @Test
  void pairsAreEqualIfBothStatesAre() {
    assertThat(new StatePair(1, 2))
        .isEqualTo(StatePair.seenBy(1, 2, 1))
        .isNotEqualTo(new StatePair(1, 3))
        .isNotEqualTo(new StatePair(0, 2));
  }

  @Test
  void nearbyPairsDoNotCollide() {
    IntStream hashes =
        IntStream.range(0, 10_000).map(i -> new StatePair(i / 100, i % 100).hashCode());
    assertThat(hashes.distinct().count()).isEqualTo(10_000);
  }
}
