package org.tracecert.tests.judges;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.tests.support.Judges;

/** The whole Agda library checks, and assumes nothing. */
class ProofLibraryTest {
  private static final Path ROOT = Path.of("proofs");

  @Test
  void everyModuleIsSafeAndSetsNoOtherOption() throws IOException {
    assertThat(files()).isNotEmpty();
    for (Path file : files()) {
      String source = Files.readString(file);
      assertThat(source).as(file.toString()).startsWith("{-# OPTIONS --safe #-}\n");
      assertThat(source.substring(1).replaceAll("(?m)^ *--.*", ""))
          .as(file.toString())
          .doesNotContain("{-#", "postulate", "{!");
    }
  }

  @Test
  void agdaAcceptsEveryModule() throws IOException {
    AgdaModule everything = new AgdaModule("Claim");
    for (Path file : files()) {
      String name = ROOT.relativize(file).toString().replace(File.separatorChar, '.');
      everything.code("import " + name.substring(0, name.length() - ".agda".length()));
    }
    AgdaClaim claim = new AgdaClaim(Scope.whole("the library checks"), everything);
    assertThat(Judges.agda(claim)).isEqualTo(Opinion.ACCEPTS);
  }

  private static List<Path> files() throws IOException {
    try (Stream<Path> paths = Files.walk(ROOT)) {
      return paths
          .filter(path -> path.toString().endsWith(".agda"))
          .filter(path -> !path.startsWith(ROOT.resolve("target")))
          .sorted()
          .toList();
    }
  }
}
