package org.tracecert.certificates.locks;

import java.util.List;

/**
 * A program in the {@code .locks} language. Each list is in the order of the file.
 *
 * @param locks the global locks, which every definition sees unless a parameter hides them
 * @param procs what {@code call} can name
 * @param threads the threads, which take no parameters and all start at once
 * @param processes what {@code spawn} can name; without threads, {@code main} starts
 */
public record LockProgram(
    List<String> locks,
    List<Definition> procs,
    List<Definition> threads,
    List<Definition> processes) {

  /** The process that starts when there are no threads. */
  public static final String MAIN = "main";

  /** How deep blocks and labels may nest in one definition. */
  public static final int MAX_NESTING = 100;

  /** The most characters in a name. */
  public static final int MAX_NAME = 1_000;
}
