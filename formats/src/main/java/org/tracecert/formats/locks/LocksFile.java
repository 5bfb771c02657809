package org.tracecert.formats.locks;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.Token;

/** A lock program, and where in its file each of its statement objects stands. */
public final class LocksFile {
  private final Input input;
  private final LockProgram program;
  private final IdentityHashMap<LockStatement, Token> starts;

  LocksFile(Input input, LockProgram program, IdentityHashMap<LockStatement, Token> starts) {
    this.input = input;
    this.program = program;
    this.starts = starts;
  }

  public LockProgram program() {
    return program;
  }

  /** The line of one of this program's statements. */
  public int line(LockStatement statement) {
    return input.lineAt(start(statement).offset());
  }

  /** An error at one of this program's statements. */
  public InputException error(LockStatement statement, String cause) {
    return input.errorAt(start(statement).offset(), cause);
  }

  /** Notes a likely slip at one of this program's statements. */
  public void warn(LockStatement statement, String cause) {
    input.warnAt(start(statement).offset(), cause);
  }

  private Token start(LockStatement statement) {
    return Objects.requireNonNull(starts.get(statement), "a statement of another program");
  }
}
