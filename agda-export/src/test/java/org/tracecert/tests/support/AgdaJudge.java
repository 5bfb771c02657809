package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.tracecert.agda.Agda;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.judges.Opinion;

/** Puts claims to Agda. One that does not type-check fails the test, and is never a rejection. */
public final class AgdaJudge {
  private AgdaJudge() {}

  public static void assertAgda(Opinion expected, AgdaClaim claim) {
    assertThat(agda(claim)).as("Agda").isEqualTo(expected);
  }

  public static Opinion typeChecked(AgdaClaim claim) {
    Tools.require("agda");
    return Agda.typeCheck(claim, Tools.PATIENCE);
  }

  public static Opinion compiled(AgdaClaim claim) {
    Tools.require("agda");
    Tools.require("ghc");
    return Agda.runCompiled(claim, Tools.PATIENCE);
  }

  public static Opinion agda(AgdaClaim claim) {
    Tools.require("agda");
    return Agda.judge(claim, Tools.PATIENCE);
  }
}
