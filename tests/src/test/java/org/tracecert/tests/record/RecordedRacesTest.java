package org.tracecert.tests.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.record.RecordedScenes.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.api.AtomicityQuery;
import org.tracecert.api.AtomicityResult;
import org.tracecert.api.RacesQuery;
import org.tracecert.api.RacesResult;
import org.tracecert.api.Recording;
import org.tracecert.recorder.Jvms;

/** A recorded program is racy just when nothing that Java promises orders its accesses. */
@Timeout(180)
class RecordedRacesTest {
  private static final List<String> ORDERS = List.of("hb", "shb", "syncp");

  @TempDir Path folder;

  /** The variables that race in a log, which must be well formed. */
  private static List<String> racing(Path log, String order) {
    RacesResult result = RacesQuery.of(log).order(order).answer();
    assertThat(result.warnings()).isEmpty();
    return result.races().stream().map(RacesResult.Race::variable).distinct().toList();
  }

  @ParameterizedTest
  @MethodSource(RecordedScenes.ALL_JVMS)
  void everyMeansOfHandingOverOrdersWhatIsBeforeItAndNothingElse(Path java) throws Exception {
    RecordedScenes.play(
        java,
        folder,
        Integer.getInteger("tracecert.rounds", 1),
        "handed",
        "ordered",
        "late",
        "unordered");

    SoftAssertions softly = new SoftAssertions();
    for (String group : List.of("handed", "ordered", "late", "unordered")) {
      for (Path scene : within(folder.resolve(group))) {
        for (Path log : within(scene)) {
          for (String order : ORDERS) {
            List<String> racing = racing(log, order);
            if (scene.endsWith("opaque") && !order.equals("hb")) {
              continue; // The other orders keep the write that each read saw, whatever its mode.
            }
            if (group.equals("late") || group.equals("unordered")) {
              softly
                  .assertThat(racing)
                  .as("%s under %s", log, order)
                  .hasSize(1)
                  .allMatch(name -> name.startsWith("Box@"));
            } else if (!order.equals("syncp")
                || !scene.getFileName().toString().startsWith("monitorOf")) {
              softly.assertThat(racing).as("%s under %s", log, order).isEmpty();
            }
          }
        }
      }
    }
    softly.assertAll();
  }

  @Test
  void anInitialiserOrdersItsOwnWritesAndNotThoseOfTheThreadThatRanIt() throws Exception {
    List<String> command =
        Jvms.command(Jvms.current(), "-Dfirst=1", RecordedScenes.SAMPLES + "LazyClasses");
    Path ordered =
        Recording.of(command)
            .include(RecordedScenes.SAMPLES)
            .run(folder.resolve("ordered.std"))
            .log();
    command.add("racy");
    Path racy =
        Recording.of(command).include(RecordedScenes.SAMPLES).run(folder.resolve("racy.std")).log();

    for (String order : ORDERS) {
      assertThat(racing(ordered, order)).isEmpty();
      assertThat(racing(racy, order))
          .singleElement()
          .asString()
          .startsWith("Box@LazyClasses.main:");
    }
  }

  @ParameterizedTest
  @MethodSource(RecordedScenes.ALL_JVMS)
  void realLibrariesHandTheirObjectsOverSafely(Path java) throws Exception {
    RecordedScenes.play(java, folder, 1, "libraries");

    Map<String, String> cores =
        Map.of(
            "pool",
            "GenericObjectPool.borrowObject",
            "guava",
            "LocalCache$Segment.get",
            "caffeine",
            "BoundedLocalCache");
    for (Path scene : within(folder.resolve("libraries"))) {
      Path log = within(scene).get(0);
      assertThat(Files.readString(log).contains(cores.get(scene.getFileName().toString())))
          .as("%s has the library's events", log)
          .isTrue();
      // The caches race on purpose on some fields of their own.
      assertThat(racing(log, "hb")).as("%s", log).noneMatch(name -> name.startsWith("Box@"));
    }
  }

  @Test
  void blocksOfMethodsAreJudgedForAtomicity() throws Exception {
    Recording lostUpdate =
        Recording.of(Jvms.command(Jvms.current(), RecordedScenes.SAMPLES + "LostUpdate"))
            .include(RecordedScenes.SAMPLES);
    AtomicityResult steps =
        AtomicityQuery.of(
                lostUpdate.atomic("LostUpdate.get", "*.set").run(folder.resolve("steps.std")).log())
            .answer();
    AtomicityResult whole =
        AtomicityQuery.of(lostUpdate.atomic("*.increment").run(folder.resolve("whole.std")).log())
            .answer();

    assertThat(steps.atomic()).isTrue();
    assertThat(whole.cycle())
        .extracting(AtomicityResult.Block::name)
        .containsExactly("LostUpdate.increment", "LostUpdate.increment");
    assertThat(steps.warnings()).isEmpty();
    assertThat(whole.warnings()).isEmpty();
  }
}
