package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.questions.equivalence.NormalizeQuestion;

/** What is the canonical form of an execution? This is the command {@code normalize}. */
public final class NormalizeQuery extends TraceQuery<NormalizeQuery, NormalizeResult> {
  private final Document trace;
  private final NormalFormProblem.Form form;

  private NormalizeQuery(Document trace, NormalFormProblem.Form form) {
    this.trace = trace;
    this.form = form;
  }

  /** The form is {@code foata} or {@code lex}. */
  public static NormalizeQuery of(Path trace, String form) {
    return of(Document.of(trace), form);
  }

  /** The form is {@code foata} or {@code lex}. */
  public static NormalizeQuery of(Document trace, String form) {
    return new NormalizeQuery(trace, OptionWords.of(NormalFormProblem.Form.class, form));
  }

  @Override
  Binding<?, NormalizeResult> bind(Documents documents) {
    return new Binding<>(
        new NormalizeQuestion(documents.open(trace), form, chosenRelation(documents), ignored()),
        NormalizeResult::new);
  }
}
