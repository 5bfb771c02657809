package org.tracecert.formats.races;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;

/**
 * Reads what RAPID prints under {@code -v 1}, or a plain list with one event or one pair of events
 * on each line. Both number events from 1.
 */
public final class RaceReportReader {
  private static final String RACE = "Race detected";
  private static final String COMPLETE = "Analysis complete";
  private static final String TOTAL = "Number of 'racy' events found";
  private static final Pattern RAPID_RACE =
      Pattern.compile(RACE + " at event\\h+(\\d+)\\h*:\\h*([^|]+\\|[^|]+)\\|([^|]+)");
  private static final Pattern RAPID_TOTAL = Pattern.compile(TOTAL + "\\h*=\\h*(\\d+)");
  private static final Pattern RAPID_LINE =
      Pattern.compile("(?m)^\\h*\"?(" + RACE + "|" + COMPLETE + "|Number of 'racy'|Time for )");
  private static final Pattern FIELD = Pattern.compile("[^\\h,;\"]+");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern LIST_LINE = Pattern.compile("[\\h,;\"]*\\d[\\h,;\"\\d]*(#.*)?");
  private static final int MOST_DIGITS = 10;

  private final Input input;
  private final LogFile file;
  private final String logName;
  private final List<Entry> entries = new ArrayList<>();
  private int lineNumber;
  private boolean complete;

  private RaceReportReader(Input input, LogFile file, String logName) {
    this.input = input;
    this.file = file;
    this.logName = logName;
  }

  /** Whether the text is RAPID's, or starts as a plain list does. */
  public static boolean recognises(Input report) {
    return isRapid(report)
        || report
            .text()
            .lines()
            .filter(line -> !isBlankOrComment(line))
            .limit(1)
            .anyMatch(line -> LIST_LINE.matcher(line).matches());
  }

  /**
   * The entries, in order.
   *
   * @throws InputException if the report is not about this log
   */
  public static List<Entry> read(Input report, LogFile log, String logName) {
    RaceReportReader reader = new RaceReportReader(report, log, logName);
    boolean rapid = isRapid(report);
    for (String line : (Iterable<String>) report.text().lines()::iterator) {
      reader.lineNumber++;
      if (isBlankOrComment(line)) {
        continue;
      }
      if (rapid) {
        reader.rapidLine(line);
      } else {
        reader.listLine(StringUtils.substringBefore(line, '#'));
      }
    }
    if (rapid && !reader.complete) {
      report.warn("the line '" + COMPLETE + "' is missing, so the detector may have stopped early");
    } else if (report.text().isBlank()) {
      report.warn("the file is empty; a report of no races should have a comment that says so");
    }
    return reader.entries;
  }

  /** Why two events of a log, counted from 0, cannot race under any order, if that is so. */
  public static Optional<String> withoutConflict(Log log, int one, int other) {
    String cause;
    if (one == other) {
      cause = "they are one event";
    } else if (!isPlainAccess(log.op(one)) || !isPlainAccess(log.op(other))) {
      cause = "only a plain read or write can race";
    } else if (log.operand(one) != log.operand(other)) {
      cause = "they access different variables";
    } else if (log.thread(one) == log.thread(other)) {
      cause = "they are in one thread";
    } else if (log.op(one) == Op.R && log.op(other) == Op.R) {
      cause = "neither writes";
    } else {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "events %d, %s, and %d, %s, do not conflict: %s",
            one + 1,
            log.text(one),
            other + 1,
            log.text(other),
            cause));
  }

  private static boolean isPlainAccess(Op op) {
    return op == Op.R || op == Op.W;
  }

  private static boolean isRapid(Input report) {
    return RAPID_LINE.matcher(report.text()).find();
  }

  private static boolean isBlankOrComment(String line) {
    return line.isBlank() || line.stripLeading().startsWith("#");
  }

  private void listLine(String line) {
    int[] events = new int[2];
    int count = 0;
    for (Matcher field = FIELD.matcher(line); field.find(); count++) {
      if (count == events.length || !NUMBER.matcher(field.group()).matches()) {
        throw input.error(
            lineNumber,
            field.start() + 1,
            "expected one or two events' numbers on the line, and found '" + field.group() + "'");
      }
      events[count] = event(field.group(), field.start());
    }
    if (count == 1) {
      entries.add(new Entry(events[0], null));
    } else if (count == 2) {
      Optional<String> cause = withoutConflict(file.log(), events[0], events[1]);
      if (cause.isPresent()) {
        throw input.error(lineNumber, 1, cause.get());
      }
      entries.add(new Entry(Math.max(events[0], events[1]), Math.min(events[0], events[1])));
    }
  }

  private void rapidLine(String whole) {
    String line = StringUtils.unwrap(whole.strip(), '"');
    int indent = whole.indexOf(line);
    Matcher race = RAPID_RACE.matcher(line);
    Matcher total = RAPID_TOTAL.matcher(line);
    if (race.matches()) {
      int event = event(race.group(1), indent + race.start(1));
      requireSameEvent(event, race, indent);
      entries.add(new Entry(event, null));
    } else if (line.contains(RACE)) {
      throw input.error(
          lineNumber,
          indent + 1,
          "expected '" + RACE + " at event N : thread|op(operand)|location'");
    } else if (line.startsWith(TOTAL) && !total.lookingAt()) {
      throw input.error(lineNumber, indent + 1, "expected '" + TOTAL + " = N'");
    } else if (total.lookingAt() && !total.group(1).equals(Integer.toString(entries.size()))) {
      throw input.error(
          lineNumber,
          indent + total.start(1) + 1,
          "the report counts %s racy events, but lists %s; RAPID lists them under -v 1"
              .formatted(total.group(1), entries.size()));
    } else if (line.startsWith(COMPLETE)) {
      complete = true;
    } else if (!RAPID_LINE.matcher(line).lookingAt()) {
      input.warn(lineNumber, indent + 1, "this line is no part of RAPID's report, and is ignored");
    }
  }

  /** RAPID prints a location as a number, and so without leading zeros. */
  private void requireSameEvent(int event, Matcher race, int indent) {
    Log log = file.log();
    boolean same =
        log.text(event).startsWith(race.group(2) + "|")
            && StringUtils.stripStart(log.location(event), "0")
                .equals(StringUtils.stripStart(race.group(3), "0"));
    if (!same) {
      throw input.error(
          lineNumber,
          indent + race.start(2) + 1,
          "the report is about another log: event %s is %s|%s here, but %s at %s"
              .formatted(
                  event + 1,
                  race.group(2),
                  race.group(3),
                  file.asWritten(event),
                  file.where(event)));
    }
  }

  private int event(String digits, int offset) {
    long number = digits.length() > MOST_DIGITS ? Long.MAX_VALUE : Long.parseLong(digits);
    if (number < 1 || number > file.size()) {
      throw input.error(lineNumber, offset + 1, outOfRange(digits, logName, file.size()));
    }
    return (int) number - 1;
  }

  /** The cause for a number that names no event of a log. */
  public static String outOfRange(String number, String logName, int events) {
    return "there is no event %s: events are numbered from 1, and %s has %s"
        .formatted(number, logName, events);
  }
}
