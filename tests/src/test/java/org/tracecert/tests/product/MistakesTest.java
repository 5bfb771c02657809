package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;

/** What a new user is told after a slip on the command line. */
class MistakesTest {
  private static final String RELATION = "examples/expressions/ab.rel";
  private static final String LITMUS = "tests/src/test/resources/format-1/litmus-explored.json";

  @TempDir Path folder;

  @Test
  void noArgumentsListTheCommands() {
    Cli run = Cli.run().exits(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).isEqualTo(Cli.run("--help").out()).contains("equiv", "Exit codes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          equivalent a b              | tracecert: unknown command 'equivalent'
          --json equiv a b            | unknown option '--json'; options come after the command
          equiv a b --html page       | tracecert equiv: unknown option '--html'
          equiv a b c                 | tracecert equiv: one argument too many: 'c'
          equiv a b --max-states many | 'many' is not a whole number, or is too large
          run a --model pso           | 'pso' is none of while, sc, tso, armv8
          """)
  void aMistakeIsNamedInPlainWords(String arguments, String message) {
    String err = Cli.run((Object[]) arguments.split(" ")).exits(2).err();
    assertThat(err.lines().toList().get(0)).endsWith(message);
    assertThat(err).contains("--help");
  }

  @Test
  void aFileThatLacksItsAtSignIsPointedOut() {
    String file = "examples/expressions/rounds.expr";
    assertThat(Cli.run("automaton", "--relation", RELATION, "--expr", file).exits(2).err())
        .contains("write @" + file + " for the file");
  }

  @Test
  void anEmptyListOfDerivativesIsSaidInWords() {
    assertThat(Cli.run("derive", "--relation", RELATION, "--expr", "a", "--word", "b").out())
        .contains("There is no derivative other than 0.");
  }

  @Test
  void showWarnsOfAnOptionForAnotherKind() {
    assertThat(Cli.run("show", LITMUS, "--swaps").exits(0).err()).startsWith("--swaps: warning");
    Path proof = folder.resolve("proof.json");
    Cli.run("litmus", "examples/litmus/MP.litmus", "--cert", proof).exits(0);
    assertThat(Cli.run("show", proof, "--outcome", "1:X3=1").exits(0).err()).isEmpty();
  }

  @Test
  void showPrintsNothingBeforeABadOutcome() {
    assertThat(Cli.run("show", LITMUS, "--outcome", "nowhere=1").exits(2).out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "litmus, litmus, robustness litmus/MP.litmus",
    "audit, litmus/claims.log litmus, litmus/claims.log robustness litmus/MP.litmus",
    "robust --model tso, robustness/flags.txt robustness, robustness/mailbox.txt robustness",
    "run, programs/peterson.while programs/message-passing.while, programs/counter.while programs/peterson.while",
    "schedules, schedules/fork.pv schedules/pool.pv, schedules/fork.pv schedules/swiss-flag.pv"
  })
  void againstTakesWhatTheBatchTook(String command, String own, String others) {
    assertThat(run(own, command + " --cert", "").exit()).isBetween(0, 1);
    assertThat(run(own, "check", "--against").exits(0).out().lines())
        .hasSizeGreaterThan(1)
        .allMatch(line -> line.contains("its problem is the one in examples/"));
    assertThat(run(others, "check", "--against").exits(1).out())
        .contains(": against: none of these");
  }

  /** The command line is: before, the folder of certificates, after, and the examples. */
  private Cli run(String examples, String before, String after) {
    List<Object> arguments = new ArrayList<>(List.of(before.split(" ")));
    arguments.add(folder);
    arguments.addAll(List.of(StringUtils.split(after)));
    Stream.of(examples.split(" ")).forEach(name -> arguments.add("examples/" + name));
    return Cli.run(arguments.toArray());
  }

  @Test
  void anAuditsErrorNamesItsInput() {
    String log = "examples/litmus/claims.log";
    assertThat(Cli.run("audit", log, "examples/litmus/MP.litmus", "--json").exits(2).jsonLines())
        .isNotEmpty()
        .allSatisfy(line -> assertThat(line.get("input").asText()).isEqualTo(log));
  }
}
