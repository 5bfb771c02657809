package org.tracecert.assistants;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A proof assistant or a compiler on the user's machine. */
public final class InstalledProgram {
  private static final int PATIENCE_SECONDS = 20;

  private InstalledProgram() {}

  /** The first line of its answer to {@code --version}, if it can be run. */
  public static Optional<String> version(String program) {
    try {
      Process asked = new ProcessBuilder(program, "--version").redirectErrorStream(true).start();
      try {
        if (!asked.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || asked.exitValue() != 0) {
          return Optional.empty();
        }
        return new String(asked.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .findFirst();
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
