package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.certificates.reach.Location;
import org.tracecert.questions.reach.ReachQuestion;

/**
 * Can two threads of a lock program be at two labels at once? This is the command {@code reach}.
 */
public final class ReachQuery extends Query<ReachQuery, ReachResult> {
  private final Document program;
  private final Location first;
  private final Location second;

  private ReachQuery(Document program, Location first, Location second) {
    this.program = program;
    this.first = first;
    this.second = second;
  }

  public static ReachQuery of(
      Path program, String thread, String label, String otherThread, String otherLabel) {
    return of(Document.of(program), thread, label, otherThread, otherLabel);
  }

  public static ReachQuery of(
      Document program, String thread, String label, String otherThread, String otherLabel) {
    return new ReachQuery(
        program, new Location(thread, label), new Location(otherThread, otherLabel));
  }

  @Override
  Binding<?, ReachResult> bind(Documents documents) {
    return new Binding<>(
        new ReachQuestion(documents.open(program), first, second), ReachResult::new);
  }
}
