package org.tracecert.formats.logs;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.formats.logs.LogSlips.Slip;

/** Finds names that hold a time or a value, or that look like another. Each is looked at once. */
final class NameSlips {
  private static final String CLOCK =
      "[0-9]{1,2}:[0-9]{2}:[0-9]{2}|[0-9]{4}[-/][0-9]{2}[-/][0-9]{2}";

  /** A clock or a date; or a number that stands before the name, or a very long one after it. */
  private static final Pattern TIMED_THREAD =
      Pattern.compile(
          "(?:^|[\\s\\[(@])(?:"
              + CLOCK
              + ")|^\\[?\\s*+[0-9][0-9.,]*+(?:[mnuµ]?s)?(?:][\\s:,;]*+|[\\s:,;]++)\\p{L}|[\\s@][0-9]{10,}$");

  private static final Pattern TIMED_LOCATION =
      Pattern.compile("(?:^|[\\s\\[(@])(?:" + CLOCK + ")");

  /** As in {@code x=1}, {@code x <- 1}, {@code x, 1} and {@code x 1}, but not {@code a[0,1]}. */
  private static final Pattern VALUED =
      Pattern.compile(
          "^[^=,\\[(<{]*+(?:[=,]|<-)|(?:=|,|\\s|->)\\s*+(?:-?[0-9][\\w.]*+|true|false|null)$");

  private static final Pattern LEVEL =
      Pattern.compile("^\\[?(?:TRACE|DEBUG|FINE|INFO|WARN|WARNING|ERROR)[]:\\s]++\\S");

  private final Log log;
  private final LogSlips slips;
  private final boolean[] seen;
  private final Map<String, Integer> threadsByLook = new HashMap<>();
  private boolean anyNumbered;
  private int firstOfHashed = -1;

  NameSlips(Log log, LogSlips slips) {
    this.log = log;
    this.slips = slips;
    seen = new boolean[log.names().size()];
  }

  /** Takes a thread's first event. */
  void visitThread(int event) {
    int thread = log.thread(event);
    String name = log.names().get(thread);
    if (TIMED_THREAD.matcher(name).find()) {
      slips.note(
          Slip.TIME_IN_THREAD,
          event,
          () ->
              "the thread "
                  + slips.quoted(thread)
                  + " seems to hold a time or a count; each such name is a thread of its own");
    }
    if (LEVEL.matcher(name).find()) {
      slips.note(
          Slip.LEVEL_IN_THREAD,
          event,
          () ->
              "the thread "
                  + slips.quoted(thread)
                  + " seems to hold a logger's level; each such name is a thread of its own");
    }
    if (TIMED_LOCATION.matcher(log.location(event) + " " + log.value(event)).find()) {
      slips.note(
          Slip.TIME_IN_LOCATION,
          event,
          () ->
              "the location or the value looks like a time, and is part of the event; --ignore-locations and --ignore-values leave them out");
    }
    Integer similar =
        threadsByLook.putIfAbsent(
            StringUtils.stripStart(name, "#").toLowerCase(Locale.ROOT), thread);
    if (similar != null) {
      slips.note(
          Slip.SIMILAR_THREADS,
          event,
          () ->
              slips.quoted(similar) + " and " + slips.quoted(thread) + " are read as two threads");
    } else {
      noteCommentAsThread(event, name);
    }
    noteHiddenCharacter(event, thread, name);
  }

  /** Among the threads 0, 1 and so on, #2 is probably an event that was meant to be left out. */
  private void noteCommentAsThread(int event, String name) {
    boolean noted = anyNumbered && firstOfHashed >= 0;
    anyNumbered |= StringUtils.isNumeric(name);
    if (firstOfHashed < 0 && name.startsWith("#")) {
      firstOfHashed = event;
    }
    if (!noted && anyNumbered && firstOfHashed >= 0) {
      slips.note(
          Slip.COMMENT_AS_THREAD,
          firstOfHashed,
          () ->
              slips.quoted(log.thread(firstOfHashed))
                  + " is read as a thread; put a blank after the # of a comment");
    }
  }

  void visitOperand(int event, NameSort sort) {
    int operand = log.operand(event);
    if (seen[operand] || sort == NameSort.LABEL) {
      return;
    }
    seen[operand] = true;
    String name = log.names().get(operand);
    if (isPlain(name)) {
      return;
    }
    if (sort == NameSort.VARIABLE && VALUED.matcher(name).find()) {
      slips.note(
          Slip.VALUE_IN_VARIABLE,
          event,
          () ->
              "the variable "
                  + slips.quoted(operand)
                  + " seems to hold a value; each such name is a variable of its own, and a value goes in a fourth field");
    }
    noteHiddenCharacter(event, operand, name);
  }

  /** A quick test, since a log may have millions of names. */
  private static boolean isPlain(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || c > '~' || c == '=' || c == ',' || c == '-') {
        return false;
      }
    }
    return true;
  }

  private void noteHiddenCharacter(int event, int number, String name) {
    name.codePoints()
        .filter(
            c ->
                Character.getType(c) == Character.FORMAT
                    || (Character.isISOControl(c) && c != '\t')
                    || (c != ' ' && Character.isSpaceChar(c)))
        .findFirst()
        .ifPresent(
            c ->
                slips.note(
                    Slip.HIDDEN_CHARACTER,
                    event,
                    () ->
                        "the name %s has the invisible character U+%04X"
                            .formatted(slips.quoted(number), c)));
  }
}
