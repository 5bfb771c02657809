package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Which calls of a thread may return while the other thread stands still and holds a given lock
 * set. Construction checks that the certificate leaves out none that can.
 */
final class ReturningCalls {
  private final ListedThread thread;
  private final List<Set<String>> opposed;
  private final List<Set<Integer>> lists = new ArrayList<>();

  ReturningCalls(ListedThread thread, int[][] listed, List<Set<String>> opposed) {
    this.thread = thread;
    this.opposed = opposed;
    for (int[] list : listed) {
      Set<Integer> members = new HashSet<>();
      for (int lockSet : list) {
        TableRanges.index(lockSet, opposed.size(), "lock set");
        members.add(lockSet);
      }
      lists.add(members);
    }
    for (int state = 0; state < thread.size(); state++) {
      TableRanges.index(thread.passes(state), lists.size(), "list of passes");
    }
    for (int context = 0; context < thread.contexts(); context++) {
      require(
          of(thread.entry(context)).size() == opposed.size(),
          "passes-entry",
          "the entry of context %s must pass every lock set",
          context);
    }
    for (int state = 0; state < thread.size(); state++) {
      for (ListedThread.Edge edge : thread.edges(state)) {
        Set<Integer> after = of(edge.target());
        require(
            thread.passes(state) == thread.passes(edge.target())
                || of(state).stream().allMatch(set -> after.contains(set) || !allows(edge, set)),
            "passes-closed",
            "state %s passes more lock sets than it lists",
            edge.target());
      }
    }
  }

  /** Whether an edge may be taken while the other thread stands still with this lock set. */
  boolean allows(ListedThread.Edge edge, int lockSet) {
    if (edge.callee() != ListedThread.NONE) {
      return of(thread.exit(edge.callee())).contains(lockSet);
    }
    return edge.takes() == null || !opposed.get(lockSet).contains(edge.takes());
  }

  private Set<Integer> of(int state) {
    return lists.get(thread.passes(state));
  }
}
