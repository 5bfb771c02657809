package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.questions.atomicity.AtomicityQuestion;

/** Could each block of a log have run undisturbed? This is the command {@code atomicity}. */
public final class AtomicityQuery extends Query<AtomicityQuery, AtomicityResult> {
  private final Document log;

  private AtomicityQuery(Document log) {
    this.log = log;
  }

  public static AtomicityQuery of(Path log) {
    return of(Document.of(log));
  }

  public static AtomicityQuery of(Document log) {
    return new AtomicityQuery(log);
  }

  @Override
  Binding<?, AtomicityResult> bind(Documents documents) {
    return new Binding<>(new AtomicityQuestion(documents.open(log)), AtomicityResult::new);
  }
}
