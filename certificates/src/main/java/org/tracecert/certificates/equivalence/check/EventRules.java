package org.tracecert.certificates.equivalence.check;

import java.util.function.IntBinaryOperator;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;

/** The relations {@code memory} and {@code tso}, stated for one pair of events. */
public final class EventRules {
  private EventRules() {}

  /** Whether two events can never be swapped, however the rest is reordered. */
  public static boolean dependent(LogRelation relation, Log log, int a, int b) {
    return dependent(relation, log, a, b, (commit, access) -> buffered(log, commit, access));
  }

  /**
   * Whether two events are dependent in a context.
   *
   * @param buffered for a commit and an access of one variable, how many writes to it the access's
   *     thread has in its buffer in that context
   */
  public static boolean dependent(
      LogRelation relation, Log log, int a, int b, IntBinaryOperator buffered) {
    return oneWay(relation, log, a, b, buffered) || oneWay(relation, log, b, a, buffered);
  }

  private static boolean oneWay(
      LogRelation relation, Log log, int a, int b, IntBinaryOperator buffered) {
    Op op = log.op(a);
    Op other = log.op(b);
    boolean sameOperand = log.operand(a) == log.operand(b);
    if ((log.thread(a) == log.thread(b) && (op == Op.COMMIT) == (other == Op.COMMIT))
        || (sameOperand && locksExclusively(op) && locks(other))
        || (forksOrJoins(op) && log.operand(a) == log.thread(b))) {
      return true;
    }
    return relation == LogRelation.MEMORY
        ? sameOperand && writes(op) && (writes(other) || onlyReads(other))
        : op == Op.COMMIT && withCommit(log, a, b, buffered);
  }

  private static boolean withCommit(Log log, int commit, int other, IntBinaryOperator buffered) {
    Op op = log.op(other);
    boolean sameThread = log.thread(commit) == log.thread(other);
    boolean sameVariable = log.operand(commit) == log.operand(other);
    boolean racing = sameVariable && (sameThread ? writes(op) : onlyReads(op));
    return (sameVariable && op == Op.COMMIT)
        || (sameThread && isFence(op))
        || (racing && buffered.applyAsInt(commit, other) <= 0);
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
        count += writes(log.op(e)) && e < access ? 1 : 0;
        count -= log.op(e) == Op.COMMIT && e < commit ? 1 : 0;
      }
    }
    return count;
  }

  static boolean onlyReads(Op op) {
    return op == Op.R || op == Op.VR;
  }

  public static boolean writes(Op op) {
    return op == Op.W || op == Op.VW || op == Op.RMW;
  }

  static boolean locksExclusively(Op op) {
    return op == Op.ACQ || op == Op.REL;
  }

  static boolean locks(Op op) {
    return locksExclusively(op) || op == Op.RACQ || op == Op.RREL;
  }

  static boolean forksOrJoins(Op op) {
    return op == Op.FORK || op == Op.JOIN;
  }

  static boolean isFence(Op op) {
    return locks(op) || forksOrJoins(op);
  }
}
