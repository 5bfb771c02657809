package org.tracecert.cli.litmus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Logs in herd7's format, for comparing. */
final class HerdLogs {
  private HerdLogs() {}

  /** The entries of a log, less their times. */
  static List<String> entries(String log) {
    return Arrays.stream(log.split("(?m)^(?=Test )"))
        .map(entry -> entry.replaceAll("(?m)^Time .*\n", "").strip())
        .filter(entry -> !entry.isEmpty())
        .toList();
  }

  /** The entries of all logs of this name below a folder. */
  static List<String> entries(Path folder, String name) throws IOException {
    List<String> entries = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path log : files.filter(file -> file.endsWith(name)).sorted().toList()) {
        entries.addAll(entries(Files.readString(log)));
      }
    }
    return entries;
  }

  /** The expected entries that are not among the actual ones. */
  static List<String> lacking(List<String> expected, List<String> actual) {
    Set<String> present = new HashSet<>(actual);
    return expected.stream().filter(entry -> !present.contains(entry)).toList();
  }
}
