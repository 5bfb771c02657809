package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.questions.examination.QuestionKinds;
import org.tracecert.smt.Script;

/**
 * Puts certificates to Z3, cvc5 and Agda without running the checker. An export that throws or does
 * not type-check fails the test: it never counts as a rejection. A test that needs a missing tool
 * is skipped, and fails where {@code CI=true}.
 */
public final class Judges {
  private Judges() {}

  public static void assertSolversAccept(Certificate certificate) {
    assertSolvers(Opinion.ACCEPTS, script(certificate));
  }

  public static void assertSolversReject(Certificate certificate) {
    assertSolvers(Opinion.REJECTS, script(certificate));
  }

  public static void assertAgdaAccepts(Certificate certificate) {
    assertThat(agda(claim(certificate))).as("Agda").isEqualTo(Opinion.ACCEPTS);
  }

  public static void assertAgdaRejects(Certificate certificate) {
    assertThat(agda(claim(certificate))).as("Agda").isEqualTo(Opinion.REJECTS);
  }

  public static void assertSolvers(Opinion expected, Script script) {
    Solvers.assertSolvers(expected, script);
  }

  public static Script script(Certificate certificate) {
    return QuestionKinds.of(certificate).smt().apply(certificate);
  }

  public static AgdaClaim claim(Certificate certificate) {
    return QuestionKinds.of(certificate).agda().apply(certificate);
  }

  public static Opinion z3(Script script) {
    return Solvers.z3(script);
  }

  public static Opinion agda(AgdaClaim claim) {
    return AgdaJudge.agda(claim);
  }

  public static Opinion cvc5(String script) {
    return Solvers.cvc5(script);
  }

  public static void require(String tool) {
    Tools.require(tool);
  }
}
