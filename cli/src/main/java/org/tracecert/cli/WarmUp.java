package org.tracecert.cli;

import java.io.Writer;
import org.tracecert.certificates.tasks.Task;

/**
 * Runs several commands in one JVM and discards their output. The build records the classes that
 * they load in a class-data archive, which shortens the start of each.
 */
public final class WarmUp {
  private WarmUp() {}

  /** Each argument is one command, with spaces between its words. */
  public static void main(String[] commands) {
    for (String command : commands) {
      Task.run(() -> Main.run(command.split(" ", -1), Writer.nullWriter(), Writer.nullWriter()));
    }
    System.exit(0);
  }
}
