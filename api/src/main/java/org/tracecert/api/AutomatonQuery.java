package org.tracecert.api;

import org.jspecify.annotations.Nullable;
import org.tracecert.questions.expressions.AutomatonQuestion;
import org.tracecert.questions.expressions.ExpressionRanks;

/**
 * Which automaton accepts the language of an expression, up to reordering? This is the command
 * {@code automaton}.
 */
public final class AutomatonQuery extends ExpressionQuery<AutomatonQuery, AutomatonResult> {
  private @Nullable Integer rank;

  private AutomatonQuery(Document expression) {
    super(expression, Document.ofText("word", ""));
  }

  /** The expression is given as text. */
  public static AutomatonQuery of(String expression) {
    return of(Document.ofText("expression", expression));
  }

  public static AutomatonQuery of(Document expression) {
    return new AutomatonQuery(expression);
  }

  /** Builds the refined automaton, truncated to scatterings in at most this many blocks. */
  public AutomatonQuery rank(int limit) {
    rank = limit;
    return this;
  }

  @Override
  Binding<?, AutomatonResult> bind(Documents documents) {
    ExpressionRanks.requireForAutomaton(rank);
    return new Binding<>(new AutomatonQuestion(inputs(documents), rank), AutomatonResult::new);
  }
}
