package org.tracecert.formats.live;

import java.util.List;
import java.util.Set;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;

/** Reads the name of a built-in objective, as {@code --find} takes it. */
public final class ObjectiveReader {
  private ObjectiveReader() {}

  /** Reads {@code deadlock}, {@code blocked}, {@code blocked:P} or {@code starves:P:LABEL}. */
  public static Objective read(Input input, LockProgram program) {
    String text = input.text();
    List<String> parts = List.of(text.split(":", -1));
    String form = parts.get(0) + ":".repeat(parts.size() - 1);
    return switch (form) {
      case "deadlock" -> new Objective.Deadlock();
      case "blocked" -> new Objective.Blocked(null);
      case "blocked:", "starves::" -> about(input, parts, new ProgramNames(program));
      default ->
          throw input.errorAt(
              0,
              "'%s' is not an objective; expected deadlock, blocked, blocked:PROCESS,"
                      .formatted(text)
                  + " starves:PROCESS:LABEL or automaton:FILE");
    };
  }

  private static Objective about(Input input, List<String> parts, ProgramNames names) {
    String process = parts.get(1);
    int offset = parts.get(0).length() + 1;
    if (!names.processes.contains(process)) {
      throw input.errorAt(
          offset, ProgramNames.unknown("process or thread", process, names.processes));
    }
    if (parts.size() == 2) {
      return new Objective.Blocked(process);
    }
    Set<String> labels = names.labelsOf(process);
    if (!labels.contains(parts.get(2))) {
      throw input.errorAt(
          offset + process.length() + 1,
          "in " + process + " " + ProgramNames.unknown("label", parts.get(2), labels));
    }
    return new Objective.Starves(process, parts.get(2));
  }
}
