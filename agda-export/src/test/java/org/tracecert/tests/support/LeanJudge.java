package org.tracecert.tests.support;

import java.util.List;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.lean.Lean;
import org.tracecert.lean.LeanClaim;
import org.tracecert.lean.LeanProgram;

/** Puts claims to Lean. One that does not compile fails the test, and is never a rejection. */
public final class LeanJudge {
  private LeanJudge() {}

  /** Skips the test, and says so, unless Lean is installed. */
  public static void require() {
    Tools.require("lean", LeanProgram.name());
  }

  public static List<Opinion> lean(List<LeanClaim> claims) {
    require();
    return Lean.judge(claims, Tools.PATIENCE);
  }
}
