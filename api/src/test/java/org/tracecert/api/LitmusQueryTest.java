package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.LitmusTexts;

/** The typed results of litmus tests and audits. */
class LitmusQueryTest {
  private static final Path TESTS = Path.of("examples/litmus");

  private static LitmusResult answer(String text) {
    return LitmusQuery.of(Document.ofText("test", text)).answer();
  }

  @Test
  void statesComeByRegisterName() {
    LitmusResult result =
        answer(
            LitmusTexts.arm(
                "locations [x; 1:X20] exists (1:X0=1)", "STR W9,[X20]", "LDR W0,[X20]"));
    assertThat(result.states()).extracting(state -> state.number("1:X0")).containsExactly(0L, 1L);
    assertThat(result.observation()).isEqualTo("Sometimes");
    LitmusState state = result.states().get(0);
    assertThat(state).hasToString("1:X0=0; 1:X20=x; [x]=1;");
    assertThat(state.pointer("1:X20")).contains("x");
    assertThat(state.pointer("[x]")).isEmpty();
    assertThatThrownBy(() -> state.number("1:X20")).hasMessage("1:X20 holds a pointer to x");
    assertThatThrownBy(() -> state.number("X0")).hasMessageContaining("[1:X0, 1:X20, [x]]");
  }

  @Test
  void aForbiddenOutcomeHasItsCycleAndAnAllowedOneItsRun() {
    LitmusResult result = LitmusQuery.of(TESTS.resolve("MP+release+addr.litmus")).answer();
    assertThat(result.outcome().allowed()).isFalse();
    LitmusOutcome.Execution forbidden = result.outcome().executions().get(0);
    assertThat(forbidden.breach())
        .extracting(LitmusOutcome.Edge::relation)
        .containsExactly("po;[L]", "rfe", "addr", "fre");
    assertThat(forbidden.breach().get(1).from().tags()).containsExactly("release");
    assertThat(forbidden.breach().get(1).to().source()).contains("b");
    assertThat(forbidden.run()).isEmpty();

    LitmusOutcome allowed = result.outcome("1:X3=1");
    assertThat(allowed.allowed()).isTrue();
    assertThat(allowed.executions().get(0).run())
        .extracting(LitmusOutcome.Access::name)
        .containsExactly("a", "b", "c", "d");
    assertThatThrownBy(() -> result.outcome("1:X3="))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("outcome:1:6:");
  }

  @Test
  void aBrokenAtomicPairHasItsIntruder() {
    LitmusResult result =
        answer(
            LitmusTexts.arm(
                "exists (0:X0=0 /\\ 0:X1=0 /\\ x=1)",
                "LDXR W0,[X20]; STXR W1,W9,[X20]",
                "MOV W2,#2; STR W2,[X20]"));
    LitmusOutcome.Execution broken = result.outcome().executions().get(0);
    assertThat(broken.failedCheck()).contains("atomicity");
    assertThat(broken.breach())
        .extracting(LitmusOutcome.Edge::relation)
        .containsExactly("fr", "co");
    assertThat(broken.breach().get(1).from().value()).isEqualTo("2");
    assertThat(broken.breach().get(1).to().thread()).isZero();
  }

  @Test
  void aFolderStandsForItsTests() {
    assertThat(LitmusQuery.each(TESTS))
        .extracting(query -> query.answer().name())
        .contains("MP", "SB", "counter");
  }

  @Test
  void badOptionsAreRefused() {
    LitmusQuery query = LitmusQuery.of(TESTS.resolve("SB.litmus"));
    assertThatThrownBy(() -> query.model("alpha.cat").answer())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not built in");
    assertThatThrownBy(() -> query.unroll(-1)).isInstanceOf(BadInputException.class);
  }

  @Test
  void anAuditNamesTheWrongState() {
    List<AuditQuery> entries = AuditQuery.each(TESTS.resolve("claims.log"), TESTS);
    assertThat(entries).extracting(AuditQuery::name).containsExactly("SB", "SB+xchgs");
    AuditResult hardware = entries.get(0).answer();
    assertThat(hardware.confirmed()).isTrue();
    assertThat(hardware.fromHardware()).isTrue();
    assertThat(entries.get(0).model("sc").answer().confirmed()).isFalse();

    AuditResult refuted = entries.get(1).answer();
    assertThat(refuted.missing()).isEmpty();
    assertThat(refuted.outcome().allowed()).isFalse();
    assertThat(refuted.forbidden()).containsExactly(refuted.outcome().executions().get(0).state());
    assertThatThrownBy(() -> TracecertAssertions.assertPasses(entries.get(1)))
        .hasMessageStartingWith("refuted SB+xchgs\n  forbidden, but in the log: ");
  }
}
