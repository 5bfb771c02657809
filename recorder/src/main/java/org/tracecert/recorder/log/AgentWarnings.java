package org.tracecert.recorder.log;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Tells the user where a log is not what they asked for. */
public final class AgentWarnings {
  /** Not {@code System.err}, which the program may have replaced, or may hold the lock of. */
  private static final PrintStream ERRORS =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);

  private AgentWarnings() {}

  /** Prints one line. */
  public static void warn(String message) {
    ERRORS.println("tracecert: warning: " + message);
  }
}
