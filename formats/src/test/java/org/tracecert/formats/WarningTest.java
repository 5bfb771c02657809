package org.tracecert.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many slips give a few lines. */
class WarningTest {
  @Test
  void aCauseThatRepeatsInAFileIsGivenOnce() {
    List<Warning> all =
        List.of(
            new Warning("a:1:1", "x"),
            new Warning("b:1:1", "x"),
            new Warning("a:7:2", "x"),
            new Warning("a:1:1", "x"));
    assertThat(Warning.grouped(all))
        .extracting(Warning::text)
        .containsExactly("a:1:1: warning: x (the first of 2 places)", "b:1:1: warning: x");
  }

  @Test
  void whatIsLeftOutIsCounted() {
    List<Warning> all =
        IntStream.rangeClosed(1, 500)
            .mapToObj(line -> new Warning("a:" + line + ":1", "name " + line))
            .toList();
    assertThat(Warning.grouped(all))
        .hasSize(21)
        .endsWith(new Warning("a:21:1", "480 more warnings, from here on, are left out"));
  }

  @Test
  void aCertificateKeepsNoFolder() {
    assertThat(new Warning("/home/me/a.pv:3:1", "a/b").stored()).isEqualTo("a.pv:3:1: a/b");
  }
}
