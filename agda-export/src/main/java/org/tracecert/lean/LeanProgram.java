package org.tracecert.lean;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.tracecert.assistants.InstalledProgram;

/**
 * The program that {@code TRACECERT_LEAN} names, or else the Lean in tracecert's data folder, or
 * else {@code lean} on the path.
 */
public final class LeanProgram {
  /** The release with which the library is tested. */
  static final String TESTED = "4.33.0";

  static final String HOW_TO_INSTALL =
      "install Lean "
          + TESTED
          + " (micromamba create -y -p ~/.local/share/tracecert/lean -c conda-forge lean4="
          + TESTED
          + "; or elan default leanprover/lean4:v"
          + TESTED
          + "), or name the program in TRACECERT_LEAN";

  private LeanProgram() {}

  public static String name() {
    String named = System.getenv("TRACECERT_LEAN");
    if (named != null) {
      // Lean runs in a folder of its own.
      return named.contains("/") ? Path.of(named).toAbsolutePath().toString() : named;
    }
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path installed = Path.of(home, ".local", "share", "tracecert", "lean", "bin", "lean");
    return Files.isExecutable(installed) ? installed.toString() : "lean";
  }

  /** Its version as it states it, if it can be run. */
  public static Optional<String> version() {
    return build().map(line -> line.replaceFirst("^Lean \\(version ([^,)]+).*", "$1"));
  }

  /** Its version with its commit, on which compiled modules depend. */
  static Optional<String> build() {
    return InstalledProgram.version(name());
  }
}
