package org.tracecert.certificates.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A definition with its parameters bound to slots. A slot is one of a process's locks: first come
 * the global locks, and then one slot for each parameter of the process.
 *
 * @param process the process or thread that runs the code, or {@link #STARTER}
 * @param proc the procedure, or absent for the process's own body
 * @param slots the slot of each parameter
 */
public record Routine(String process, @Nullable String proc, List<Integer> slots) {

  /** The root of a program with threads: it spawns them in order, and ends. */
  public static final String STARTER = "";
}
