package org.tracecert.formats.races;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;

/** Reports that must not pass in silence as reports of no race. */
class RaceReportReaderTest {
  private final LogFile log =
      LogFile.read(Input.ofText("log", "A|w(x)|1"), LogRelation.MEMORY, Ignored.NOTHING);

  @Test
  void aTotalIsComparedWhateverFollowsIt() {
    Input report = Input.ofText("f", "Analysis complete,,\nNumber of 'racy' events found = 3,,");
    assertThatThrownBy(() -> RaceReportReader.read(report, log, "log"))
        .hasMessageStartingWith("f:2:33: the report counts 3 racy events, but lists 0");
  }

  @Test
  void aTotalWithoutItsNumberIsRefused() {
    Input report = Input.ofText("f", "Analysis complete\nNumber of 'racy' events found =");
    assertThatThrownBy(() -> RaceReportReader.read(report, log, "log"))
        .hasMessageStartingWith("f:2:1: expected 'Number of");
  }

  @Test
  void aReportOfBlankLinesIsEmpty() {
    Input report = Input.ofText("f", "\n");
    assertThat(RaceReportReader.read(report, log, "log")).isEmpty();
    assertThat(report.warnings()).singleElement().asString().contains("the file is empty");
  }
}
