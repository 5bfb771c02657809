package org.tracecert.agda;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The program {@code agda}, or the one that {@code TRACECERT_AGDA} names. */
public final class AgdaProgram {
  private static final int PATIENCE_SECONDS = 20;

  private AgdaProgram() {}

  static String name() {
    return Objects.requireNonNullElse(System.getenv("TRACECERT_AGDA"), "agda");
  }

  /** Its version as it states it, if it can be run. */
  public static Optional<String> version() {
    return versionOf(name());
  }

  /** The version of Agda or of its compiler. */
  static Optional<String> versionOf(String program) {
    try {
      Process asked = new ProcessBuilder(program, "--version").redirectErrorStream(true).start();
      try {
        if (!asked.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || asked.exitValue() != 0) {
          return Optional.empty();
        }
        return new String(asked.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .findFirst()
            .map(line -> line.replace("Agda version ", ""));
      } finally {
        asked.destroyForcibly();
      }
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
