package org.tracecert.engines.live;

import java.util.List;
import org.tracecert.certificates.locks.LockStatement;

/** A process can break the stack discipline of its locks, so the question may be undecidable. */
public final class NotNestedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A statement on the offending path, with the process that runs it. */
  public record Action(String process, LockStatement statement) {}

  private final transient List<Action> path;
  private final boolean cut;

  NotNestedException(String cause, List<Action> path, boolean cut) {
    super(cause);
    this.path = List.copyOf(path);
    this.cut = cut;
  }

  /** The actions that lead to the offence, which is the last. */
  public List<Action> path() {
    return path;
  }

  /** Whether the path was too long, and lacks its beginning. */
  public boolean isCut() {
    return cut;
  }
}
