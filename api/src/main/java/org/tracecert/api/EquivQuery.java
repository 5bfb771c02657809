package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.questions.equivalence.EquivQuestion;

/** Are two executions the same up to reordering? This is the command {@code equiv}. */
public final class EquivQuery extends TraceQuery<EquivQuery, EquivResult> {
  private final Document left;
  private final Document right;

  private boolean rename;

  private EquivQuery(Document left, Document right) {
    this.left = left;
    this.right = right;
  }

  public static EquivQuery of(Path left, Path right) {
    return of(Document.of(left), Document.of(right));
  }

  public static EquivQuery of(Document left, Document right) {
    return new EquivQuery(left, right);
  }

  /** Allows a one-to-one renaming of threads, variables and locks. */
  public EquivQuery rename() {
    rename = true;
    return this;
  }

  @Override
  Binding<?, EquivResult> bind(Documents documents) {
    return new Binding<>(
        new EquivQuestion(
            documents.open(left),
            documents.open(right),
            chosenRelation(documents),
            ignored(),
            rename),
        EquivResult::new);
  }
}
