package org.tracecert.formats.logs;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Names;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.formats.Input;

/** Takes the events of any format, drops the ignored ones, and follows the store buffers. */
final class EventCollector {
  private final Input input;
  private final boolean binary;
  private final boolean tso;
  private final Ignored ignored;
  private final Set<Op> dropped = EnumSet.noneOf(Op.class);
  private final IgnoredNames ignoredNames;
  private final Log.Builder builder = new Log.Builder();
  private final Places places = new Places();
  private final IntArrayList forksAndJoins = new IntArrayList();
  private final Map<Integer, IntArrayFIFOQueue> buffers = new HashMap<>();
  private boolean anyDropped;

  EventCollector(Input input, boolean binary, LogRelation relation, Ignored ignored) {
    this.input = input;
    this.binary = binary;
    this.tso = relation == LogRelation.TSO;
    this.ignored = ignored;
    dropped.addAll(ignored.ops());
    ignoredNames = new IgnoredNames(ignored, builder.log().names());
  }

  Log.Builder builder() {
    return builder;
  }

  boolean keepsLocations() {
    return !ignored.locations();
  }

  boolean keepsValues() {
    return !ignored.dropsValues();
  }

  /** Adds an event, and returns why it cannot happen here, or null. */
  @Nullable String add(long line, int thread, Op op, int operand, int location, int value) {
    if (dropped.contains(op) || ignoredNames.has(op.operandSort(), operand)) {
      anyDropped = true;
      return null;
    }
    int event = builder.log().size();
    if (event == Log.MAX_EVENTS) {
      return "more than the limit of " + Log.MAX_EVENTS + " events";
    }
    builder.add(thread, op, operand, location, value);
    places.add(event, line);
    if (op == Op.FORK || op == Op.JOIN) {
      forksAndJoins.add(event);
    } else if (tso && (op == Op.W || op == Op.VW || op == Op.RMW)) {
      buffer(thread).enqueue(operand);
    }
    return op == Op.COMMIT ? commit(thread, operand) : null;
  }

  private @Nullable String commit(int thread, int variable) {
    if (!tso) {
      return "commit is an op of --relation tso";
    }
    Names names = builder.log().names();
    if (buffer(thread).isEmpty()) {
      return names.get(thread) + " has no buffered write to commit";
    }
    int oldest = buffer(thread).dequeueInt();
    return oldest == variable
        ? null
        : "a store buffer is first in, first out, and the oldest write of "
            + names.get(thread)
            + " is to "
            + names.get(oldest);
  }

  private IntArrayFIFOQueue buffer(int thread) {
    return buffers.computeIfAbsent(thread, unused -> new IntArrayFIFOQueue());
  }

  /** {@code fork(9)} means the thread {@code T9}, unless the log has a thread that is called 9. */
  LogFile finish() {
    Log log = builder.log();
    BitSet threads = new BitSet();
    for (int event = 0; !forksAndJoins.isEmpty() && event < log.size(); event++) {
      threads.set(log.thread(event));
    }
    BitSet shortened = new BitSet();
    for (int event : forksAndJoins) {
      String name = log.names().get(log.operand(event));
      if (!threads.get(log.operand(event)) && name.chars().allMatch(c -> c >= '0' && c <= '9')) {
        builder.setOperand(event, builder.name("T" + name));
        shortened.set(event);
      }
    }
    LogFile file =
        new LogFile(
            input, binary, builder.build(), places, shortened, ignoredNames.unusedPatterns());
    if (log.size() == 0) {
      input.warn(anyDropped ? "every event of this log is ignored" : "this log has no events");
    } else {
      LogSlips.warnOf(file, tso, dropped, !anyDropped);
    }
    return file;
  }
}
