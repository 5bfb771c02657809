package org.tracecert.tests.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.record.RecordedScenes.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.api.ClassesQuery;
import org.tracecert.api.ClassesResult;
import org.tracecert.api.RecordedRun;
import org.tracecert.api.Recording;
import org.tracecert.recorder.Jvms;

/** Recorded runs fall into as many classes as the program has orders, and no more. */
@Timeout(180)
class RecordedClassesTest {
  @TempDir Path folder;

  private static List<List<String>> classes(Path... runs) {
    ClassesResult result = ClassesQuery.of(runs).answer();
    assertThat(result.warnings()).isEmpty();
    return result.classes();
  }

  @ParameterizedTest
  @MethodSource(RecordedScenes.ALL_JVMS)
  void tasksThatShareNothingHaveOneClassAlthoughTheirLogsDiffer(Path java) throws Exception {
    RecordedScenes.play(java, folder, java.equals(Jvms.current()) ? 100 : 20, "independent");

    for (Path scene : within(folder.resolve("independent"))) {
      Set<String> texts = new HashSet<>();
      for (Path log : within(scene)) {
        texts.add(Files.readString(log));
      }
      assertThat(classes(scene)).as("%s", scene).hasSize(1);
      if (Runtime.getRuntime().availableProcessors() > 1) {
        assertThat(texts.size()).as("different logs of %s", scene).isGreaterThan(1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"two, 2", "three, 6"})
  void aLockHasAsManyClassesAsOrders(String group, int orders) throws Exception {
    RecordedScenes.play(Jvms.current(), folder, 15, group);

    Path[] all = within(folder.resolve(group)).toArray(Path[]::new);
    Path[] forced = Stream.of(all).filter(scene -> !scene.endsWith("free")).toArray(Path[]::new);
    assertThat(classes(all)).hasSize(orders);
    assertThat(classes(forced))
        .hasSize(orders)
        .allSatisfy(
            runs ->
                assertThat(runs.stream().map(run -> Path.of(run).getParent()).distinct())
                    .hasSize(1));
  }

  @ParameterizedTest
  @MethodSource(RecordedScenes.ALL_JVMS)
  void itDoesNotShowWhichThreadInitialisedAClass(Path java) throws Exception {
    Path[] logs = new Path[2];
    for (int first = 0; first < 2; first++) {
      RecordedRun run =
          Recording.of(
                  Jvms.command(java, "-Dfirst=" + first, RecordedScenes.SAMPLES + "LazyClasses"))
              .include(RecordedScenes.SAMPLES)
              .run(folder.resolve(first + ".std"));
      assertThat(run.output()).isEmpty();
      logs[first] = run.log();
    }

    assertThat(Files.mismatch(logs[0], logs[1])).isNotNegative();
    assertThat(logs[0]).content().contains("LazyClasses$Holder.<clinit>|w(");
    assertThat(classes(logs)).hasSize(1);
  }
}
