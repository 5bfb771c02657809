package org.tracecert.api;

import org.tracecert.questions.expressions.MemberQuestion;

/**
 * Is a word in the language of an expression, up to reordering? This is the command {@code member}.
 */
public final class MemberQuery extends ExpressionQuery<MemberQuery, MemberResult> {
  private MemberQuery(String expression, String word) {
    super(expression, word);
  }

  private MemberQuery(Document expression, Document word) {
    super(expression, word);
  }

  /** Both are given as text, with spaces between the word's letters. */
  public static MemberQuery of(String expression, String word) {
    return new MemberQuery(expression, word);
  }

  /** The word is a list of letters or a recorded execution, as a file holds it. */
  public static MemberQuery of(Document expression, Document word) {
    return new MemberQuery(expression, word);
  }

  @Override
  Binding<?, MemberResult> bind(Documents documents) {
    return new Binding<>(new MemberQuestion(inputs(documents)), MemberResult::new);
  }
}
