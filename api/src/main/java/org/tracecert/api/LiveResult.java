package org.tracecert.api;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.tracecert.questions.Result;
import org.tracecert.questions.live.ActionWords;
import org.tracecert.questions.live.FairRunStory;
import org.tracecert.questions.live.LiveAnswer;
import org.tracecert.questions.live.ProcessInstance;

/** The answer to a {@link LiveQuery}. It has passed if there is no such run. */
public final class LiveResult extends QueryResult {
  /** What becomes of a process. */
  public enum Fate {
    ENDS,
    /** It waits for ever for any of its awaited locks. */
    WAITS,
    /** It does its repeated actions for ever. */
    REPEATS,
    /** It behaves like one of its ancestors, so the family never ends. */
    IMITATES,
    /** The run is too long to be unfolded any further. */
    CUT
  }

  /**
   * One process of a run. A lock that a spawn creates is named L1, L2 and so on.
   *
   * @param name a thread's name, or that of a process with its number, such as {@code phil#2}
   * @param parent who spawned it; a thread and the first process have nobody
   * @param actions in words, what it does once
   * @param repeated what it then does again and again
   * @param kept the locks that it takes and never releases
   * @param awaited the locks that it waits for for ever
   */
  public record Participant(
      String name,
      Optional<String> parent,
      Fate fate,
      List<String> actions,
      List<String> repeated,
      List<String> kept,
      List<String> awaited) {}

  private final LiveAnswer answer;

  LiveResult(Result.Answered<LiveAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean found() {
    return !passed();
  }

  /** The processes of the run, each after its parent. The list is empty if there is no run. */
  public List<Participant> processes() {
    return answer.run().stream()
        .flatMap(run -> run.processes().stream())
        .map(LiveResult::participant)
        .toList();
  }

  @Override
  public String explanation() {
    StringJoiner lines = new StringJoiner("\n");
    answer.tell(lines::add);
    return lines.toString();
  }

  private static Participant participant(ProcessInstance process) {
    return new Participant(
        process.name(),
        Optional.ofNullable(process.parent())
            .filter(parent -> !parent.isStarter())
            .map(ProcessInstance::name),
        Fate.valueOf(process.fate().name()),
        ActionWords.words(FairRunStory.once(process), Integer.MAX_VALUE),
        ActionWords.words(FairRunStory.round(process), Integer.MAX_VALUE),
        process.kept(),
        process.awaited());
  }
}
