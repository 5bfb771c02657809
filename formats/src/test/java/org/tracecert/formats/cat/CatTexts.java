package org.tracecert.formats.cat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads models that a test spells out. */
final class CatTexts {
  private CatTexts() {}

  /** Reads the text as the file {@code m.cat}, for tests of AArch64. */
  static CatReading read(String text, String... variants) {
    try {
      Path folder = Files.createTempDirectory("cat");
      Path file = Files.writeString(folder.resolve("m.cat"), text);
      try {
        return CatReader.read(
            new ModelRequest("m.cat", null, List.of(folder), List.of(variants), List.of()),
            "AArch64");
      } finally {
        Files.delete(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
