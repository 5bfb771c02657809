package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.check.Kinds;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** A certificate that a release has written checks in every later one. Never edit the fixtures. */
public class FixturesTest {
  private static final Path FOLDER = Path.of("tests/src/test/resources");

  public static List<Path> fixtures() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER, 2)) {
      return files
          .filter(file -> FOLDER.relativize(file).toString().matches("format-\\d+.+json"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void aFixtureChecksAndIsShown(Path fixture) {
    assertThat(Cli.run("check", fixture).exits(0).out()).startsWith("valid");
    assertThat(Cli.run("show", fixture).exits(0).out().lines()).hasSizeGreaterThan(1);
  }

  @Test
  void everyKindHasAFixture() throws IOException {
    Set<String> kinds = new HashSet<>();
    for (Path fixture : fixtures()) {
      ObjectNode certificate = Certificates.parse(Files.readString(fixture));
      kinds.add(certificate.get("kind").asText() + certificate.get("format"));
    }
    assertThat(kinds)
        .containsExactlyInAnyOrderElementsOf(
            Kinds.ALL.stream().map(kind -> kind.name() + kind.format()).toList());
  }
}
