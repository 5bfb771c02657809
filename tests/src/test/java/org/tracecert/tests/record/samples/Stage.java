package org.tracecert.tests.record.samples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tracecert.recorder.RecordedBlock;
import org.tracecert.recorder.RecordedCommand;

/** Records groups of scenes, each run as a block of its own: {@code FOLDER RUNS GROUP...}. */
public final class Stage {
  private Stage() {}

  /** The scenes of a group, by name. */
  public static Map<String, Scene> group(String name) {
    return switch (name) {
      case "handed" -> HandOvers.scenes(true);
      case "late" -> HandOvers.scenes(false);
      case "ordered" -> TaskScenes.ordered();
      case "unordered" -> RacyScenes.unordered();
      case "independent" -> IndependentScenes.all();
      case "two" -> LockOrders.scenes(2);
      case "three" -> LockOrders.scenes(3);
      case "libraries" -> LibraryScenes.all(200);
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static void main(String[] arguments) throws Exception {
    int runs = Integer.parseInt(arguments[1]);
    for (String group : List.of(arguments).subList(2, arguments.length)) {
      for (Map.Entry<String, Scene> scene : group(group).entrySet()) {
        Path folder = Files.createDirectories(Path.of(arguments[0], group, scene.getKey()));
        for (int run = 1; run <= runs; run++) {
          RecordedBlock block =
              RecordedBlock.begin(folder.resolve(RecordedCommand.logName(run, runs)));
          try (block) {
            scene.getValue().play();
          }
        }
      }
    }
  }
}
