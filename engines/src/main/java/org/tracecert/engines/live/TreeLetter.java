package org.tracecert.engines.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.locks.LockStatement;

/** What an objective sees of a node of the run tree. */
record TreeLetter(Event event, @Nullable String name, String process, List<String> labels) {

  static TreeLetter of(RoutinePoint point, RoutineStep step) {
    LockStatement action = step.move().action();
    String process = point.routine.process();
    List<String> labels = step.move().passed();
    if (action instanceof LockStatement.Acq acq) {
      return new TreeLetter(Event.ACQ, acq.lock(), process, labels);
    }
    if (action instanceof LockStatement.Rel rel) {
      return new TreeLetter(Event.REL, rel.lock(), process, labels);
    }
    if (action instanceof LockStatement.Call call) {
      return new TreeLetter(Event.CALL, call.proc(), process, labels);
    }
    if (action instanceof LockStatement.Spawn spawn) {
      return new TreeLetter(Event.SPAWN, spawn.process(), process, labels);
    }
    return new TreeLetter(Event.SKIP, null, process, labels);
  }

  /** The leaf of a process that never gets past the point. */
  static TreeLetter leaf(RoutinePoint point) {
    Event event = point.isEnd() ? Event.END : Event.WAIT;
    return new TreeLetter(event, null, point.routine.process(), point.labels);
  }

  boolean matches(Rule rule) {
    boolean step = event != Event.SPAWN && event != Event.WAIT && event != Event.END;
    return (rule.event() == event || (rule.event() == Event.STEP && step))
        && (rule.name() == null || rule.name().equals(name))
        && rule.guards().stream().allMatch(this::meets);
  }

  private boolean meets(Rule.Guard guard) {
    return switch (guard.test()) {
      case IN -> process.equals(guard.name());
      case NOT_IN -> !process.equals(guard.name());
      case AT -> labels.contains(guard.name());
      case NOT_AT -> !labels.contains(guard.name());
    };
  }
}
