package org.tracecert.formats.locks;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** A lock program, and where in its file each of its statement objects stands. */
public final class LocksFile {
  private final Input input;
  private final LockProgram program;
  private final IdentityHashMap<LockStatement, Integer> starts;

  LocksFile(Input input, LockProgram program, IdentityHashMap<LockStatement, Integer> starts) {
    this.input = input;
    this.program = program;
    this.starts = starts;
  }

  public LockProgram program() {
    return program;
  }

  /** Whether {@code sync} blocks have made copies of the procedure or process of this name. */
  public boolean hasCopies(boolean proc, String name) {
    String second = name + ReentrantBlocks.COPY_MARK + 2;
    return (proc ? program.procs() : program.processes())
        .stream().anyMatch(definition -> definition.name().equals(second));
  }

  /** The line of one of this program's statements. */
  public int line(LockStatement statement) {
    return input.lineAt(offset(statement));
  }

  /** An error at one of this program's statements. */
  public InputException error(LockStatement statement, String cause) {
    return input.errorAt(offset(statement), cause);
  }

  /** Notes a likely slip at one of this program's statements. */
  public void warn(LockStatement statement, String cause) {
    input.warnAt(offset(statement), cause);
  }

  private int offset(LockStatement statement) {
    return Objects.requireNonNull(starts.get(statement), "a statement of another program");
  }
}
