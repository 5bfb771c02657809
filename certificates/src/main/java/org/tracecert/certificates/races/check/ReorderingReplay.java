package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.reject;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * Runs a <i>correct reordering</i>: it takes a prefix of each thread in thread order, never has two
 * holders of a lock, and lets each read read the same write as in the log.
 */
final class ReorderingReplay {
  private final Log log;
  private final RaceDefinition definition;
  private final LockSections sections;
  private final BitSet ran = new BitSet();
  private final int[] lastWrite;
  private final Map<Integer, List<Integer>> openSections = new HashMap<>();

  ReorderingReplay(Log log, RaceDefinition definition) {
    this.log = log;
    this.definition = definition;
    sections = definition.sections();
    lastWrite = RaceDefinition.none(log.names().size());
  }

  /** Rejects unless the run is a correct reordering that leaves both events next. */
  void requireRace(int[] run, int earlier, int later) {
    RunProof.replay(this, run.length, (machine, number) -> machine.after(run[number]));
    requireNext(definition, ran::get, earlier, later);
  }

  static void requireNext(RaceDefinition definition, IntPredicate ran, int earlier, int later) {
    if (!definition.isNext(earlier, ran) || !definition.isNext(later, ran)) {
      throw reject(
          "reordering-next",
          "the reordering does not leave both of events %d and %d next",
          earlier + 1,
          later + 1);
    }
  }

  private ReorderingReplay after(int event) {
    Op op = log.op(event);
    int operand = log.operand(event);
    if (!definition.isNext(event, ran::get)) {
      throw reject("reordering-thread", "event %d runs out of thread order", event + 1);
    }
    if (RaceDefinition.reads(op) && lastWrite[operand] != definition.source(event)) {
      throw reject("reordering-read", "event %d reads another write than in the log", event + 1);
    }
    if (RaceDefinition.writes(op)) {
      lastWrite[operand] = event;
    }
    if (sections.opens(event)) {
      open(event, openSections.computeIfAbsent(operand, unused -> new ArrayList<>()));
    }
    ran.set(event);
    return this;
  }

  private void open(int section, List<Integer> others) {
    others.removeIf(other -> ran.get(sections.release(other)));
    for (int other : others) {
      if (sections.exclude(other, section) || sections.exclude(section, other)) {
        throw reject(
            "reordering-lock",
            "event %d acquires the lock that event %d holds",
            section + 1,
            other + 1);
      }
    }
    others.add(section);
  }
}
