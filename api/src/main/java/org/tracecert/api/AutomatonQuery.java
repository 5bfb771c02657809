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
  private boolean leastRank;
  private boolean partial;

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

  /** Seeks the least uniform rank, and builds the refined automaton of that rank. */
  public AutomatonQuery leastRank() {
    leastRank = true;
    return this;
  }

  /**
   * Where no automaton is found, gives a result with a {@link QueryResult#limit} in place of an
   * {@link UnknownException}. It has what was proved of the stars and the rank, and an automaton of
   * one state.
   */
  public AutomatonQuery allowPartial() {
    partial = true;
    return this;
  }

  @Override
  Binding<?, AutomatonResult> bind(Documents documents) {
    ExpressionRanks.requireForAutomaton(rank, leastRank);
    return new Binding<>(
        new AutomatonQuestion(inputs(documents), rank, leastRank, partial), AutomatonResult::new);
  }
}
