package org.tracecert.recorder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a log. The value is null if the line has none. */
public record LoggedEvent(String thread, String op, String operand, String location, String value) {
  private static final Pattern LINE =
      Pattern.compile(
          "([^|\\s]+)\\|([a-z]+)\\(([^|()=\\s]+)\\)\\|([^|\\s]+:\\d+)(?:\\|([^|\\s]+))?");

  /** Reads a log, and fails on a line of another form. */
  public static List<LoggedEvent> read(Path log) throws IOException {
    List<LoggedEvent> events = new ArrayList<>();
    for (String line : Files.readAllLines(log)) {
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        throw new AssertionError("not an event: " + line);
      }
      events.add(
          new LoggedEvent(
              parts.group(1), parts.group(2), parts.group(3), parts.group(4), parts.group(5)));
    }
    return events;
  }

  /** Such as {@code main w Bank.total}. */
  public String brief() {
    return thread + " " + op + " " + operand.replace("org.tracecert.recorder.samples.", "");
  }
}
