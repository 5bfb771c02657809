package org.tracecert.api;

import java.util.List;
import org.tracecert.questions.Result;
import org.tracecert.questions.races.RaceAuditAnswer;

/** The answer to a {@link RaceAuditQuery}. Events are numbered from 1, in the order of the log. */
public final class RaceAuditResult extends QueryResult {
  private final RaceAuditAnswer answer;

  RaceAuditResult(Result.Answered<RaceAuditAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** Whether the report has no spurious entry, and misses no racy event. */
  public boolean confirmed() {
    return passed();
  }

  /** The events of the entries that are no races. That of a pair is the later one. */
  public List<Integer> spurious() {
    return RacesResult.numbers(answer.spurious(), 0);
  }

  /** The reported pairs that are no races, each with the earlier event first. */
  public List<List<Integer>> spuriousPairs() {
    return answer.spuriousPairs();
  }

  /** The racy events for which the report has no confirmed entry. */
  public List<Integer> missed() {
    return RacesResult.numbers(answer.missed(), 0);
  }

  @Override
  public String explanation() {
    return String.join("\n", answer.lines(RacesResult.MOST_EXPLAINED));
  }
}
