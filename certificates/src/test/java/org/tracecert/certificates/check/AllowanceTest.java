package org.tracecert.certificates.check;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class AllowanceTest {
  @Test
  void isAQuarterOfTheHeapAndTenKilobytesForEachEntry() {
    Allowance allowance = Allowance.forTables(Integer.MAX_VALUE, 1);
    allowance.keep(Runtime.getRuntime().maxMemory() / 4);
    allowance.keep(10_000L << 31);
    assertThatThrownBy(() -> allowance.keep(1)).isInstanceOf(OutOfMemoryError.class);
  }
}
