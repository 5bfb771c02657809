package org.tracecert.engines.litmus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Position;
import org.tracecert.certificates.litmus.Case.Source;
import org.tracecert.engines.Budget;

/**
 * Builds the case split for one route per thread. The executions that the operational search found
 * say which cases are worth splitting; all others have to be refuted from the axioms.
 */
final class CaseSplitBuilder {

  private final Decisions decisions;
  private final CandidateRefuter refuter;
  private final Function<Execution, Case> accept;
  private final Budget budget;
  private final IntArrayList order = new IntArrayList();
  private final List<Case> cases = new ArrayList<>();

  private CaseSplitBuilder(
      NumberedAccesses events, Function<Execution, Case> accept, Budget budget) {
    this.decisions = new Decisions(events);
    this.refuter = new CandidateRefuter(decisions);
    this.accept = accept;
    this.budget = budget;
    plan(events);
  }

  /** {@code accept} makes the leaf of each distinct execution. */
  static List<Case> prove(
      NumberedAccesses events,
      List<Execution> executions,
      Function<Execution, Case> accept,
      Budget budget) {
    CaseSplitBuilder prover = new CaseSplitBuilder(events, accept, budget);
    prover.split(0, executions);
    return prover.cases;
  }

  /** Locations that decide tests go first, so that an impossible route is refuted near the root. */
  private void plan(NumberedAccesses events) {
    long tested = events.tested();
    long planned = 0;
    for (long rest = tested; rest != 0; rest &= rest - 1) {
      long here = events.together[NumberedAccesses.lowest(rest)];
      planned = plan(events, here & events.writes, planned);
      planned = plan(events, here & tested, planned);
    }
    plan(events, events.reads, plan(events, events.writes, planned));
  }

  /** The read of an atomic pair follows its write, which leaves it one source. */
  private long plan(NumberedAccesses events, long wanted, long already) {
    long planned = already;
    for (long rest = wanted & ~planned; rest != 0; rest &= rest - 1) {
      int e = NumberedAccesses.lowest(rest);
      order.add(e);
      planned |= 1L << e;
      if (events.atomicRead(e) >= 0) {
        planned = plan(events, 1L << events.atomicRead(e), planned);
      }
    }
    return planned;
  }

  private void split(int depth, List<Execution> executions) {
    budget.visit();
    Case leaf = null;
    if (executions.isEmpty()) {
      leaf = refuter.refute(depth == 0 ? -1 : order.getInt(depth - 1));
    } else if (depth == order.size()) {
      leaf = accept.apply(executions.get(0));
    }
    if (leaf != null) {
      cases.add(leaf);
      return;
    }
    if (depth == order.size()) {
      throw new IllegalStateException("the axioms allow an execution that reordering did not find");
    }
    int e = order.getInt(depth);
    cases.add(decisions.events.access[e].write() ? new Position(e) : new Source(e));
    for (int option = 0; option < decisions.options(e); option++) {
      List<Execution> agreeing = new ArrayList<>();
      for (Execution execution : executions) {
        if (decisions.optionOf(e, execution) == option) {
          agreeing.add(execution);
        }
      }
      decisions.decide(e, option);
      split(depth + 1, agreeing);
      decisions.undo(e);
    }
  }
}
