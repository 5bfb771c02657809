package org.tracecert.questions.equivalence;

import java.util.Optional;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;

/** Says in words why two events of a log are dependent. */
final class DependenceReason {
  private DependenceReason() {}

  /** The two events have to be dependent. */
  static String of(LogRelation relation, Log log, int a, int b) {
    return oneWay(relation, log, a, b).or(() -> oneWay(relation, log, b, a)).orElseThrow();
  }

  private static Optional<String> oneWay(LogRelation relation, Log log, int a, int b) {
    Op op = log.op(a);
    NameSort sort = op.operandSort();
    String operand = log.names().get(log.operand(a));
    boolean sameOperand = log.operand(a) == log.operand(b) && sort == log.op(b).operandSort();
    if (log.thread(a) == log.thread(b) && (op == Op.COMMIT) == (log.op(b) == Op.COMMIT)) {
      return Optional.of(
          (op == Op.COMMIT ? "both leave the store buffer of " : "both are in thread ")
              + log.names().get(log.thread(a)));
    }
    if (sort == NameSort.THREAD && log.operand(a) == log.thread(b)) {
      return Optional.of("one " + op.text() + "s the other's thread, " + operand);
    }
    if (sameOperand && sort == NameSort.LOCK) {
      return Optional.of("both acquire or release the lock " + operand);
    }
    if (sameOperand && sort == NameSort.VARIABLE && relation == LogRelation.MEMORY) {
      return Optional.of("both access " + operand + " and one writes");
    }
    return op == Op.COMMIT && (sameOperand || log.thread(a) == log.thread(b))
        ? Optional.of(withCommit(operand, log.op(b)))
        : Optional.empty();
  }

  private static String withCommit(String variable, Op other) {
    return switch (other) {
      case COMMIT -> "both write " + variable + " to memory";
      case W, VW, RMW -> "a write to " + variable + " is committed after it is made";
      case R, VR -> "one writes " + variable + " to memory and the other reads it from memory";
      default -> "a thread's commits keep their order with its " + other.text();
    };
  }
}
