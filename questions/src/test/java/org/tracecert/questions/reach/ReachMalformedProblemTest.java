package org.tracecert.questions.reach;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.reach.check.MalformedReach;
import org.tracecert.certificates.reach.check.ReachForgery;
import org.tracecert.questions.examination.QuestionKinds;
import org.tracecert.tests.support.Certificates;

/** No judge is asked about a problem that means nothing. */
class ReachMalformedProblemTest {
  static Stream<ReachForgery> malformedProblems() {
    return MalformedReach.all().stream().filter(f -> f.rule().matches("(program|problem)-.*"));
  }

  /** A label that does not exist, for one, would be unreachable for no reason. */
  @ParameterizedTest
  @MethodSource("malformedProblems")
  void malformedProblemsStateNoClaim(ReachForgery forgery) {
    Certificate certificate = Certificates.read(forgery.json());
    assertThatThrownBy(() -> QuestionKinds.of(certificate).smt().apply(certificate))
        .isInstanceOf(Unstatable.class);
    assertThatThrownBy(() -> QuestionKinds.of(certificate).agda().apply(certificate))
        .isInstanceOf(Unstatable.class);
  }
}
