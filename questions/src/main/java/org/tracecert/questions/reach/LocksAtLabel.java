package org.tracecert.questions.reach;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.check.LockThreadCode;

/** Reads off a closed set what a thread can hold at its label. */
public final class LocksAtLabel {
  private LocksAtLabel() {}

  /** The lock sets with which the first (0) or second (1) thread gets there when it runs alone. */
  public static List<List<String>> of(ReachProblem problem, ClosedSet set, int thread) {
    LockThreadCode code = LockThreadCode.askedAbout(problem).get(thread);
    String label = (thread == 0 ? problem.first() : problem.second()).label();
    ClosedSet.ThreadStates states = thread == 0 ? set.first() : set.second();
    Set<Integer> held = new LinkedHashSet<>();
    for (int[] state : states.states()) {
      Frame frame = states.contexts().get(state[0]).entry().at(state[1]);
      if (code.labels(frame).contains(label)) {
        held.add(state[2]);
      }
    }
    return held.stream().map(states.lockSets()::get).toList();
  }
}
