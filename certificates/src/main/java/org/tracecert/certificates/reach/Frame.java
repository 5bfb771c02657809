package org.tracecert.certificates.reach;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top of a call stack.
 *
 * @param proc the running procedure; absent in the thread's own body
 * @param arguments the global locks that its parameters stand for
 * @param point the number of the next statement in that definition
 */
public record Frame(@Nullable String proc, List<String> arguments, int point) {
  /** Where every thread starts. */
  public static final Frame START = new Frame(null, List.of(), 0);

  /** The same frame at another point. */
  public Frame at(int otherPoint) {
    return new Frame(proc, arguments, otherPoint);
  }
}
