package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Herdtools;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Shell;

/**
 * Random C code gives herd7's whole log, under a model that raises a flag for each relation and
 * each two kinds of event that it relates. So events, tags and dependencies must all be herd7's.
 */
class RandomCCodeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"lkmmv1", "lkmmv2"})
  void linuxsPrimitives(String variant) throws IOException, InterruptedException {
    String tags = "'" + String.join(" || '", RandomCCode.TAGS);
    Path bell =
        Files.writeString(
            folder.resolve("probe.bell"),
            "\"tags\"\nenum T = " + tags + "\ninstructions R[T]\ninstructions F[T]\n");
    Path model = probe(true, "po", "addr", "data", "ctrl", "rmw");
    // Under lkmmv1, herd7 does not order a fenced operation before the store of its result.
    LongFunction<String> code = seed -> RandomCCode.linux(seed, variant.equals("lkmmv2"));
    assertHerdsLog(code, "-model", model, "-bell", bell, "-variant", variant);
  }

  @Test
  void theAtomicsOfC11() throws IOException, InterruptedException {
    assertHerdsLog(RandomCCode::c11, "-model", probe(false, "po", "rf"));
  }

  private Path probe(boolean linux, String... relations) throws IOException {
    StringBuilder text = new StringBuilder("\"probe\"\ninclude \"cos.cat\"\n");
    text.append("acyclic po | rf | co | (fr \\ id)\nacyclic rmw | rf\n");
    List<String> kinds = RandomCCode.kindsOfEvent(linux);
    for (String relation : relations) {
      for (String from : kinds) {
        for (String to : kinds) {
          String name = (relation + " " + from + " to " + to).replaceAll("[ &|]+", "-");
          text.append(
              "flag ~empty [%s]; %s; [%s] as %s\n"
                  .formatted(from, relation, to, name.replace("~", "not-")));
        }
      }
    }
    return Files.writeString(folder.resolve("probe.cat"), text);
  }

  private void assertHerdsLog(LongFunction<String> code, Object... options)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(List.of(Herdtools.herd7()));
    command.addAll(List.of(options));
    int tests = Mutants.rounds(15);
    for (int seed = 0; seed < tests; seed++) {
      command.add(Files.writeString(folder.resolve(seed + ".litmus"), code.apply(seed)));
    }
    Cli herd = Shell.run(folder, command.toArray()).exits(0);
    List<String> theirs = HerdLogs.entries(herd.out());
    assertThat(theirs.size()).as(herd.err()).isEqualTo(tests);
    command.set(0, "litmus");
    List<String> ours = HerdLogs.entries(Cli.run(command.toArray()).exits(0).out());
    SoftAssertions softly = new SoftAssertions();
    for (int seed = 0; seed < tests; seed++) {
      List<String> mine = ours.get(seed).lines().toList();
      List<String> other = theirs.get(seed).lines().toList();
      softly
          .assertThat(List.of(HerdLogs.lacking(mine, other), HerdLogs.lacking(other, mine)))
          .as("the lines that only we have, and only herd7, for%n%s", code.apply(seed))
          .isEqualTo(List.of(List.of(), List.of()));
    }
    softly.assertAll();
  }
}
