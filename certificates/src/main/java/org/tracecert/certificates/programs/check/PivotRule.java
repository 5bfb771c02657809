package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.programs.check.WhileTerm.Action;
import org.tracecert.certificates.programs.check.WhileTerm.Kind;

/**
 * Justifies following only some steps of a configuration.
 *
 * <p>A pivot is a part of the program, under no choice and no loop, that cannot be skipped. So
 * every complete run executes one of the actions that the pivot can begin with. Whatever runs
 * before that action is earlier in program order, or in a parallel thread, or has overtaken it. If
 * the action may overtake all of the first kind and conflicts with none of the second, it commutes
 * with all three, and a run of the same length and final state begins with it. By induction on that
 * length, following only these first actions loses no final state, with or without cycles.
 *
 * <p>A run that fails need not execute such an action. But whatever in it has overtaken a test of
 * the pivot has changed only registers, and can be dropped. Then a step of the pivot can be put in
 * front of the run. So where there are assertions, {@link ClosedConfigurations} also asks that a
 * pivot has a step and leads only to later members, and this cannot go on for ever.
 */
final class PivotRule {

  private PivotRule() {}

  /** Checks the pivot at a position, and gives the positions of the actions that it begins with. */
  static BitSet firstPositions(ActionEffects actions, WhileTerm program, int pivot) {
    require(0 <= pivot && pivot < program.size, "pivot-range", "there is no position %s", pivot);
    require(
        actions.conflictingPairs.isEmpty(),
        "pivot-relation",
        "the relation reorders instructions that conflict");
    List<Action> before = new ArrayList<>();
    List<Action> beside = new ArrayList<>();
    WhileTerm part = program;
    int at = 0;
    while (part.kind == Kind.PARALLEL || part.kind == Kind.SEQUENCE) {
      boolean threads = part.kind == Kind.PARALLEL;
      if (pivot >= at + part.left.size) {
        part.left.addActionsTo(threads ? beside : before);
        at += part.left.size;
        part = part.right;
      } else if (threads) {
        part.right.addActionsTo(beside);
        part = part.left;
      } else if (part.left.kind == Kind.PARALLEL) {
        part = part.left;
      } else {
        break;
      }
    }
    require(at == pivot, "pivot-place", "position %s is inside a choice or a loop", pivot);
    require(!part.nullable, "pivot-unavoidable", "the part at position %s can be skipped", pivot);

    BitSet first = new BitSet();
    addFirst(part, at, first);
    for (int position : first.stream().toArray()) {
      Action action = program.actionAt(position);
      require(
          before.stream().allMatch(earlier -> actions.mayOvertake(earlier, action)),
          "pivot-overtakes",
          "instruction %s cannot overtake everything before it",
          action.instruction());
      require(
          beside.stream().noneMatch(other -> actions.conflict(action, other)),
          "pivot-independent",
          "instruction %s conflicts with another thread",
          action.instruction());
    }
    return first;
  }

  /** The positions of the actions that a word of {@code e} can begin with in program order. */
  private static void addFirst(WhileTerm e, int at, BitSet first) {
    require(e.kind != Kind.PARALLEL, "pivot-sequential", "a pivot begins with several threads");
    if (e.kind == Kind.ACTION) {
      first.set(at);
    } else if (e.size > 0) {
      addFirst(e.left, at, first);
      if (e.kind == Kind.CHOICE || (e.kind == Kind.SEQUENCE && e.left.nullable)) {
        addFirst(e.right, at + e.left.size, first);
      }
    }
  }
}
