package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Typed results, logs in memory, assertions and judges. */
class EquivQueryTest {
  private final EventLog writeFirst =
      new EventLog("one").write("T1", "x").write("T1", "y").read("T2", "y");
  private final EventLog readFirst =
      new EventLog("other").read("T2", "y").write("T1", "x").write("T1", "y");
  private final EventLog readBetween =
      new EventLog("third").write("T1", "x").read("T2", "y").write("T1", "y");

  @Test
  void aDifferenceNamesItsEvents() {
    EquivResult result = EquivQuery.of(writeFirst.document(), readFirst.document()).answer();
    assertThat(result.equivalent()).isFalse();
    assertThat(result.conflictingEvents())
        .containsExactly(
            new EquivResult.Event("T1|w(y)|0", OptionalLong.of(2), OptionalLong.of(3)),
            new EquivResult.Event("T2|r(y)|0", OptionalLong.of(3), OptionalLong.of(1)));
  }

  @Test
  void theAssertionFailsWithTheExplanation() {
    TracecertAssertions.assertEquivalent(readFirst, readBetween);
    assertThatThrownBy(() -> TracecertAssertions.assertEquivalent(writeFirst, readFirst))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("different: ", "T1|w(y)|0  at one:2 and other:3", "checked: ");
  }

  @Test
  void anUncheckedResultSaysSo() {
    EquivResult result =
        EquivQuery.of(readFirst.document(), readBetween.document()).answerUnchecked();
    assertThat(result.statement()).isEmpty();
    assertThat(result).hasToString("equivalent\nnot checked");
    assertThat(result.moves()).hasValue(1);
  }

  @Test
  void aNormalFormComesInSteps() {
    assertThat(NormalizeQuery.of(readFirst.document(), "foata").answer().steps())
        .containsExactly(List.of("T1|w(x)|0", "T2|r(y)|0"), List.of("T1|w(y)|0"));
  }

  @Test
  void aNameCannotAddAnEvent() {
    assertThrows(BadInputException.class, () -> writeFirst.write("T1", "x)|0\nT2|w(x"));
    assertThrows(BadInputException.class, () -> writeFirst.add("T1", "write", "x", "0"));
  }

  @Test
  void aCertificateIsComparedJudgedAndExported(@TempDir Path folder) throws IOException {
    List<Document> logs = List.of(readFirst.document(), readBetween.document());
    Certificate certificate = EquivQuery.of(logs.get(0), logs.get(1)).answer().certificate();
    CheckResult judged = CheckQuery.of(certificate).against(logs).smt().check();
    assertThat(judged.valid()).isTrue();
    assertThat(judged.reason()).contains("its problem is the one in other, third", "Z3 confirms");
    assertThat(
            CheckQuery.of(certificate).against(List.of(logs.get(1), logs.get(0))).check().valid())
        .isFalse();
    assertThat(CheckQuery.of(certificate).exportSmtLib(folder.resolve("claim.smt2")))
        .contains("unsat");
    assertThat(folder.resolve("claim.smt2")).content().contains("(check-sat)");
    CheckQuery.of(certificate).exportAgda(folder.resolve("agda"));
    assertThat(folder.resolve("agda/Claim.agda")).exists();
    assertThrows(
        BadInputException.class, () -> CheckQuery.of(certificate).withoutChecker().check());
  }
}
