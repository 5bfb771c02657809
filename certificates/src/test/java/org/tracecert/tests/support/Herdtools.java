package org.tracecert.tests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/**
 * herdtools7, which is no part of the project. The environment says where it is, and a test that
 * needs it says that it is skipped otherwise.
 */
public final class Herdtools {
  private Herdtools() {}

  /** A file of a checkout of release 7.58. */
  public static Path release(String file) {
    return place("HERDTOOLS7", "a checkout of herdtools7 7.58").resolve(file);
  }

  /** A file of a checkout of commit 5feffe4e8. */
  public static Path next(String file) {
    return place("HERDTOOLS7_NEXT", "a checkout of herdtools7 at 5feffe4e8").resolve(file);
  }

  /** The program herd7, of release 7.58. */
  public static Path herd7() {
    return place("HERD7", "herd7 7.58");
  }

  private static Path place(String variable, String what) {
    String value = System.getenv(variable);
    String missing = variable + " does not name " + what;
    if (value == null || value.isEmpty()) {
      System.err.println("SKIPPED: " + missing);
    }
    assumeTrue(value != null && !value.isEmpty(), missing);
    return Path.of(value).toAbsolutePath();
  }
}
