package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.LeanJudge;
import org.tracecert.tests.support.Shell;

/**
 * Runs every command that the manual shows, and compares what it prints. A line {@code ...} stands
 * for any lines. Each page runs in a scratch folder that has the examples.
 */
class ManualTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.Manual#pages")
  void aPagesCommandsPrintWhatItShows(Path page) throws Exception {
    Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
    // The launcher itself is tried by InstallationTest.
    Files.writeString(
            folder.resolve("tracecert"),
            "#!/bin/sh\nexec java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '"
                + System.getProperty("java.class.path")
                + "' org.tracecert.cli.Main \"$@\"\n")
        .toFile()
        .setExecutable(true);
    SoftAssertions softly = new SoftAssertions();
    for (String block : Manual.blocks(page, "console")) {
      for (String entry : block.substring(2).split("(?m)^\\$ ")) {
        String[] parts = entry.split("(?<!\\\\)\n", 2);
        Stream.of("agda", "cvc5").filter(parts[0]::contains).forEach(Judges::require);
        if (parts[0].contains("--lean")) {
          LeanJudge.require();
        }
        Cli result = Shell.run(folder, "sh", "-c", "exec 2>&1; " + parts[0]);
        softly
            .assertThat(result.exit())
            .as("%s: %s%n%s", page, parts[0], result.out())
            .isBetween(0, parts[1].isBlank() ? 1 : 3);
        softly
            .assertThat(timeless(result.out()))
            .as("%s: %s", page, parts[0])
            .matches(pattern(parts[1]));
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.Manual#pages")
  void aPagesLinksLeadSomewhere(Path page) throws IOException {
    Matcher link =
        Pattern.compile("\\]\\(([\\w./-]*)(?:#([\\w-]+))?\\)").matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("%s: %s", page, link.group()).contains(link.group(2));
      }
    }
  }

  private static Stream<String> anchors(Path page) throws IOException {
    return all("(?m)^#+ (.*)", Files.readString(page)).stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
        .map(heading -> heading.replace(' ', '-'));
  }

  /** In the order of the list, {@code equiv} writes the certificate that later examples read. */
  @Test
  void everyCommandsHelpHasAnExampleThatRuns() {
    List<String> commands = all("(?m)^  ([a-z]+) ", Cli.run("help").exits(0).out());
    assertThat(commands).contains("equiv", "check");
    for (String name : commands) {
      String help = Cli.run(name, "--help").exits(0).out();
      assertThat(Cli.run("help", name).out()).isEqualTo(help);
      assertThat(all("(?s)Examples?:\n(.*)", help).get(0).lines())
          .isNotEmpty()
          .allSatisfy(example -> assertRuns(name, example));
    }
  }

  /** The files that examples write are called proof, fixed or run, and go to the scratch folder. */
  private void assertRuns(String command, String example) {
    assertThat(example).startsWith("  tracecert " + command + " ");
    Stream<Object> arguments =
        all("('[^']*'|\\S+)", example.replaceAll(" > .*", "")).stream()
            .skip(1)
            .map(
                word ->
                    word.matches("(proof|fixed|run\\.std).*")
                        ? folder.resolve(word)
                        : word.replace("'", ""));
    Cli result = Cli.run(arguments.toArray());
    assertThat(result.exit()).as("%s%n%s", example, result.err()).isBetween(0, 1);
  }

  @Test
  void bashCompletesCommandsOptionsAndChoices() throws Exception {
    Files.writeString(folder.resolve("script"), Cli.run("generate-completion").exits(0).out());
    String session =
        """
        source ./script
        for COMP_LINE in 'tracecert eq' 'tracecert equiv --ignore-loca' 'tracecert export --to a'; do
          COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _complete_tracecert; echo "${COMPREPLY[@]}"
        done
        """;
    assertThat(Shell.run(folder, "bash", "-c", session).out().lines())
        .containsExactly("equiv", "--ignore-locations", "agda");
    assertThat(folder.resolve("script"))
        .content()
        .as("file names still complete")
        .doesNotContain("+o default");
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** A command that is shown without output may print anything. */
  private static Pattern pattern(String shown) {
    String lines =
        timeless(shown)
            .lines()
            .map(line -> line.strip().equals("...") ? ".*" : Pattern.quote(line) + "\n")
            .collect(Collectors.joining());
    return Pattern.compile(shown.isBlank() ? ".*" : lines, Pattern.DOTALL);
  }

  /** Without the times in a litmus log, and with one line end after the last line. */
  private static String timeless(String output) {
    return output.replaceAll("(?m)^Time .*$", "Time").replaceAll("(?m) +$", "").stripTrailing()
        + "\n";
  }
}
