package org.tracecert.agda;

import java.util.Objects;
import java.util.Optional;
import org.tracecert.assistants.InstalledProgram;

/** The program {@code agda}, or the one that {@code TRACECERT_AGDA} names. */
public final class AgdaProgram {

  private AgdaProgram() {}

  static String name() {
    return Objects.requireNonNullElse(System.getenv("TRACECERT_AGDA"), "agda");
  }

  /** Its version as it states it, if it can be run. */
  public static Optional<String> version() {
    return InstalledProgram.version(name()).map(line -> line.replace("Agda version ", ""));
  }
}
