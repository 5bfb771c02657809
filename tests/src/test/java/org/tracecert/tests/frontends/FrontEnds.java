package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.api.BadInputException;
import org.tracecert.api.Query;
import org.tracecert.api.QueryResult;
import org.tracecert.api.UnknownException;
import org.tracecert.tests.support.Cli;

/** Puts one question to both the command line and the API, and requires that they agree. */
final class FrontEnds {
  private FrontEnds() {}

  /** The files of one folder of {@code examples} with one of these endings. There must be some. */
  static List<Path> examples(String folder, String... endings) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples", folder))) {
      List<Path> found =
          files
              .filter(file -> Stream.of(endings).anyMatch(file.toString()::endsWith))
              .sorted()
              .toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }

  /**
   * Compares verdict, warnings, errors and the certificate's bytes. Returns the command's exit
   * code.
   */
  static int assertAgree(Query<?, ?> query, Object... command) throws IOException {
    Path folder = Files.createTempDirectory("front-ends");
    Path ofCommand = folder.resolve("command.json");
    Path ofApi = folder.resolve("api.json");
    try {
      Cli cli = Cli.run(ArrayUtils.addAll(command, "--json", "--cert", ofCommand));
      List<String> warnings =
          cli.err().lines().filter(line -> line.contains(": warning: ")).toList();
      try {
        QueryResult result = query.answer();
        assertThat(result.verdict()).isEqualTo(cli.json().get("verdict").asText());
        assertThat(result.passed()).isEqualTo(cli.exit() == 0);
        assertThat(result.warnings()).isEqualTo(warnings);
        result.certificate().write(ofApi);
        assertThat(ofApi).hasSameBinaryContentAs(ofCommand);
      } catch (BadInputException e) {
        assertThat(cli.exits(2).err().lines()).contains(e.getMessage());
        assertThat(e.warnings()).isEqualTo(warnings);
      } catch (UnknownException e) {
        assertThat(cli.exits(3).json().get("reason").asText()).isEqualTo(e.getMessage());
        assertThat(e.warnings()).isEqualTo(warnings);
      }
      return cli.exit();
    } finally {
      Files.deleteIfExists(ofCommand);
      Files.deleteIfExists(ofApi);
      Files.delete(folder);
    }
  }
}
