package org.tracecert.recorder.log;

/** The operations of a log. */
public enum LogOp {
  READ("r"),
  WRITE("w"),
  VOLATILE_READ("vr"),
  VOLATILE_WRITE("vw"),
  UPDATE("rmw"),
  ACQUIRE("acq"),
  RELEASE("rel"),
  SHARED_ACQUIRE("racq"),
  SHARED_RELEASE("rrel"),
  FORK("fork"),
  JOIN("join"),
  BEGIN("begin"),
  END("end");

  /** What stands between an event's thread and its operand. */
  final String opening;

  LogOp(String word) {
    opening = "|" + word + "(";
  }
}
