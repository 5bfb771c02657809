package org.tracecert.certificates.equivalence.check;

import java.util.Optional;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;

/** The relations {@code memory} and {@code tso}, stated for one pair of events. */
public final class EventRules {
  private EventRules() {}

  /** Why two events can never be swapped, however the rest is reordered. Empty if they can. */
  public static Optional<String> dependence(LogRelation relation, Log log, int a, int b) {
    return oneWay(relation, log, a, b).or(() -> oneWay(relation, log, b, a));
  }

  private static Optional<String> oneWay(LogRelation relation, Log log, int a, int b) {
    Op op = log.op(a);
    String operand = log.names().get(log.operand(a));
    boolean sameThread = log.thread(a) == log.thread(b);
    boolean sameOperand = log.operand(a) == log.operand(b);
    if (sameThread && (op == Op.COMMIT) == (log.op(b) == Op.COMMIT)) {
      return Optional.of(
          (op == Op.COMMIT ? "both leave the store buffer of " : "both are in thread ")
              + log.names().get(log.thread(a)));
    }
    if (sameOperand && locks(op) && locks(log.op(b))) {
      return Optional.of("both acquire or release the lock " + operand);
    }
    if (forksOrJoins(op) && log.operand(a) == log.thread(b)) {
      return Optional.of("one " + op.text() + "s the other's thread, " + operand);
    }
    if (relation == LogRelation.MEMORY) {
      return when(
          sameOperand && op == Op.W && (log.op(b) == Op.W || log.op(b) == Op.R),
          "both access " + operand + " and one writes");
    }
    return op == Op.COMMIT ? withCommit(log, a, b) : Optional.empty();
  }

  private static Optional<String> withCommit(Log log, int commit, int other) {
    String variable = log.names().get(log.operand(commit));
    boolean sameThread = log.thread(commit) == log.thread(other);
    boolean sameVariable = log.operand(commit) == log.operand(other);
    return switch (log.op(other)) {
      case COMMIT -> when(sameVariable, "both write " + variable + " to memory");
      case W ->
          when(
              sameThread && sameVariable && buffered(log, commit, other) <= 0,
              "a write to " + variable + " is committed after it is made");
      case R ->
          when(
              !sameThread && sameVariable && buffered(log, commit, other) <= 0,
              "one writes " + variable + " to memory and the other reads it from memory");
      default ->
          when(
              sameThread && isFence(log.op(other)),
              "a thread's commits keep their order with its " + log.op(other).text());
    };
  }

  /**
   * How many writes to its variable the access's thread has in its buffer when the access and the
   * commit stand side by side. It is the same in every equivalent execution: the thread's writes
   * keep their order with the access, and its commits of that variable keep theirs with the commit.
   */
  private static int buffered(Log log, int commit, int access) {
    int count = 0;
    for (int e = 0; e < log.size(); e++) {
      if (log.thread(e) == log.thread(access) && log.operand(e) == log.operand(access)) {
        count += log.op(e) == Op.W && e < access ? 1 : 0;
        count -= log.op(e) == Op.COMMIT && e < commit ? 1 : 0;
      }
    }
    return count;
  }

  static boolean locks(Op op) {
    return op == Op.ACQ || op == Op.REL;
  }

  static boolean forksOrJoins(Op op) {
    return op == Op.FORK || op == Op.JOIN;
  }

  static boolean isFence(Op op) {
    return locks(op) || forksOrJoins(op);
  }

  private static Optional<String> when(boolean holds, String reason) {
    return holds ? Optional.of(reason) : Optional.empty();
  }
}
