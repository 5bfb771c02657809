package org.tracecert.api;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.questions.expressions.DeriveQuestion;
import org.tracecert.questions.expressions.ExpressionRanks;

/** What are the derivatives of an expression along a word? This is the command {@code derive}. */
public final class DeriveQuery extends ExpressionQuery<DeriveQuery, DeriveResult> {
  private Style style = Style.ANTIMIROV;
  private @Nullable Integer rank;

  private DeriveQuery(String expression, String word) {
    super(expression, word);
  }

  private DeriveQuery(Document expression, Document word) {
    super(expression, word);
  }

  /** Both are given as text, with spaces between the word's letters. */
  public static DeriveQuery of(String expression, String word) {
    return new DeriveQuery(expression, word);
  }

  /** The word is a list of letters or a recorded execution, as a file holds it. */
  public static DeriveQuery of(Document expression, Document word) {
    return new DeriveQuery(expression, word);
  }

  /** {@code brzozowski}, {@code antimirov}, which is the default, or {@code refined}. */
  public DeriveQuery kind(String name) {
    style = OptionWords.of(Style.class, name);
    return this;
  }

  /** Keeps refined derivatives to at most {@code limit + 1} expressions. */
  public DeriveQuery rank(int limit) {
    rank = limit;
    return this;
  }

  @Override
  Binding<?, DeriveResult> bind(Documents documents) {
    ExpressionRanks.requireForDerivatives(style, rank);
    return new Binding<>(new DeriveQuestion(inputs(documents), style, rank), DeriveResult::new);
  }
}
