package org.tracecert.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.NormalizeAnswer;

/** The answer to a {@link NormalizeQuery}. Events are spelled as their file has them. */
public final class NormalizeResult extends QueryResult {
  private final NormalizeAnswer answer;

  NormalizeResult(Result.Answered<NormalizeAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** The events in the order of the normal form. */
  public List<String> word() {
    return Arrays.stream(answer.order()).mapToObj(answer.events().text()).toList();
  }

  /** The steps of a Foata form. A lexicographic form counts as one step. */
  public List<List<String>> steps() {
    List<String> word = word();
    List<List<String>> steps = new ArrayList<>();
    int start = 0;
    for (int size : answer.stepSizes()) {
      steps.add(word.subList(start, start + size));
      start += size;
    }
    return List.copyOf(steps);
  }
}
