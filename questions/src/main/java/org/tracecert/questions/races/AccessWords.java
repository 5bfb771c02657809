package org.tracecert.questions.races;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;

/** Describes some accesses of a log, each with its thread, its source line and its locks. */
final class AccessWords {
  /** Stands for the lines of a log whose file is not at hand. */
  static final IntToLongFunction NO_FILE = event -> event + 1L;

  private final Log log;
  private final IntToLongFunction line;
  private final Map<Integer, List<String>> locks = new HashMap<>();

  AccessWords(Log log, IntToLongFunction line, IntStream accesses) {
    this.log = log;
    this.line = line;
    BitSet wanted = new BitSet();
    accesses.forEach(wanted::set);
    Map<Integer, IntArrayList> acquiresOfThread = new HashMap<>();
    wanted.stream().forEach(access -> acquiresOfThread.put(log.thread(access), new IntArrayList()));
    for (int event = 0; event < wanted.length(); event++) {
      Op op = log.op(event);
      if (wanted.get(event) || op.operandSort() == NameSort.LOCK) {
        IntArrayList acquires = acquiresOfThread.get(log.thread(event));
        if (acquires != null) {
          follow(event, acquires);
        }
      }
    }
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as {@code event 5: T1 writes x at Bank.java:12, holding m}. */
  String of(int access) {
    List<String> held = locks.getOrDefault(access, List.of());
    return Printable.line(
        place(access)
            + ": "
            + log.names().get(log.thread(access))
            + (log.op(access) == Op.W ? " writes " : " reads ")
            + log.names().get(log.operand(access))
            + " at "
            + log.location(access)
            + ", holding "
            + (held.isEmpty() ? "no lock" : String.join(", ", held)));
  }

  private String place(int event) {
    long inFile = line.applyAsLong(event);
    return "event "
        + (event + 1)
        + (inFile == event + 1L ? "" : " (line " + inFile + " of the log)");
  }

  private void follow(int event, IntArrayList acquires) {
    switch (log.op(event)) {
      case ACQ, RACQ -> acquires.add(event);
      case REL -> release(event, Op.ACQ, acquires);
      case RREL -> release(event, Op.RACQ, acquires);
      case R, W -> locks.put(event, acquires.intStream().mapToObj(this::lock).distinct().toList());
      default -> {}
    }
  }

  private void release(int event, Op mode, IntArrayList acquires) {
    for (int at = acquires.size() - 1; at >= 0; at--) {
      int acquire = acquires.getInt(at);
      if (log.op(acquire) == mode && log.operand(acquire) == log.operand(event)) {
        acquires.removeInt(at);
        return;
      }
    }
  }

  private String lock(int acquire) {
    return log.names().get(log.operand(acquire)) + (log.op(acquire) == Op.RACQ ? " (shared)" : "");
  }
}
