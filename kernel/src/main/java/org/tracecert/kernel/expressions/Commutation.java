package org.tracecert.kernel.expressions;

/** A semicommutation: an irreflexive relation on letters, which need not be symmetric. */
@FunctionalInterface
public interface Commutation {
  /** The relation under which an expression has its ordinary language. */
  Commutation NONE = (earlier, later) -> false;

  /** Whether {@code earlier later} may become {@code later earlier}. */
  boolean maySwap(int earlier, int later);
}
