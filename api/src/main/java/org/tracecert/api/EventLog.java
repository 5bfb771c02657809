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

  private static final Pattern LINE_COMMENT = Pattern.compile("^ *(#(?![0-9]+$)|//)");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("[^ ] +(#|//)");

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

  public EventLog readVolatile(String thread, String variable) {
    return add(thread, "vr", variable, "0");
  }

  public EventLog writeVolatile(String thread, String variable) {
    return add(thread, "vw", variable, "0");
  }

  /** An atomic read and write, such as a compare-and-set that succeeds. */
  public EventLog update(String thread, String variable) {
    return add(thread, "rmw", variable, "0");
  }

  /** Acquires a read lock. Two holders of it are independent. */
  public EventLog acquireShared(String thread, String lock) {
    return add(thread, "racq", lock, "0");
  }

  public EventLog releaseShared(String thread, String lock) {
    return add(thread, "rrel", lock, "0");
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
   * @throws BadInputException if the op is unknown, or a part has a {@code |} or a control
   *     character, or would be read as a comment
   */
  public EventLog add(String thread, String op, String operand, String location) {
    return add(thread, op, operand, location, "");
  }

  /**
   * Adds an event with the value that it read or wrote. Events with different values are different
   * events. An empty value is none.
   */
  public synchronized EventLog add(
      String thread, String op, String operand, String location, String value) {
    OptionWords.of(Op.class, op);
    List.of(thread, operand, location, value)
        .forEach(part -> refuse(SYNTAX, part, "has a | or a control character"));
    refuse(LINE_COMMENT, thread, "would be read as a comment");
    List.of(location, value)
        .forEach(part -> refuse(TRAILING_COMMENT, part, "would be read as a comment"));
    lines.append(String.join("|", thread, op + "(" + operand + ")", location, value)).append('\n');
    return this;
  }

  private void refuse(Pattern syntax, String part, String cause) {
    if (syntax.matcher(part).find()) {
      throw new BadInputException(name + ": '" + Printable.line(part) + "' " + cause);
    }
  }

  /** The events so far, as the input of a query. */
  public synchronized Document document() {
    return Document.ofText(name, lines.toString());
  }
}
