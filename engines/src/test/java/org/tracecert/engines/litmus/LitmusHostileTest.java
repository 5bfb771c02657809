package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.engines.Budget;

/** Small certificates whose sizes, if multiplied, would take minutes or fill the heap. */
class LitmusHostileTest {
  @Test
  void pathsShareTheInitialRegisters() {
    String forks = "LDR W0,[X20]; CMP W0,#1; " + "CSEL W1,W9,W9,EQ; ".repeat(12);
    String symbolic =
        IntStream.range(0, 30_000).mapToObj(i -> "%r" + i + "=1;").collect(Collectors.joining());
    LitmusCertificate certificate =
        LitmusRuns.solve(LitmusTexts.arm("exists 0:X1=1", forks).replace("{", "{" + symbolic));
    assertThat(certificate.witness().cases()).hasSize(4096);
    assertThat(Checker.check(certificate)).contains("final states (1)");
  }

  @Test
  void statesWithOneHashAreStillCompared() {
    List<long[]> states =
        LongStream.rangeClosed(2, 100_001).mapToObj(i -> new long[] {i << 32, 0}).toList();
    AuditProblem log = new AuditProblem(LitmusRuns.example("SB").problem(), Claim.OBSERVED, states);
    assertThat(Checker.check(AuditEngine.solve(log, Budget.unlimited()))).contains("is wrong");
  }

  @Test
  void theSearchForCandidatesToShowStopsAtItsBudget() {
    LitmusCertificate certificate = LitmusRuns.example("MP+release+addr");
    Proposition outcome = certificate.problem().condition().proposition();
    assertThat(OutcomeExplanation.of(certificate, outcome).complete()).isTrue();
    assertThat(OutcomeExplanation.of(certificate, outcome, new Budget(null, 0L)).complete())
        .isFalse();
  }

  @Test
  void allThreadsShareTheLimitOnSteps() {
    String count =
        "MOV X0,#150000; L: SUB X0,X0,#1; DMB SY; ADD X1,X9,X9,LSL #1; CMP X0,#0; B.NE L";
    assertForgeryRejected(
        "path-length",
        LitmusRuns.solve(LitmusTexts.arm("", count)),
        tree ->
            ((ArrayNode) tree.at("/problem/threads"))
                .addAll(Collections.nCopies(3, tree.at("/problem/threads/0"))));
  }

  @Test
  void endlessCodeIsRefused() {
    assertForgeryRejected(
        "path-length",
        LitmusRuns.solve(LitmusTexts.arm("", "L: CBZ W9,L")),
        tree -> ((ObjectNode) tree.at("/problem/threads/0/registers")).put("X9", 0));
  }
}
