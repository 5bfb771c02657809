package org.tracecert.engines.expressions;

import java.util.function.IntUnaryOperator;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;

/** The relations {@code memory} and {@code tso}, on the events of an alphabet. */
record EventSwaps(LogRelation relation, Log events) {
  /** {@code buffered} gives a thread's number of buffered writes to the variable of both events. */
  boolean maySwap(int a, int b, IntUnaryOperator buffered) {
    return !holds(a, b, buffered) && !holds(b, a, buffered);
  }

  /** How many writes the event adds to its thread's buffer. */
  int bufferGrowth(int event) {
    if (relation == LogRelation.MEMORY) {
      return 0;
    }
    return switch (events.op(event)) {
      case W, VW, RMW -> 1;
      case COMMIT -> -1;
      default -> 0;
    };
  }

  /** Whether {@code a} keeps its order with {@code b}. */
  private boolean holds(int a, int b, IntUnaryOperator buffered) {
    Op other = events.op(b);
    boolean sameOperand = events.operand(a) == events.operand(b);
    if (events.op(a) == Op.COMMIT) {
      return commitHolds(a, b, buffered);
    }
    if (events.thread(a) == events.thread(b) && other != Op.COMMIT) {
      return true;
    }
    return switch (events.op(a)) {
      case W, VW, RMW ->
          relation == LogRelation.MEMORY && sameOperand && other.operandSort() == NameSort.VARIABLE;
      case ACQ, REL -> sameOperand && other.operandSort() == NameSort.LOCK && other != Op.REQ;
      case FORK, JOIN -> events.operand(a) == events.thread(b);
      default -> false;
    };
  }

  private boolean commitHolds(int commit, int b, IntUnaryOperator buffered) {
    boolean own = events.thread(commit) == events.thread(b);
    boolean sameVariable = events.operand(commit) == events.operand(b);
    return switch (events.op(b)) {
      case COMMIT -> own || sameVariable;
      case ACQ, REL, RACQ, RREL, FORK, JOIN -> own;
      case W, VW, RMW -> own && sameVariable && buffered.applyAsInt(events.thread(b)) <= 0;
      case R, VR -> !own && sameVariable && buffered.applyAsInt(events.thread(b)) <= 0;
      default -> false;
    };
  }
}
