package org.tracecert.agda.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.agda.live.LockWorlds.Activation;

/**
 * Describes stacks of any depth by finitely many contexts. A context is a set of callers, each an
 * activation in a context of its own. A call that is already on the stack reuses its context, which
 * so gains a caller. Without such a call each context is one stack, and nothing is lost.
 */
final class CallerSets {
  /** The context of a process's own body. It has no caller. */
  static final int OUTERMOST = 0;

  /** Where a call returns to, and the locks that are held when it is made. */
  private record CallSite(Activation resumed, List<Integer> held) {
    boolean repeats(CallSite other) {
      return held.equals(other.held)
          && resumed.within(OUTERMOST).equals(other.resumed.within(OUTERMOST));
    }
  }

  private final List<CallSite> openedBy = new ArrayList<>();
  private final Map<CallSite, Integer> contexts = new HashMap<>();
  private final List<Set<Activation>> callers = new ArrayList<>();
  private int folds;

  /** The context of a call. */
  int enter(Activation resumed, List<Integer> held) {
    return contexts.computeIfAbsent(new CallSite(resumed, held), this::open);
  }

  private int open(CallSite site) {
    int context = site.resumed().context();
    while (context != OUTERMOST && !site.repeats(openedBy.get(context - 1))) {
      context = openedBy.get(context - 1).resumed().context();
    }
    if (context == OUTERMOST) {
      openedBy.add(site);
      callers.add(new LinkedHashSet<>());
      context = openedBy.size();
    } else {
      folds++;
    }
    callers.get(context - 1).add(site.resumed());
    return context;
  }

  /** What a return from the context may leave on top of the stack: one activation, or none. */
  List<List<Activation>> returns(int context) {
    return context == OUTERMOST
        ? List.of(List.of())
        : callers.get(context - 1).stream().map(List::of).toList();
  }

  /** How many recursive calls have reused a context. */
  int folds() {
    return folds;
  }
}
