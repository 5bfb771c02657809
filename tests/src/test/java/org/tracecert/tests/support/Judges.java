package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tracecert.agda.Agda;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.cli.Questions;
import org.tracecert.smt.Script;
import org.tracecert.smt.Z3;

/**
 * Puts certificates to Z3, cvc5 and Agda without running the checker. An export that throws or does
 * not type-check fails the test: it never counts as a rejection. A test that needs a missing tool
 * is skipped, and fails where {@code CI=true}.
 */
public final class Judges {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Map<String, Boolean> INSTALLED = new ConcurrentHashMap<>();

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
    assertThat(z3(script)).as("Z3").isEqualTo(expected);
    assertThat(cvc5(script.text())).as("cvc5").isEqualTo(expected);
  }

  public static Script script(Certificate certificate) {
    return Questions.supportFor(certificate).smt(certificate);
  }

  public static AgdaClaim claim(Certificate certificate) {
    return Questions.supportFor(certificate).agda(certificate);
  }

  public static Opinion z3(Script script) {
    return Z3.judge(script, PATIENCE);
  }

  public static Opinion agda(AgdaClaim claim) {
    require("agda");
    return Agda.judge(claim, PATIENCE);
  }

  /** The answer of cvc5, which is told to refuse all that is not standard SMT-LIB. */
  public static Opinion cvc5(String script) {
    require("cvc5");
    try {
      Path file = Files.writeString(Files.createTempFile("claim", ".smt2"), script);
      try {
        String limit = "--tlimit=" + PATIENCE.toMillis();
        String answer = output("cvc5", "--strict-parsing", limit, file.toString());
        assertThat(answer).as("cvc5's answer").isIn("sat", "unsat");
        return answer.equals("unsat") ? Opinion.ACCEPTS : Opinion.REJECTS;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Skips the test, and says so, unless {@code agda} or {@code cvc5} is installed. */
  public static void require(String tool) {
    boolean installed = INSTALLED.computeIfAbsent(tool, Judges::isInstalled);
    String missing = tool + " is not installed; scripts/install-judges installs it";
    assertThat(installed || !"true".equals(System.getenv("CI"))).as(missing).isTrue();
    if (!installed) {
      System.err.println("SKIPPED " + runningTest() + ": " + missing);
    }
    assumeTrue(installed, missing);
  }

  private static String runningTest() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> frame.getClassName().matches("org\\.tracecert\\..*Test"))
                    .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                    .reduce("a test", (inner, outer) -> outer));
  }

  private static boolean isInstalled(String tool) {
    try {
      return output(tool, "--version").contains("version");
    } catch (IOException e) {
      return false;
    }
  }

  private static String output(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }
}
