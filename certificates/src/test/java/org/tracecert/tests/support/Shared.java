package org.tracecert.tests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public data beside the checkout. Tests that need it are skipped without it. */
public final class Shared {
  private static final Path DATA =
      Path.of(System.getProperty("tracecert.shared", "../shared"), "data");

  private Shared() {}

  public static Path data(String relative) {
    assumeTrue(Files.isDirectory(DATA), "../shared is absent, so the corpus tests are skipped");
    return DATA.resolve(relative);
  }
}
