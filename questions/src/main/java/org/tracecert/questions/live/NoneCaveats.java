package org.tracecert.questions.live;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.live.LiveEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.questions.locks.NameLists;

/**
 * Looks for reasons why the verdict {@code none} may not mean what a user hopes. The searches are
 * short and are not certified, so they give only warnings.
 */
record NoneCaveats(LiveProblem problem, LocksFile file, Input input) {
  private static final long MOST_STATES = 20_000;

  private static final Objective ANY_RUN =
      new Objective.Automaton(
          List.of(0),
          List.of(
              new Rule(0, Rule.Event.STEP, null, List.of(), List.of(0)),
              new Rule(0, Rule.Event.SPAWN, null, List.of(), List.of(0, 0)),
              new Rule(0, Rule.Event.WAIT, null, List.of(), List.of()),
              new Rule(0, Rule.Event.END, null, List.of(), List.of())));

  void warn() {
    boolean spawns = !problem.program().processes().isEmpty();
    if (problem.finite()
        && spawns
        && search(ANY_RUN, true).filter(found -> found.verdict() == LiveVerdict.NONE).isPresent()) {
      input.warn("no fair run has finitely many spawns, so --finite leaves no run to look at");
    }
    if (problem.objective() instanceof Objective.Deadlock
        && !warnOfDeadlock(true)
        && spawns
        && !problem.finite()) {
      warnOfDeadlock(false);
    }
  }

  /**
   * A deadlock of some processes ends no run while another goes on. Tells whether one was found.
   */
  private boolean warnOfDeadlock(boolean finite) {
    LiveCertificate blocked = search(new Objective.Blocked(null), finite).orElse(null);
    if (blocked == null || !(blocked.witness() instanceof LiveWitness.RunTree tree)) {
      return false;
    }
    List<ProcessInstance> stuck = deadlocked(new FairRunStory(blocked.problem(), tree, true));
    if (stuck.isEmpty()) {
      return false;
    }
    String names = NameLists.join(", ", stuck.stream().map(ProcessInstance::name).toList());
    file.warn(
        stuck.get(0).blocked.get(0).move().action(),
        names
            + " can deadlock here while another process runs for ever, which --find deadlock does not count; --find blocked"
            + (finite && !problem.program().processes().isEmpty() ? " --finite" : "")
            + " shows the run");
    return true;
  }

  /** The processes that wait only for each other, or for ones that have ended. */
  private static List<ProcessInstance> deadlocked(FairRunStory story) {
    Set<ProcessInstance> stopped = new LinkedHashSet<>(story.processes());
    stopped.removeIf(
        one -> one.fate() != ProcessInstance.Fate.WAITS && one.fate() != ProcessInstance.Fate.ENDS);
    boolean shrunk = true;
    while (shrunk) {
      shrunk =
          stopped.removeIf(
              one -> !one.awaited().stream().map(story::keeper).allMatch(stopped::contains));
    }
    return stopped.stream().filter(one -> one.fate() == ProcessInstance.Fate.WAITS).toList();
  }

  private Optional<LiveCertificate> search(Objective objective, boolean finite) {
    try {
      LiveProblem other = new LiveProblem(problem.program(), objective, finite);
      return Optional.of(LiveEngine.solve(other, new Budget(null, MOST_STATES)));
    } catch (LimitReached e) {
      return Optional.empty();
    }
  }
}
