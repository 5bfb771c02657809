package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.questions.races.RacePairQuestion;

/**
 * Does any correct reordering make two accesses race? This is the command {@code races --pair}. The
 * events are numbered from 1, and may come in either order.
 */
public final class RacePairQuery extends Query<RacePairQuery, RacePairResult> {
  private final Document log;
  private final int one;
  private final int other;

  private RacePairQuery(Document log, int one, int other) {
    this.log = log;
    this.one = one;
    this.other = other;
  }

  public static RacePairQuery of(Path log, int one, int other) {
    return of(Document.of(log), one, other);
  }

  public static RacePairQuery of(Document log, int one, int other) {
    return new RacePairQuery(log, one, other);
  }

  @Override
  Binding<?, RacePairResult> bind(Documents documents) {
    return new Binding<>(
        new RacePairQuestion(documents.open(log), one, other), RacePairResult::new);
  }
}
