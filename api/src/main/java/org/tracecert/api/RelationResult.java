package org.tracecert.api;

import java.util.Optional;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.RelationAnswer;

/** The answer to a {@link RelationQuery}. */
public final class RelationResult extends QueryResult {
  private final RelationAnswer answer;

  RelationResult(Result.Answered<RelationAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean coherent() {
    return passed();
  }

  /** The letters and the context that break a condition, if any do. */
  public Optional<String> counterexample() {
    return answer.counterexample();
  }

  @Override
  public String explanation() {
    return verdict() + counterexample().map(example -> ": " + example).orElse("");
  }
}
