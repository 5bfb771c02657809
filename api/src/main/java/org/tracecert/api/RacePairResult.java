package org.tracecert.api;

import java.util.List;
import java.util.Optional;
import org.tracecert.questions.Result;
import org.tracecert.questions.races.RacePairAnswer;

/** The answer to a {@link RacePairQuery}. */
public final class RacePairResult extends QueryResult {
  private final RacePairAnswer answer;

  RacePairResult(Result.Answered<RacePairAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean raceFree() {
    return passed();
  }

  /** If they race: the events, numbered from 1, of a correct reordering that leaves both next. */
  public Optional<List<Integer>> reordering() {
    return answer.reordering().map(run -> RacesResult.numbers(run, 1));
  }

  @Override
  public String explanation() {
    return String.join("\n", answer.lines());
  }
}
