package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;

/** Sums up the leaves of a case tree, and holds the verdict against the sums. */
final class ExecutionTally {
  private final RelationalProblem problem;

  /** How many executions end in each state. A hash could be forged, so this is a tree. */
  private final Map<long[], long[]> states = new TreeMap<>(Arrays::compare);

  private final Set<String> flags = new TreeSet<>();
  private final Set<Integer> leftOut = new TreeSet<>();
  private boolean circular;

  ExecutionTally(RelationalProblem problem) {
    this.problem = problem;
  }

  void count(PartialValues values) {
    long[] state = new long[problem.observed().size()];
    for (int place = 0; place < state.length; place++) {
      state[place] = values.value(problem.observed().get(place).value());
    }
    states.computeIfAbsent(state, unseen -> new long[1])[0]++;
  }

  void raiseIf(String flag, BooleanSupplier raised) {
    if (!flags.contains(flag) && raised.getAsBoolean()) {
      flags.add(flag);
    }
  }

  void leaveOut(int exclusion, Cause cause) {
    if (cause != Cause.REJECTED) {
      leftOut.add(exclusion);
    }
  }

  void leaveOutCircular() {
    circular = true;
  }

  void confirm(RelationalVerdict verdict) {
    Set<long[]> listed = new TreeSet<>(Arrays::compare);
    listed.addAll(verdict.states());
    require(
        verdict.states().size() == states.size() && listed.containsAll(states.keySet()),
        "states",
        "the allowed executions do not end in just the listed states");
    long[] counts = new long[2];
    states.forEach(
        (state, count) -> counts[holds(problem.proposition(), state) ? 1 : 0] += count[0]);
    require(
        counts[1] == verdict.positive() && counts[0] == verdict.negative(),
        "counts",
        "there are %s positive and %s negative executions",
        counts[1],
        counts[0]);
    boolean ok =
        switch (problem.quantifier()) {
          case EXISTS -> counts[1] > 0;
          case NOT_EXISTS -> counts[1] == 0;
          case FORALL -> counts[0] == 0;
        };
    require(ok == verdict.ok(), "ok", "the condition %s", ok ? "holds" : "does not hold");
    require(List.copyOf(flags).equals(verdict.flags()), "flags", "other flags are raised");
    require(
        List.copyOf(leftOut).equals(verdict.leftOut()) && circular == verdict.circular(),
        "left-out",
        "other candidates are left out");
  }

  /** Every part is evaluated, so that one which names no place is never passed over. */
  static boolean holds(Proposition proposition, long[] state) {
    if (proposition instanceof Proposition.Is is) {
      return state[is.place()] == is.value();
    } else if (proposition instanceof Proposition.Same same) {
      return state[same.left()] == state[same.right()];
    } else if (proposition instanceof Proposition.Not not) {
      return !holds(not.operand(), state);
    } else if (proposition instanceof Proposition.And and) {
      return holding(and.operands(), state) == and.operands().size();
    } else if (proposition instanceof Proposition.Or or) {
      return holding(or.operands(), state) > 0;
    }
    Proposition.Implies implies = (Proposition.Implies) proposition;
    boolean conclusion = holds(implies.conclusion(), state);
    return !holds(implies.premise(), state) || conclusion;
  }

  private static int holding(List<Proposition> operands, long[] state) {
    int holding = 0;
    for (int i = 0; i < operands.size(); i++) {
      holding += holds(operands.get(i), state) ? 1 : 0;
    }
    return holding;
  }
}
