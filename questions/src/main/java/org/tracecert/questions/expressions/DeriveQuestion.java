package org.tracecert.questions.expressions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.engines.expressions.DerivativesEngine;
import org.tracecert.formats.Input;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** What are the reordering derivatives of an expression along a word? */
public record DeriveQuestion(ExpressionSource source, Style style, @Nullable Integer rank)
    implements Question<DeriveAnswer> {
  @Override
  public List<Input> inputs() {
    return source.inputs();
  }

  @Override
  public Posed<DeriveAnswer> read() {
    DerivativesCertificate.Problem problem = source.readFixed().derivatives(style, rank);
    return new Posed<>(
        problem, budget -> new DeriveAnswer(DerivativesEngine.solve(problem, budget)));
  }
}
