package org.tracecert.api;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.questions.Inquiry;

/**
 * A question with its options, as one command takes them. Each option changes the query and returns
 * it. Nothing is read until the query is answered, which may be done more than once.
 *
 * @param <Q> the query's own type
 * @param <R> its result
 */
public abstract class Query<Q extends Query<Q, R>, R extends QueryResult> {
  private @Nullable Duration timeout;
  private @Nullable Long maxStates;

  private boolean strict;

  Query() {}

  abstract Binding<?, R> bind(Documents documents);

  /** The time for reading, searching and checking, as {@code --timeout}. */
  public final Q timeout(Duration limit) {
    timeout = Objects.requireNonNull(limit);
    return self();
  }

  /** The states of each search, as {@code --max-states}. */
  public final Q maxStates(long limit) {
    if (limit < 1) {
      throw new BadInputException("the limit on states must be at least 1");
    }
    maxStates = limit;
    return self();
  }

  /** Takes a warning for an error, as {@code --strict}. */
  public final Q strict() {
    strict = true;
    return self();
  }

  /**
   * Reads the inputs, searches, and has the checker verify the answer.
   *
   * @throws BadInputException if an input or an option cannot be used
   * @throws UnknownException if a limit is reached before there is anything to certify
   */
  public final R answer() {
    return ask(true);
  }

  /** As {@link #answer}, without the checker. The result says so. */
  public final R answerUnchecked() {
    return ask(false);
  }

  /** Only reads the inputs, for {@link Tracecert#solve} or to compare a certificate with. */
  public final Problem problem() {
    return Calls.run(() -> Problem.read(bind(new Documents()).question()));
  }

  private R ask(boolean checking) {
    return Calls.run(
        () -> bind(new Documents()).ask(new Inquiry(timeout, maxStates, checking, strict)));
  }

  @SuppressWarnings("unchecked") // Each subclass names itself as Q.
  final Q self() {
    return (Q) this;
  }
}
