package org.tracecert.certificates.locks;

import java.util.List;

/** A statement of a lock program. A lock is the name of a parameter or of a global lock. */
public sealed interface LockStatement {

  /** One silent action. */
  record Skip() implements LockStatement {}

  /** Waits until the lock is free, and takes it. */
  record Acq(String lock) implements LockStatement {}

  /** Frees a lock that the thread holds. */
  record Rel(String lock) implements LockStatement {}

  /** Runs a procedure with the given locks as its parameters. */
  record Call(String proc, List<String> arguments) implements LockStatement {}

  /** Starts an instance of a process. An argument is a lock, or {@link #NEW} for a fresh one. */
  record Spawn(String process, List<String> arguments) implements LockStatement {
    /** The argument that creates a lock. No lock has this name. */
    public static final String NEW = "new";
  }

  /** Takes a branch by doing its first action. There is a branch, and none is empty. */
  record Either(List<List<LockStatement>> branches) implements LockStatement {}

  /** Before each round, also the first, one silent action enters the body or leaves the loop. */
  record Loop(List<LockStatement> body) implements LockStatement {}

  /** Repeats its body without end. It has no action of its own. */
  record Forever(List<LockStatement> body) implements LockStatement {}

  /** Names the point before a statement. It has no action of its own. */
  record Labelled(String label, LockStatement statement) implements LockStatement {}
}
