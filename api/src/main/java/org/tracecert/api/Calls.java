package org.tracecert.api;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.tasks.OutOfTime;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.InputException;

/**
 * Runs a call on a stack that is deep enough for nested input, and translates what it throws. A
 * checked exception passes through, and the caller must declare it.
 */
final class Calls {
  private Calls() {}

  static <T> T run(Callable<T> work) {
    return translated(() -> Task.run(work));
  }

  /** Without a limit, as {@link #run(Callable)}. */
  static <T> T run(@Nullable TimeLimit limit, Callable<T> work) {
    return limit == null ? run(work) : translated(() -> limit.run(work));
  }

  private static <T> T translated(Supplier<T> call) {
    try {
      return call.get();
    } catch (InputException e) {
      throw new BadInputException(e.getMessage());
    } catch (LimitReached | OutOfTime e) {
      throw new UnknownException(e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new UnknownException("out of memory; give java a larger -Xmx");
    } catch (StackOverflowError e) {
      throw new UnknownException("the work went deeper than the stack allows");
    }
  }
}
