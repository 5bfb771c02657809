package org.tracecert.certificates.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FrameTest {
  @Test
  void aSignatureIsWrittenAsACallIs() {
    assertThat(new Frame("p", List.of(), 3).signature()).isEqualTo("p");
    assertThat(new Frame("p", List.of("a", "b"), 0).signature()).isEqualTo("p(a, b)");
  }
}
