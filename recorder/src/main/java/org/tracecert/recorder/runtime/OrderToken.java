package org.tracecert.recorder.runtime;

import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.RecordedLogWriter;

/**
 * A variable that one strand wrote with {@code vw}. Reading it with {@code vr} orders the reader
 * after that write and after nothing else.
 */
public final class OrderToken {
  final String variable;
  final String writer;
  final RecordedLogWriter log;

  /** The location of the write, while the log does not have it yet. */
  private @Nullable String unwrittenAt;

  OrderToken(String variable, String writer, RecordedLogWriter log, String location) {
    unwrittenAt = location;
    this.variable = variable;
    this.writer = writer;
    this.log = log;
  }

  /**
   * Logs the write, unless that is done. The writer must have logged nothing since it made the
   * token.
   */
  void write() {
    if (unwrittenAt != null) {
      log.event(
          writer,
          LogOp.VOLATILE_WRITE,
          variable,
          "",
          RecordedLogWriter.NO_INDEX,
          unwrittenAt,
          null);
      unwrittenAt = null;
    }
  }

  public String variable() {
    return variable;
  }
}
