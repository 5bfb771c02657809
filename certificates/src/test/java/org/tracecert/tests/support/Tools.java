package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Outside programs. A test that needs a missing one is skipped, and fails where {@code CI=true}.
 */
public final class Tools {
  public static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Map<String, Boolean> INSTALLED = new ConcurrentHashMap<>();

  private Tools() {}

  /** Skips the test, and says so, unless {@code agda} or {@code cvc5} is installed. */
  public static void require(String tool) {
    require(tool, tool);
  }

  /** As {@link #require(String)}, for a tool that need not be on the path. */
  public static void require(String tool, String program) {
    boolean installed = INSTALLED.computeIfAbsent(program, Tools::isInstalled);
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

  public static String output(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }
}
