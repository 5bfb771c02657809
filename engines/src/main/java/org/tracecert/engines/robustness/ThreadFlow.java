package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.ClosedSet.Facts;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.engines.LimitReached;

/** A thread's control graph, and what can be read off it without running the thread. */
final class ThreadFlow {
  private final Code code;
  private final @Nullable List<Origin> source;
  private final BitSet visible = new BitSet();
  private final List<IntList> leaving = new ArrayList<>();
  private final List<List<Transition>> entering = new ArrayList<>();

  private ThreadFlow(Code code, @Nullable List<Origin> source) {
    this.code = code;
    this.source = source;
    for (int state = 0; state < code.states().size(); state++) {
      leaving.add(new IntArrayList());
      entering.add(new ArrayList<>());
    }
    for (int index = 0; index < code.transitions().size(); index++) {
      Transition transition = transition(index);
      leaving.get(transition.from()).add(index);
      entering.get(transition.to()).add(transition);
      if (InstructionUses.isVisible(transition.instruction())) {
        visible.set(transition.from());
      }
    }
  }

  static List<ThreadFlow> of(TransitionProgram program) {
    List<List<Origin>> source = program.source();
    return IntStream.range(0, program.threads().size())
        .mapToObj(
            t -> new ThreadFlow(program.threads().get(t), source == null ? null : source.get(t)))
        .toList();
  }

  /** The states of one thread that have a fence. */
  static BitSet fenced(Set<Place> fences, int thread) {
    BitSet fenced = new BitSet();
    fences.stream()
        .filter(place -> place.thread() == thread)
        .forEach(place -> fenced.set(place.state()));
    return fenced;
  }

  /** Whether no other thread can notice or influence a step from the state. */
  boolean isSilent(int state) {
    return !visible.get(state);
  }

  /** While's integers do not wrap round, so past an overflow its translation says nothing of it. */
  void requireNoOverflow(Transition transition, PackedState state) {
    if (source != null && state.overflows(transition.instruction())) {
      throw new LimitReached(
          "a value on line " + source.get(transition.from()).line() + " does not fit into 32 bits");
    }
  }

  Code code() {
    return code;
  }

  Transition transition(int index) {
    return code.transitions().get(index);
  }

  /** The indices of the transitions from a state. */
  IntList leaving(int state) {
    return leaving.get(state);
  }

  /** The facts for each state, given the fenced ones and whether overtaking stores count. */
  List<Facts> facts(BitSet fenced, boolean storesOvertake) {
    Predicate<Transition> open =
        t -> !fenced.get(t.from()) && !InstructionUses.isBarrier(t.instruction());
    Predicate<Transition> store = t -> t.instruction() instanceof TransitionInstruction.Write;
    Predicate<Transition> overtaker =
        t ->
            t.instruction() instanceof TransitionInstruction.Read
                || (storesOvertake && store.test(t));
    BitSet exposed = leadingTo(open.and(overtaker), open);
    BitSet armed = leadingTo(store.and(t -> exposed.get(t.to())), t -> true);
    BitSet outside =
        reachable(
            code.initial(), instruction -> !(instruction instanceof TransitionInstruction.Lock));
    code.transitions().stream()
        .filter(
            t -> t.instruction() instanceof TransitionInstruction.Unlock && !outside.get(t.to()))
        .forEach(
            t ->
                outside.or(
                    reachable(t.to(), instruction -> !InstructionUses.isLocking(instruction))));
    List<IntList> live = new ArrayList<>();
    code.states().forEach(unused -> live.add(new IntArrayList()));
    for (int r = 0; r < code.registers().size(); r++) {
      int register = r;
      leadingTo(
              t -> InstructionUses.uses(t.instruction(), register),
              t -> InstructionUses.target(t.instruction()) != register)
          .stream()
          .forEach(state -> live.get(state).add(register));
    }
    return IntStream.range(0, live.size())
        .mapToObj(
            state ->
                new Facts(
                    live.get(state).toIntArray(),
                    exposed.get(state),
                    armed.get(state),
                    outside.get(state)))
        .toList();
  }

  /** The states from which passable transitions lead to a goal transition. */
  private BitSet leadingTo(Predicate<Transition> goal, Predicate<Transition> passable) {
    BitSet found = new BitSet();
    Deque<Transition> open = new ArrayDeque<>(code.transitions().stream().filter(goal).toList());
    while (!open.isEmpty()) {
      int state = open.pop().from();
      if (!found.get(state)) {
        found.set(state);
        entering.get(state).stream().filter(passable).forEach(open::push);
      }
    }
    return found;
  }

  /** Whether the text shows that no locked section accesses two addresses. */
  boolean locksOneAddress() {
    return code.transitions().stream()
        .filter(t -> t.instruction() instanceof TransitionInstruction.Lock)
        .map(lock -> section(lock.to()))
        .allMatch(ThreadFlow::hasOneAddress);
  }

  private static boolean hasOneAddress(List<TransitionInstruction> section) {
    List<IntExpression> addresses =
        section.stream().map(InstructionUses::address).filter(Objects::nonNull).distinct().toList();
    return addresses.isEmpty()
        || (addresses.size() == 1
            && section.stream()
                .noneMatch(i -> InstructionUses.uses(addresses.get(0), InstructionUses.target(i))));
  }

  private List<TransitionInstruction> section(int start) {
    return reachable(start, instruction -> !InstructionUses.isLocking(instruction)).stream()
        .flatMap(state -> leaving(state).intStream())
        .mapToObj(index -> transition(index).instruction())
        .toList();
  }

  private BitSet reachable(int start, Predicate<TransitionInstruction> passable) {
    BitSet met = new BitSet();
    IntArrayList open = IntArrayList.of(start);
    while (!open.isEmpty()) {
      int state = open.popInt();
      if (!met.get(state)) {
        met.set(state);
        leaving(state)
            .intStream()
            .mapToObj(this::transition)
            .filter(t -> passable.test(t.instruction()))
            .forEach(t -> open.add(t.to()));
      }
    }
    return met;
  }
}
