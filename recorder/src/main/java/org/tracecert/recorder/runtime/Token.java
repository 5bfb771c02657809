package org.tracecert.recorder.runtime;

import org.tracecert.recorder.log.LogWriter;

/**
 * A variable that one strand wrote with {@code vw}. Reading it with {@code vr} orders the reader
 * after that write and after nothing else.
 */
public final class Token {
  final String variable;
  final String writer;
  final LogWriter log;

  Token(String variable, String writer, LogWriter log) {
    this.variable = variable;
    this.writer = writer;
    this.log = log;
  }

  public String variable() {
    return variable;
  }
}
