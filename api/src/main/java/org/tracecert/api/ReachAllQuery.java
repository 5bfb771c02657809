package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.questions.reach.AllPairsQuestion;

/** At which pairs of labels can two threads be at once? This is the command {@code reach --all}. */
public final class ReachAllQuery extends Query<ReachAllQuery, ReachAllResult> {
  private final Document program;

  private ReachAllQuery(Document program) {
    this.program = program;
  }

  public static ReachAllQuery of(Path program) {
    return of(Document.of(program));
  }

  public static ReachAllQuery of(Document program) {
    return new ReachAllQuery(program);
  }

  @Override
  Binding<?, ReachAllResult> bind(Documents documents) {
    return new Binding<>(new AllPairsQuestion(documents.open(program)), ReachAllResult::new);
  }
}
