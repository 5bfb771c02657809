package org.tracecert.certificates.judges;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/** A recorded execution as the judges get it: a word whose letters are lines of STD. */
public final class Letters {
  private static final Pattern EVENT =
      Pattern.compile("([^|\\n]+)\\|([a-z]+)(?:\\(([^|\\n]+)\\))?\\|([^|\\n]+)(?:\\|([^|\\n]+))?");
  private static final Set<String> OPS =
      Arrays.stream(Op.values()).map(Op::text).collect(Collectors.toUnmodifiableSet());

  private Letters() {}

  /**
   * The judges compare names as they are. In a file {@code fork(9)} may mean the thread {@code T9},
   * so a log that still has such a fork is refused.
   */
  public static List<String> of(Log log) {
    BitSet threads = new BitSet();
    IntStream.range(0, log.size()).map(log::thread).forEach(threads::set);
    for (int event = 0; event < log.size(); event++) {
      boolean namesThread = log.op(event) == Op.FORK || log.op(event) == Op.JOIN;
      if (namesThread
          && !threads.get(log.operand(event))
          && log.names().get(log.operand(event)).matches("[0-9]+")) {
        throw new Unstatable(log.text(event) + " does not give its thread's full name");
      }
    }
    return IntStream.range(0, log.size()).mapToObj(log::text).toList();
  }

  /** A letter as {@code thread|op|operand|location|value}, in which what is missing is empty. */
  public static String fields(String letter) {
    Matcher event = EVENT.matcher(letter);
    if (!event.matches() || !OPS.contains(event.group(2))) {
      throw new Unstatable(letter + " is no event");
    }
    StringJoiner fields = new StringJoiner("|");
    for (int group = 1; group <= event.groupCount(); group++) {
      fields.add(Objects.requireNonNullElse(event.group(group), ""));
    }
    return fields.toString();
  }
}
