package org.tracecert.api;

import java.util.List;
import java.util.StringJoiner;
import org.tracecert.certificates.reach.Location;
import org.tracecert.questions.Result;
import org.tracecert.questions.reach.AllPairsAnswer;

/** The answer to a {@link ReachAllQuery}. */
public final class ReachAllResult extends QueryResult {
  /** Two threads, in the order of the program, each with a label that it is at. */
  public record Pair(String thread, String label, String otherThread, String otherLabel) {}

  private final AllPairsAnswer answer;

  ReachAllResult(Result.Answered<AllPairsAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** Every pair that can be reached, once. */
  public List<Pair> pairs() {
    return answer.pairs().stream().map(pair -> pair(pair.first(), pair.second())).toList();
  }

  @Override
  public String explanation() {
    StringJoiner lines = new StringJoiner("\n").add(verdict());
    answer.pairs().forEach(pair -> lines.add(pair.first() + " " + pair.second()));
    return lines.toString();
  }

  private static Pair pair(Location first, Location second) {
    return new Pair(first.thread(), first.label(), second.thread(), second.label());
  }
}
