package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.equivalence.check.EventStamps.mix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Names;

/** A recorded execution under {@code memory} or {@code tso}. Every rule takes linear time. */
record LogTrace(LogRelation relation, Ignored ignored, Log log) implements Trace {
  private static final Pattern TOKEN = Pattern.compile("([0-9]+)|.", Pattern.DOTALL);

  LogTrace {
    LogConditions.require(relation, ignored, log);
  }

  private static BitSet threads(Log log) {
    BitSet threads = new BitSet();
    for (int event = 0; event < log.size(); event++) {
      threads.set(log.thread(event));
    }
    return threads;
  }

  @Override
  public int size() {
    return log.size();
  }

  @Override
  public String text(int event) {
    return log.text(event);
  }

  @Override
  public IntToLongFunction letterHashes() {
    long[] names = EventStamps.hashes(log.names());
    long[] texts = EventStamps.hashes(log.texts());
    IntToLongFunction text = code -> code < 0 ? texts[~code] : code;
    return event -> {
      long action =
          mix(mix(names[log.thread(event)], log.op(event).ordinal()), names[log.operand(event)]);
      return mix(
          mix(action, text.applyAsLong(log.locationCode(event))),
          text.applyAsLong(log.valueCode(event)));
    };
  }

  @Override
  public SameLetter sameLetter(Trace other) {
    return log.sameLetter(((LogTrace) other).log)::test;
  }

  /**
   * The moves swap just those pairs that end in the other order, so none of them may be dependent.
   */
  @Override
  public void requireLegal(MovedOrder moved) {
    int[] order = moved.order;
    int[] position = new int[order.length];
    for (int p = 0; p < order.length; p++) {
      position[order[p]] = p;
    }
    LogFrontier before = new LogFrontier(relation, log);
    for (int event = 0; event < order.length; event++) {
      int latest = before.visit(event, position[event]);
      if (latest > position[event]) {
        throw moved.dependent(this, event, order[latest]);
      }
    }
    if (relation == LogRelation.TSO) {
      // A read from the buffer depends on other threads' commits once its own write has left the
      // buffer. A commit that passes it then shows only in the new order.
      LogFrontier after = new LogFrontier(relation, log);
      for (int event : order) {
        int latest = after.visit(event, event);
        if (latest > event) {
          throw moved.dependent(this, latest, event);
        }
      }
    }
  }

  @Override
  public boolean neverSwap(int one, int other) {
    return EventRules.dependent(relation, log, one, other);
  }

  /** Going left from each event, a dependent one must come no later than the first greater one. */
  @Override
  public int firstUnsupported(int[] order) {
    IntToLongFunction rank = ranks();
    LogFrontier frontier = new LogFrontier(relation, log);
    int[] decreasing = new int[order.length];
    int height = 0;
    for (int position = 0; position < order.length; position++) {
      int event = order[position];
      while (height > 0
          && rank.applyAsLong(order[decreasing[height - 1]]) < rank.applyAsLong(event)) {
        height--;
      }
      if (frontier.visit(event, position) < (height == 0 ? -1 : decreasing[height - 1])) {
        return position;
      }
      decreasing[height++] = position;
    }
    return -1;
  }

  @Override
  public IntBinaryOperator foataScan() {
    return new LogFrontier(relation, log)::visit;
  }

  /** By thread, then op. Events that agree in both are dependent, so their order never matters. */
  @Override
  public IntToLongFunction ranks() {
    Names names = log.names();
    int[] threads =
        threads(log).stream()
            .mapToObj(thread -> Map.entry(sortKey(names.get(thread)), thread))
            .sorted(Map.Entry.comparingByKey(Arrays::compare))
            .mapToInt(Map.Entry::getValue)
            .toArray();
    long[] rank = new long[names.size()];
    for (int i = 0; i < threads.length; i++) {
      rank[threads[i]] = i;
    }
    return event -> rank[log.thread(event)] << 8 | log.op(event).ordinal();
  }

  /**
   * Code points, with a run of digits as its value; then, for ties such as T01 and T1, as written.
   */
  private static int[] sortKey(String name) {
    IntStream.Builder key = IntStream.builder();
    for (Matcher token = TOKEN.matcher(name); token.find(); ) {
      if (token.group(1) == null) {
        key.add(token.group().codePointAt(0));
      } else {
        String digits = token.group().replaceFirst("^0+", "");
        digits.chars().forEach(key.add('0').add(digits.length()));
      }
    }
    name.codePoints().forEach(key.add(-1));
    return key.build().toArray();
  }
}
