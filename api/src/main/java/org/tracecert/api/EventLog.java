package org.tracecert.api;

import java.util.List;
import java.util.regex.Pattern;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Op;

/**
 * A recorded execution that is built in memory, event by event. Any thread may add to it.
 *
 * <pre>{@code
 * EventLog log = new EventLog("run").acquire("T1", "m").write("T1", "x").release("T1", "m");
 * }</pre>
 */
public final class EventLog {
  private static final Pattern SYNTAX = Pattern.compile("[|\\p{Cc}]");

  private final String name;
  private final StringBuilder lines = new StringBuilder();

  /** Messages call the log by this name, and give an event's number as its line. */
  public EventLog(String name) {
    this.name = name;
  }

  public EventLog read(String thread, String variable) {
    return add(thread, "r", variable, "0");
  }

  public EventLog write(String thread, String variable) {
    return add(thread, "w", variable, "0");
  }

  public EventLog acquire(String thread, String lock) {
    return add(thread, "acq", lock, "0");
  }

  public EventLog release(String thread, String lock) {
    return add(thread, "rel", lock, "0");
  }

  public EventLog fork(String thread, String child) {
    return add(thread, "fork", child, "0");
  }

  public EventLog join(String thread, String child) {
    return add(thread, "join", child, "0");
  }

  /**
   * Adds any event of the STD format, with its place in the program.
   *
   * @throws BadInputException if a part has a {@code |} or a control character, or the op is
   *     unknown
   */
  public synchronized EventLog add(String thread, String op, String operand, String location) {
    OptionWords.of(Op.class, op);
    for (String part : List.of(thread, operand, location)) {
      if (SYNTAX.matcher(part).find()) {
        throw new BadInputException(
            name + ": '" + Printable.line(part) + "' has a | or a control character");
      }
    }
    lines
        .append(thread)
        .append('|')
        .append(op)
        .append('(')
        .append(operand)
        .append(")|")
        .append(location)
        .append('\n');
    return this;
  }

  /** The events so far, as the input of a query. */
  public synchronized Document document() {
    return Document.ofText(name, lines.toString());
  }
}
