package org.tracecert.recorder.runtime;

import org.jspecify.annotations.Nullable;

/**
 * What the recorder does at some places in the JDK's classes. Observing them there, and not where
 * the program calls them, covers method references, subclasses and reflection, and needs no wrapper
 * that the program could notice.
 */
public interface Advice {
  /**
   * Whether the place matters for these operands. This runs without the lock, and must be quick.
   */
  default boolean concerns(@Nullable Object self, @Nullable Object first) {
    return Identity.find(self) != null;
  }

  /** Whether the places directly inside this method have its location, which saves a search. */
  default boolean sharesLocation() {
    return false;
  }

  /** Runs under the lock at the start of a method, or at an instruction. */
  default void before(JdkCall call) {}

  /** Runs under the lock when the method has returned or thrown. */
  default void after(JdkCall call) {}
}
