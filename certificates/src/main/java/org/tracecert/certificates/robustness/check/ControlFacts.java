package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.check.WellFormedProgram.inRange;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet.Facts;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;

/** A thread's control states, with the stated facts about them verified. */
final class ControlFacts {
  private final List<List<Transition>> leaving = new ArrayList<>();
  private final List<Set<Integer>> live = new ArrayList<>();
  private final BitSet noticed = new BitSet();
  private final List<Facts> facts;
  private final IntPredicate fenced;

  ControlFacts(
      Code code, List<Facts> facts, IntPredicate fenced, Buffering model, NormalForm form) {
    this.facts = facts;
    this.fenced = fenced;
    require(facts.size() == code.states().size(), "shape", "each control state needs its facts");
    for (Facts fact : facts) {
      Set<Integer> registers = new HashSet<>();
      for (int register : fact.live()) {
        inRange(register, code.registers().size(), "register");
        registers.add(register);
      }
      live.add(registers);
      leaving.add(new ArrayList<>());
    }
    require(facts(code.initial()).outside(), "outside", "the initial state is outside sections");
    boolean storesOvertake = model == Buffering.PSO || form == NormalForm.ALL_THREADS;
    for (Transition edge : code.transitions()) {
      checkFacts(edge, storesOvertake);
      boolean weakened =
          form == NormalForm.LOCKS_AS_FENCES && Instructions.waits(edge.instruction());
      leaving
          .get(edge.from())
          .add(
              weakened
                  ? new Transition(edge.from(), edge.to(), new TransitionInstruction.Mfence())
                  : edge);
      if (Instructions.address(edge.instruction()).isPresent()
          || (isLocking(edge.instruction()) && !weakened)) {
        noticed.set(edge.from());
      }
    }
    if (form == NormalForm.ONE_THREAD) {
      code.transitions().stream()
          .filter(edge -> edge.instruction() instanceof TransitionInstruction.Lock)
          .forEach(lock -> checkOneAddress(lock.to()));
    }
  }

  List<Transition> leaving(int state) {
    return leaving.get(state);
  }

  boolean fenced(int state) {
    return fenced.test(state);
  }

  Facts facts(int state) {
    return facts.get(state);
  }

  /** Whether no other thread can notice or influence the next step from here. */
  boolean silent(int state) {
    return !noticed.get(state);
  }

  private static boolean isLocking(TransitionInstruction instruction) {
    return instruction instanceof TransitionInstruction.Lock
        || instruction instanceof TransitionInstruction.Unlock;
  }

  private void checkFacts(Transition edge, boolean storesOvertake) {
    TransitionInstruction instruction = edge.instruction();
    Facts before = facts(edge.from());
    Facts after = facts(edge.to());
    Set<Integer> needed = new HashSet<>(live.get(edge.to()));
    needed.removeAll(Instructions.written(instruction));
    needed.addAll(Instructions.read(instruction));
    require(
        live.get(edge.from()).containsAll(needed),
        "live",
        "a register is live at state %s but not listed",
        edge.from());

    boolean store = instruction instanceof TransitionInstruction.Write;
    boolean overtakes =
        instruction instanceof TransitionInstruction.Read || (store && storesOvertake);
    boolean passable = !fenced(edge.from()) && !Instructions.waits(instruction);
    require(
        before.exposed() || !(passable && (overtakes || after.exposed())),
        "exposed",
        "state %s is exposed",
        edge.from());
    require(
        before.armed() || !(after.armed() || (store && after.exposed())),
        "armed",
        "state %s is armed",
        edge.from());
    boolean leadsOutside =
        instruction instanceof TransitionInstruction.Unlock
            || (before.outside() && !(instruction instanceof TransitionInstruction.Lock));
    require(after.outside() || !leadsOutside, "outside", "state %s is outside sections", edge.to());
  }

  /** All accesses up to an unlock have the same address expression, and its value stays. */
  private void checkOneAddress(int start) {
    List<IntExpression> addresses = new ArrayList<>();
    Set<Integer> written = new HashSet<>();
    Set<Integer> seen = new HashSet<>(Set.of(start));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (Transition edge : leaving(open.remove())) {
        TransitionInstruction instruction = edge.instruction();
        Instructions.address(instruction).ifPresent(addresses::add);
        written.addAll(Instructions.written(instruction));
        if (!isLocking(instruction) && seen.add(edge.to())) {
          open.add(edge.to());
        }
      }
    }
    Set<Integer> used = new HashSet<>();
    addresses.forEach(address -> Instructions.collect(address, used));
    require(
        addresses.stream().allMatch(address -> address.equals(addresses.get(0)))
            && Collections.disjoint(used, written),
        "one-address",
        "the locked section at state %s may access several addresses",
        start);
  }
}
