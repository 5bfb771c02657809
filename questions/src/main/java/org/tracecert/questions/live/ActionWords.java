package org.tracecert.questions.live;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.questions.live.ProcessInstance.Action;
import org.tracecert.questions.locks.NameLists;

/** Processes and actions in words. */
public final class ActionWords {
  private ActionWords() {}

  /** The name of a process, with its locks. */
  public static String title(ProcessInstance instance) {
    return instance.name() + arguments(instance.arguments());
  }

  /** The actions in words. Past the limit, the middle is left out. */
  public static List<String> words(List<Action> actions, int limit) {
    if (actions.size() <= limit) {
      return actions.stream().map(ActionWords::words).toList();
    }
    int half = limit / 2;
    List<String> some = new ArrayList<>(words(actions.subList(0, half), half));
    some.add("… " + (actions.size() - 2 * half) + " more …");
    some.addAll(words(actions.subList(actions.size() - half, actions.size()), half));
    return some;
  }

  private static String words(Action action) {
    String labels = action.labels().isEmpty() ? "" : NameLists.join(": ", action.labels()) + ": ";
    ProcessInstance child = action.child();
    if (child != null) {
      return labels + "spawn " + title(child);
    }
    if (action.lock() != null) {
      return labels
          + (action.statement() instanceof LockStatement.Acq ? "acq " : "rel ")
          + action.lock();
    }
    return labels
        + (action.statement() instanceof LockStatement.Call call
            ? "call " + call.proc()
            : source(action.statement()));
  }

  /** An action as the program writes it. */
  static String source(LockStatement action) {
    if (action instanceof LockStatement.Acq acq) {
      return "acq " + acq.lock();
    }
    if (action instanceof LockStatement.Rel rel) {
      return "rel " + rel.lock();
    }
    if (action instanceof LockStatement.Call call) {
      return "call " + call.proc() + arguments(call.arguments());
    }
    if (action instanceof LockStatement.Spawn spawn) {
      return "spawn " + spawn.process() + arguments(spawn.arguments());
    }
    return action instanceof LockStatement.Loop ? "loop" : "skip";
  }

  private static String arguments(List<String> locks) {
    return locks.isEmpty() ? "" : "(" + NameLists.join(", ", locks) + ")";
  }
}
