package org.tracecert.smt.robustness;

import static org.tracecert.smt.Terms.bool;
import static org.tracecert.smt.Terms.implies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet.Facts;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;

/** A thread's control graph, with its fences and the facts that a closed set states about it. */
final class FencedControlGraph {
  private final Code code;
  private final List<Facts> facts;
  private final IntPredicate fenced;
  private final NormalForm form;
  private final List<Transition> transitions = new ArrayList<>();
  private final Set<Integer> noticed = new HashSet<>();
  private final Set<Integer> locked = new HashSet<>();

  FencedControlGraph(Code code, List<Facts> facts, IntPredicate fenced, NormalForm form) {
    this.code = code;
    this.facts = facts;
    this.fenced = fenced;
    this.form = form;
    for (Transition edge : code.transitions()) {
      boolean weakened = form == NormalForm.LOCKS_AS_FENCES && isBarrier(edge.instruction());
      TransitionInstruction instruction =
          weakened ? new TransitionInstruction.Mfence() : edge.instruction();
      transitions.add(new Transition(edge.from(), edge.to(), instruction));
      if (address(instruction).isPresent() || isLocking(instruction)) {
        noticed.add(edge.from());
      }
    }
    sections().forEach(section -> section.forEach(edge -> locked.add(edge.from())));
  }

  static Optional<IntExpression> address(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Write write) {
      return Optional.of(write.address());
    }
    return Optional.ofNullable(
        instruction instanceof TransitionInstruction.Read read ? read.address() : null);
  }

  static boolean isBarrier(TransitionInstruction instruction) {
    return isLocking(instruction) || instruction instanceof TransitionInstruction.Mfence;
  }

  private static boolean isLocking(TransitionInstruction instruction) {
    return instruction instanceof TransitionInstruction.Unlock
        || instruction instanceof TransitionInstruction.Lock;
  }

  List<Transition> transitions() {
    return transitions;
  }

  Facts facts(int state) {
    return facts.get(state);
  }

  boolean isFenced(int state) {
    return fenced.test(state);
  }

  boolean isSilent(int state) {
    return !noticed.contains(state);
  }

  IntStream deadAt(int state) {
    return IntStream.range(0, code.registers().size()).filter(register -> !isLive(state, register));
  }

  /** All transitions from the states in which one of these may end and a step may be forced. */
  List<Transition> forcedAfter(List<Transition> taken) {
    Set<Integer> ends = taken.stream().map(Transition::to).collect(Collectors.toSet());
    return transitions.stream()
        .filter(
            edge ->
                ends.contains(edge.from())
                    && (isSilent(edge.from()) || locked.contains(edge.from())))
        .toList();
  }

  /** What the facts must satisfy, and what the normal form asks of locked sections. */
  List<String> obligations(Buffering model) {
    List<String> all = new ArrayList<>(List.of(bool(facts(code.initial()).outside())));
    for (Transition edge : code.transitions()) {
      TransitionInstruction instruction = edge.instruction();
      Facts from = facts(edge.from());
      Facts to = facts(edge.to());
      boolean store = instruction instanceof TransitionInstruction.Write;
      boolean overtakes =
          store
              ? model == Buffering.PSO || form == NormalForm.ALL_THREADS
              : instruction instanceof TransitionInstruction.Read;
      if (!isFenced(edge.from()) && !isBarrier(instruction)) {
        all.add(implies(bool(overtakes || to.exposed()), bool(from.exposed())));
      }
      all.add(implies(bool(to.armed() || (store && to.exposed())), bool(from.armed())));
      all.add(
          implies(
              bool(
                  isLocking(instruction)
                      ? instruction instanceof TransitionInstruction.Unlock
                      : from.outside()),
              bool(to.outside())));
      IntStream.concat(
              operands(instruction).flatMapToInt(FencedControlGraph::registers),
              Arrays.stream(to.live()).filter(r -> !sets(instruction, r)))
          .forEach(register -> all.add(bool(isLive(edge.from(), register))));
    }
    if (form == NormalForm.ONE_THREAD) {
      sections().forEach(section -> all.add(bool(hasOneAddress(section))));
    }
    return all;
  }

  private static boolean hasOneAddress(List<Transition> section) {
    List<IntExpression> used =
        section.stream().flatMap(edge -> address(edge.instruction()).stream()).distinct().toList();
    return used.size() < 2
        && used.stream()
            .flatMapToInt(FencedControlGraph::registers)
            .noneMatch(r -> section.stream().anyMatch(edge -> sets(edge.instruction(), r)));
  }

  /** For each lock, the transitions that can follow it up to an unlock. */
  private Stream<List<Transition>> sections() {
    return transitions.stream()
        .filter(edge -> edge.instruction() instanceof TransitionInstruction.Lock)
        .map(this::section);
  }

  private List<Transition> section(Transition lock) {
    Set<Integer> states = new HashSet<>(Set.of(lock.to()));
    List<Transition> section;
    do {
      section = transitions.stream().filter(edge -> states.contains(edge.from())).toList();
    } while (states.addAll(
        section.stream()
            .filter(edge -> !isLocking(edge.instruction()))
            .map(Transition::to)
            .toList()));
    return section;
  }

  private boolean isLive(int state, int register) {
    return Arrays.stream(facts(state).live()).anyMatch(live -> live == register);
  }

  private static boolean sets(TransitionInstruction instruction, int register) {
    return (instruction instanceof TransitionInstruction.Read read && read.register() == register)
        || (instruction instanceof TransitionInstruction.Local local
            && local.register() == register);
  }

  private static Stream<IntExpression> operands(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Write write) {
      return Stream.of(write.value(), write.address());
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return Stream.of(local.value());
    }
    return instruction instanceof TransitionInstruction.Check check
        ? Stream.of(check.condition())
        : address(instruction).stream();
  }

  private static IntStream registers(IntExpression expression) {
    if (expression instanceof IntExpression.Binary binary) {
      return IntStream.concat(registers(binary.left()), registers(binary.right()));
    } else if (expression instanceof IntExpression.Not not) {
      return registers(not.operand());
    }
    return expression instanceof IntExpression.Register register
        ? IntStream.of(register.index())
        : IntStream.empty();
  }
}
