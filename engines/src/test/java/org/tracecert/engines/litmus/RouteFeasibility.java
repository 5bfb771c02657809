package org.tracecert.engines.litmus;

import org.tracecert.engines.Budget;

/** Whether values alone, whatever the model, can lead the threads along their routes. */
final class RouteFeasibility {

  private RouteFeasibility() {}

  static boolean holds(NumberedAccesses events, Budget budget) {
    return search(new Decisions(events), events.tested(), budget);
  }

  private static boolean search(Decisions decisions, long tested, Budget budget) {
    budget.visit();
    long known = decisions.evaluate();
    if (decisions.contradicted(known) >= 0) {
      return false;
    }
    long open = needed(decisions, tested) & ~decisions.decided;
    if (open == 0) {
      return (tested & ~known) == 0;
    }
    int read = NumberedAccesses.lowest(open);
    boolean found = false;
    for (int option = 0; !found && option < decisions.options(read); option++) {
      decisions.decide(read, option);
      found = search(decisions, tested, budget);
      decisions.undo(read);
    }
    return found;
  }

  /** These reads, and all from which their values are computed so far. */
  private static long needed(Decisions decisions, long reads) {
    long more = reads;
    for (long rest = reads & decisions.decided; rest != 0; rest &= rest - 1) {
      more |= decisions.inputs(NumberedAccesses.lowest(rest));
    }
    return more == reads ? reads : needed(decisions, more);
  }
}
