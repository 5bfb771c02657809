package org.tracecert.engines.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.tests.support.Mutants;

/** Brute force confirms each damaged certificate that the checker accepts. */
class LiveMutantsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "deadlock",
        "blocked:one",
        "blocked:three",
        "starves:three:here",
        "starves:two:there --finite"
      })
  void aMutantThatIsAcceptedIsTrue(String objective) {
    String program =
        """
        lock a, b
        proc both(x, y) { acq x; acq y; rel y; rel x }
        thread one { call both(a, b) }
        thread two { forever { there: call both(b, a) } }
        thread three { forever { here: skip } }
        """;
    int rejected =
        Mutants.confirmAccepted(
            LiveAnswers.solve(program, objective),
            LiveCertificate.class,
            new Random(8),
            150,
            mutant -> {
              LockStateSpace space = new LockStateSpace(mutant.problem().program());
              boolean seen = new FairLassos(space).meets(mutant.problem().objective());
              assertThat(space.isComplete()).isTrue();
              assertThat(mutant.verdict() == LiveVerdict.FOUND).isEqualTo(seen);
            });
    assertThat(rejected).isGreaterThan(Mutants.rounds(75));
  }
}
