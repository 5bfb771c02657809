package org.tracecert.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.tracecert.questions.equivalence.ClassesQuestion;

/** Which of many runs are equivalent? This is the command {@code classes}. */
public final class ClassesQuery extends TraceQuery<ClassesQuery, ClassesResult> {
  private final List<Document> runs;
  private boolean rename;

  private ClassesQuery(List<Document> runs) {
    this.runs = runs;
  }

  /** Each path is a run, or a folder of runs. */
  public static ClassesQuery of(Path... runs) {
    return of(Arrays.stream(runs).map(Document::of).toList());
  }

  public static ClassesQuery of(List<Document> runs) {
    return new ClassesQuery(List.copyOf(runs));
  }

  /** Allows a one-to-one renaming of threads, variables and locks. */
  public ClassesQuery rename() {
    rename = true;
    return this;
  }

  @Override
  Binding<?, ClassesResult> bind(Documents documents) {
    return new Binding<>(
        new ClassesQuestion(
            runs.stream().map(documents::open).toList(),
            chosenRelation(documents),
            ignored(),
            rename),
        ClassesResult::new);
  }
}
