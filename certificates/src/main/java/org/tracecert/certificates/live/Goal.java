package org.tracecert.certificates.live;

/** What Automaton has promised about the running procedure. */
public sealed interface Goal {

  /** It never returns, or it is the body of a process. */
  record Stay() implements Goal {}

  /** It returns in this state. */
  record Return(int state) implements Goal {}

  /** It returns in a state that this summary does not list. */
  record Escape(int summary) implements Goal {}
}
