package org.tracecert.certificates.locks;

import java.util.List;

/** A statement of a lock program. A lock is the name of a parameter or of a global lock. */
public sealed interface Statement {

  /** One silent action. */
  record Skip() implements Statement {}

  /** Waits until the lock is free, and takes it. */
  record Acq(String lock) implements Statement {}

  /** Frees a lock that the thread holds. */
  record Rel(String lock) implements Statement {}

  /** Runs a procedure with the given locks as its parameters. */
  record Call(String proc, List<String> arguments) implements Statement {}

  /** Starts an instance of a process. An argument is a lock, or {@link #NEW} for a fresh one. */
  record Spawn(String process, List<String> arguments) implements Statement {
    /** The argument that creates a lock. No lock has this name. */
    public static final String NEW = "new";
  }

  /** Takes a branch by doing its first action. There is a branch, and none is empty. */
  record Either(List<List<Statement>> branches) implements Statement {}

  /** Before each round, also the first, one silent action enters the body or leaves the loop. */
  record Loop(List<Statement> body) implements Statement {}

  /** Repeats its body without end. It has no action of its own. */
  record Forever(List<Statement> body) implements Statement {}

  /** Names the point before a statement. It has no action of its own. */
  record Labelled(String label, Statement statement) implements Statement {}
}
