package org.tracecert.questions.reach;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tracecert.engines.reach.ReachRefusal;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksFile;

/** Turns the engine's refusal of a program into an error at its place in the file. */
final class ReachErrors {
  /** How many of the last actions of an offending path a message shows. */
  private static final int PATH_SHOWN = 200;

  private ReachErrors() {}

  static <C> C placed(Input input, LocksFile file, Supplier<C> search) {
    try {
      return search.get();
    } catch (ReachRefusal refusal) {
      String cause = String.valueOf(refusal.getMessage());
      throw refusal.culprit() == null
          ? input.error(1, 1, cause)
          : file.error(refusal.culprit(), cause + "; path: " + path(file, refusal.path()));
    }
  }

  private static String path(LocksFile file, List<ReachRefusal.Action> path) {
    int hidden = Math.max(0, path.size() - PATH_SHOWN);
    return path.stream()
        .skip(hidden)
        .map(action -> action.text() + " (line " + file.line(action.statement()) + ")")
        .collect(Collectors.joining(", ", hidden == 0 ? "" : hidden + " earlier actions, ", ""));
  }
}
