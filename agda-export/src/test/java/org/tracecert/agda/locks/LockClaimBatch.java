package org.tracecert.agda.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.tests.support.AgdaJudge;

/**
 * Many claims about lock programs in one run of Agda. A claim that should be accepted stands as it
 * is. For one that should be rejected, Agda has to prove that its checker comes out false.
 */
public final class LockClaimBatch {
  private record Case(String name, Opinion expected, AgdaClaim claim) {}

  private final List<Case> cases = new ArrayList<>();

  public LockClaimBatch accepts(String name, AgdaClaim claim) {
    cases.add(new Case(name, Opinion.ACCEPTS, claim));
    return this;
  }

  public LockClaimBatch rejects(String name, AgdaClaim claim) {
    cases.add(new Case(name, Opinion.REJECTS, claim));
    return this;
  }

  /** If the batch fails, the claims are put one by one, to name the culprit. */
  public void verify() {
    assertThat(cases).isNotEmpty();
    AgdaModule batch = new AgdaModule("Claim");
    for (int i = 0; i < cases.size(); i++) {
      batch.code("module Case" + i + " where\n" + body(cases.get(i), batch));
    }
    Opinion whole = AgdaJudge.agda(new AgdaClaim(Scope.whole("each case is as expected"), batch));
    if (whole != Opinion.ACCEPTS) {
      cases.forEach(
          c -> assertThat(AgdaJudge.agda(c.claim())).as(c.name()).isEqualTo(c.expected()));
    }
    assertThat(whole).isEqualTo(Opinion.ACCEPTS);
  }

  private static String body(Case one, AgdaModule batch) {
    StringBuilder body = new StringBuilder();
    for (String module : List.of("Problem", "Witness", "Claim")) {
      String source = one.claim().generated().getOrDefault(module, "");
      if (module.equals("Claim") && one.expected() == Opinion.REJECTS) {
        String proof = source;
        source =
            proof.replaceAll(
                "claim : .*\nclaim = (\\w+)-sound (.*) refl",
                "refused : $1 $2 ≡ false\nrefused = refl");
        assertThat(source).isNotEqualTo(proof);
      }
      for (String line : source.lines().toList()) {
        if (line.matches("open import (?!Problem|Witness).*")) {
          batch.open(line.substring("open import ".length()));
        } else if (!line.matches("(\\{-#|module |open import ).*")) {
          body.append("  ").append(line).append('\n');
        }
      }
    }
    return body.toString();
  }
}
