package org.tracecert.engines.reach;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.locks.LockStatement;

/** A question that has no answer here: it names nothing, or its locking breaks the discipline. */
public final class ReachRefusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A lock operation or a call on the way to the fault, in words. */
  public record Action(LockStatement statement, String text) {}

  private final transient @Nullable LockStatement culprit;
  private final transient List<Action> path;

  ReachRefusal(String cause) {
    this(cause, null, List.of());
  }

  ReachRefusal(String cause, @Nullable LockStatement culprit, List<Action> path) {
    super(cause);
    this.culprit = culprit;
    this.path = path;
  }

  /** The statement at fault, if the fault is in the program. */
  public @Nullable LockStatement culprit() {
    return culprit;
  }

  /** How the thread gets there when it runs alone. */
  public List<Action> path() {
    return path;
  }
}
