package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.tests.support.Certificates;

/**
 * Small certificates, honest and damaged, each with what the checker says of it. They were picked
 * from the other tests and from fuzzing because some mutant of the checker says otherwise. They
 * detect a change; the forgery and brute-force tests say what is right.
 *
 * <p>After rewording a message, run this test with {@code -Dtracecert.reword=true} and review the
 * difference. That never turns a valid certificate into an invalid one, or back.
 */
class PinnedVerdictsTest {
  private static final Path FOLDER = Path.of("tests/src/test/resources/verdicts");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equivalence",
        "expressions",
        "programs",
        "litmus",
        "robustness",
        "schedules",
        "reach",
        "live"
      })
  void theCheckerSaysWhatIsPinned(String question) throws IOException {
    Path file = FOLDER.resolve(question + ".txt");
    boolean reword = Boolean.getBoolean("tracecert.reword");
    // A line with a verdict comes before each line with a certificate.
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    assertThat(lines).isNotEmpty();
    for (int i = 0; i < lines.size(); i += 2) {
      String said = verdict(lines.get(i + 1));
      if (reword && said.startsWith("valid") == lines.get(i).startsWith("valid")) {
        lines.set(i, said);
      }
      assertThat(said).as("%s:%d", file, i + 1).isEqualTo(lines.get(i));
    }
    if (reword) {
      Files.write(file, lines);
    }
  }

  private static String verdict(String json) {
    try {
      return "valid: " + Checker.check(Certificates.read(json));
    } catch (Rejection e) {
      return "invalid: " + e.reason();
    }
  }
}
