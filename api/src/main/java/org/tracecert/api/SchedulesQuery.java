package org.tracecert.api;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.questions.schedules.SchedulesQuestion;
import org.tracecert.questions.schedules.SchedulesQuestion.Extra;

/**
 * How many essentially different schedules has a PV program, and where can it deadlock? This is the
 * command {@code schedules}.
 */
public final class SchedulesQuery extends Query<SchedulesQuery, SchedulesResult> {
  private final Document program;
  private @Nullable Integer unroll;
  private boolean deadlocks = true;
  private boolean matrices;

  private SchedulesQuery(Document program) {
    this.program = program;
  }

  public static SchedulesQuery of(Path program) {
    return of(Document.of(program));
  }

  public static SchedulesQuery of(Document program) {
    return new SchedulesQuery(program);
  }

  /** Runs every loop exactly so many times, and counts the classes, as {@code --unroll}. */
  public SchedulesQuery unroll(int rounds) {
    unroll = rounds;
    return this;
  }

  /** Does not look for deadlocks, as {@code --no-deadlocks}. */
  public SchedulesQuery noDeadlocks() {
    deadlocks = false;
    return this;
  }

  /**
   * Also finds the holes and matrices, as {@code --matrices}. A program with a fork, a signal or a
   * loop that is not unrolled is then bad input.
   */
  public SchedulesQuery matrices() {
    matrices = true;
    return this;
  }

  @Override
  Binding<?, SchedulesResult> bind(Documents documents) {
    Set<Extra> extras = matrices ? Set.of(Extra.MATRICES) : Set.of();
    return new Binding<>(
        new SchedulesQuestion(documents.open(program), unroll, deadlocks, extras),
        SchedulesResult::new);
  }
}
