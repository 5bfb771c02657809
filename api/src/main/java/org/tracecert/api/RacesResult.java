package org.tracecert.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.questions.Result;
import org.tracecert.questions.races.RacesAnswer;

/** The answer to a {@link RacesQuery}. Events are numbered from 1, in the order of the log. */
public final class RacesResult extends QueryResult {
  static final int MOST_EXPLAINED = 10;

  /** An access: its number in the log, its thread and its place in the program. */
  public record Access(int event, String thread, String location) {}

  /** A racy access, and an earlier one that it races with. */
  public record Race(String variable, Access earlier, Access later) {}

  private final RacesAnswer answer;

  RacesResult(Result.Answered<RacesAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean raceFree() {
    return passed();
  }

  /** The racy events, in increasing order. */
  public List<Integer> events() {
    return numbers(answer.races().events(), 0);
  }

  /** One race for each of the {@link #events}. */
  public List<Race> races() {
    return answer.races().all().stream()
        .map(
            race ->
                new Race(
                    race.variable(),
                    new Access(race.partner(), race.partnerThread(), race.partnerLocation()),
                    new Access(race.event(), race.thread(), race.location())))
        .toList();
  }

  /**
   * The events, in order, of a correct reordering that leaves this event and its partner next. It
   * is empty if the event is not racy, and under {@code hb}.
   */
  public Optional<List<Integer>> reordering(int event) {
    int race = Arrays.binarySearch(answer.certificate().witness().events(), event - 1);
    return race < 0
        ? Optional.empty()
        : answer.races().reordering(race).map(run -> numbers(run, 1));
  }

  @Override
  public String explanation() {
    return String.join("\n", answer.lines(MOST_EXPLAINED, false));
  }

  static List<Integer> numbers(int[] events, int offset) {
    return Arrays.stream(events).mapToObj(event -> event + offset).toList();
  }
}
