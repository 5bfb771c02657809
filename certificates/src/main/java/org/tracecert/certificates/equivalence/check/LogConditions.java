package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Names;
import org.tracecert.certificates.equivalence.Op;

/** What any problem about a recorded execution has to meet. */
public final class LogConditions {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  private LogConditions() {}

  /** Rejects a log that is not what the problem says, or that no reader would give. */
  public static void require(LogRelation relation, Ignored ignored, Log log) {
    requireAbsent(ignored, log, "log-ignored");
    LogFrontier buffers = new LogFrontier(relation, log);
    for (int event = 0; event < log.size(); event++) {
      Op op = log.op(event);
      // This rejects a commit without its write, and so any commit under memory.
      if (op == Op.COMMIT || (relation == LogRelation.TSO && EventRules.writes(op))) {
        buffers.visit(event, event);
      }
    }
    requireFullNames(log);
  }

  /** Rejects a fork or a join that gives only the number of its thread. */
  public static void requireFullNames(Log log) {
    boolean[] runs = new boolean[log.names().size()];
    Map<Integer, Integer> firstMention = new LinkedHashMap<>();
    for (int event = 0; event < log.size(); event++) {
      runs[log.thread(event)] = true;
      if (EventRules.forksOrJoins(log.op(event))) {
        firstMention.putIfAbsent(log.operand(event), event);
      }
    }
    // In a file fork(9) may mean T9. Read by name here, it would order nothing.
    firstMention.forEach(
        (thread, event) -> {
          if (!runs[thread] && NUMBER.matcher(log.names().get(thread)).matches()) {
            throw reject(
                "log-fork",
                "event %d, %s, must give its thread's full name",
                event + 1,
                log.text(event));
          }
        });
  }

  /** Rejects, by the given rule, a log that has something which is said to be left out. */
  public static void requireAbsent(Ignored ignored, Log log, String rule) {
    if (ignored.equals(Ignored.NOTHING)) {
      return;
    }
    Set<Op> dropped = EnumSet.noneOf(Op.class);
    dropped.addAll(ignored.ops());
    BitSet variables = matching(ignored.patterns(NameSort.VARIABLE), log.names());
    BitSet locks = matching(ignored.patterns(NameSort.LOCK), log.names());
    for (int event = 0; event < log.size(); event++) {
      Op op = log.op(event);
      if (dropped.contains(op)
          || (ignored.locations() && !log.hasLocationZero(event))
          || (ignored.dropsValues() && log.hasValue(event))
          || (op.operandSort() == NameSort.VARIABLE && variables.get(log.operand(event)))
          || (op.operandSort() == NameSort.LOCK && locks.get(log.operand(event)))) {
        throw reject(
            rule,
            "event %d, %s, has what the problem says was left out",
            event + 1,
            log.text(event));
      }
    }
  }

  private static BitSet matching(List<String> patterns, Names names) {
    BitSet matching = new BitSet();
    for (String pattern : patterns) {
      stopIfInterrupted();
      IntStream.range(0, names.size())
          .filter(name -> Ignored.matches(pattern, names.get(name)))
          .forEach(matching::set);
    }
    return matching;
  }
}
