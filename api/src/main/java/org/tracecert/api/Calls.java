package org.tracecert.api;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Inquiry;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;

/**
 * Runs a call on a stack that is deep enough for nested input, and translates what it throws. A
 * checked exception passes through, and the caller must declare it.
 */
final class Calls {
  private Calls() {}

  static <T> T run(Callable<T> work) {
    return translated(() -> Task.run(work));
  }

  static <T> T run(TimeLimit limit, Callable<T> work) {
    return translated(() -> limit.run(work));
  }

  static <A extends Answer> Result.Answered<A> answer(Inquiry inquiry, Question<A> question) {
    Result<A> result = inquiry.ask(question, Inquiry.Observer.NOBODY);
    if (result instanceof Result.Failed<A> failed) {
      throw exception(failed.failure(), failed.warnings());
    }
    return (Result.Answered<A>) result;
  }

  private static <T> T translated(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Failure failure = Failure.of(e);
      if (failure.status() == Status.FAULT) {
        throw e;
      }
      throw exception(failure, List.of());
    }
  }

  static RuntimeException exception(Failure failure, List<Warning> warnings) {
    List<String> texts = warnings.stream().map(Warning::text).toList();
    return switch (failure.status()) {
      case UNKNOWN ->
          new UnknownException(
              failure.isOutOfMemory() ? "out of memory; give java a larger -Xmx" : failure.reason(),
              texts);
      case FAULT -> new IllegalStateException(failure.reason());
      default -> new BadInputException(failure.reason(), texts);
    };
  }
}
