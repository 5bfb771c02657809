package org.tracecert.questions;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;

/**
 * Takes a question from its inputs to a checked result.
 *
 * @param timeout the time for reading, searching and checking together
 * @param checking false under {@code --no-check}
 * @param strict whether a warning is an error
 */
public record Inquiry(
    @Nullable Duration timeout, @Nullable Long maxStates, boolean checking, boolean strict) {
  public Inquiry(@Nullable Duration timeout, @Nullable Long maxStates, boolean checking) {
    this(timeout, maxStates, checking, false);
  }

  /** Is told how far an inquiry has come, on the thread that does the work. */
  public interface Observer {
    Observer NOBODY = new Observer() {};

    /** Reading begins, and the search follows. Any thread may ask for its count of states. */
    default void solving(List<Input> inputs, LongSupplier statesSoFar) {}

    default void checking() {}
  }

  /** Bad input, limits and faults come back as {@link Result.Failed}. */
  public <A extends Answer> Result<A> ask(Question<A> question, Observer observer) {
    Budget budget = new Budget(timeout, maxStates);
    observer.solving(question.inputs(), budget::progress);
    try {
      return Watchdog.limit(timeout, budget::exhausted, () -> answer(question, budget, observer));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new Result.Failed<>(Failure.of(e), Warning.grouped(question.warnings()));
    }
  }

  private <A extends Answer> Result<A> answer(
      Question<A> question, Budget budget, Observer observer) {
    Posed<A> posed = question.read();
    refuseWarnings(question);
    A answer = posed.search().apply(budget);
    refuseWarnings(question);
    List<Source> sources =
        question.inputs().stream().flatMap(input -> input.source().stream()).toList();
    if (!checking) {
      return new Result.Unchecked<>(answer, sources, Warning.grouped(question.warnings()));
    }
    observer.checking();
    return new Result.Proved<>(
        answer,
        Checked.byChecking(answer.certificate()),
        sources,
        Warning.grouped(question.warnings()));
  }

  private void refuseWarnings(Question<?> question) {
    Optional<Failure> failure = strict ? Failure.ofWarnings(question.warnings()) : Optional.empty();
    if (failure.isPresent()) {
      throw new InputException(failure.get().reason());
    }
  }
}
