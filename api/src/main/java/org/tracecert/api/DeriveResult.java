package org.tracecert.api;

import java.util.List;
import org.tracecert.questions.Result;
import org.tracecert.questions.expressions.DeriveAnswer;

/** The answer to a {@link DeriveQuery}. */
public final class DeriveResult extends QueryResult {
  private final DeriveAnswer answer;

  DeriveResult(Result.Answered<DeriveAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /**
   * The derivatives, in the syntax of expressions. A refined derivative is a list of expressions,
   * and any other is a list of one. Brzozowski's is a single sum, which may be {@code 0}.
   */
  public List<List<String>> derivatives() {
    return answer.derivatives();
  }
}
