package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.litmus.ThreadTrace.Effect;
import org.tracecert.engines.litmus.ThreadTrace.Sort;

/** A candidate execution, judged by Arm's axioms or by running a store-buffer machine. */
final class CandidateGraph {

  /** The effect with this index in a thread's trace. */
  record Access(int thread, int index, Effect effect) {
    boolean writes() {
      return effect.sort() == Sort.WRITE;
    }
  }

  final List<Access> accesses = new ArrayList<>();

  /** A write's place in coherence order, from 1. For a read, that of its source, or 0. */
  final int[] stamp;

  private final List<ThreadTrace> traces;

  CandidateGraph(List<ThreadTrace> traces) {
    this.traces = traces;
    for (int t = 0; t < traces.size(); t++) {
      for (int i = 0; i < traces.get(t).effects.size(); i++) {
        if (traces.get(t).effects.get(i).isAccess()) {
          accesses.add(new Access(t, i, traces.get(t).effects.get(i)));
        }
      }
    }
    stamp = new int[accesses.size()];
  }

  boolean together(int a, int b) {
    return accesses.get(a).effect().address() == accesses.get(b).effect().address();
  }

  boolean writes(int e) {
    return accesses.get(e).writes();
  }

  private boolean po(int a, int b) {
    return a < b && accesses.get(a).thread() == accesses.get(b).thread();
  }

  private EventRelation rel(BiPredicate<Integer, Integer> related) {
    return EventRelation.of(accesses.size(), related);
  }

  boolean isAllowed(Model model, Function<ThreadTrace, EventRelation> armLocal) {
    EventRelation ext = rel((a, b) -> accesses.get(a).thread() != accesses.get(b).thread());
    EventRelation r = rel((a, b) -> a.equals(b) && !writes(a));
    EventRelation w = rel((a, b) -> a.equals(b) && writes(a));
    EventRelation ca = rel((a, b) -> together(a, b) && writes(b) && stamp[a] < stamp[b]);
    EventRelation rmw =
        rel((a, b) -> po(a, b) && accesses.get(b).effect().pair() == accesses.get(a).index());
    EventRelation cai = ca.minus(ext);
    if (model != Model.ARMV8) {
      return rmw.and(ca.and(ext).then(ca)).isEmpty() && runs(model, 0, 0, new HashSet<>());
    }
    EventRelation rf = w.then(rel((a, b) -> together(a, b) && stamp[a] == stamp[b]), r);
    EventRelation poLoc = rel((a, b) -> po(a, b) && together(a, b));
    EventRelation local =
        rel(
            (a, b) ->
                po(a, b)
                    && armLocal
                        .apply(traces.get(accesses.get(a).thread()))
                        .has(accesses.get(a).index(), accesses.get(b).index()));
    EventRelation hazard = r.then(poLoc, r, ca.and(ext));
    return local.or(hazard, rf.or(ca).and(ext)).plus().isIrreflexive()
        && r.then(poLoc, w, rf.minus(ext)).isIrreflexive()
        && w.then(poLoc, cai).isIrreflexive()
        && rmw.and(ca.then(ca)).minus(cai.then(cai)).isEmpty();
  }

  /**
   * Whether the machine can make these rf and co, given the accesses issued and those in memory.
   */
  private boolean runs(Model model, long issued, long committed, Set<List<Long>> seen) {
    if (!seen.add(List.of(issued, committed))) {
      return false;
    }
    for (int e = 0; e < stamp.length; e++) {
      long bit = 1L << e;
      boolean moves =
          (issued & bit) == 0
              ? mayIssue(model, e, issued, committed)
                  && runs(model, issued | bit, committed | (writes(e) ? 0 : bit), seen)
              : (committed & bit) == 0
                  && mayCommit(model, e, committed)
                  && runs(model, issued, committed | bit, seen);
      if (moves) {
        return true;
      }
    }
    return Long.bitCount(committed) == stamp.length;
  }

  private boolean mayIssue(Model model, int e, long issued, long committed) {
    int visible = inMemory(e, committed);
    for (int a = 0; a < e; a++) {
      if (po(a, e) && (committed >> a & 1) == 0) {
        if ((issued >> a & 1) == 0 || model == Model.SC || mustDrain(a, e)) {
          return false;
        }
        visible = together(a, e) ? stamp[a] : visible;
      }
    }
    return writes(e) || stamp[e] == visible;
  }

  private boolean mustDrain(int a, int e) {
    List<Effect> effects = traces.get(accesses.get(e).thread()).effects;
    return effects.subList(accesses.get(a).index(), accesses.get(e).index() + 1).stream()
        .anyMatch(
            each -> each.instruction() instanceof Fence || each.instruction() instanceof Update);
  }

  private boolean mayCommit(Model model, int e, long committed) {
    return stamp[e] == inMemory(e, committed) + 1
        && IntStream.range(0, e)
            .filter(a -> po(a, e) && (model != Model.PSO || together(a, e)))
            .allMatch(a -> (committed >> a & 1) != 0);
  }

  private int inMemory(int e, long committed) {
    return (int)
        IntStream.range(0, stamp.length)
            .filter(w -> writes(w) && together(w, e) && (committed >> w & 1) != 0)
            .count();
  }
}
