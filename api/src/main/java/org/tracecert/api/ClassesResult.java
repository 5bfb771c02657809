package org.tracecert.api;

import java.util.List;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.ClassesAnswer;

/** The answer to a {@link ClassesQuery}. */
public final class ClassesResult extends QueryResult {
  private static final int MOST_CONTRASTS = 20;

  private final ClassesAnswer answer;

  ClassesResult(Result.Answered<ClassesAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** The names of each class's runs. Both are in order of first appearance. */
  public List<List<String>> classes() {
    return answer.classes();
  }

  /** Each class's size and a run of it, and what tells it from the largest class. */
  @Override
  public String explanation() {
    return String.join("\n", answer.lines(MOST_CONTRASTS));
  }
}
