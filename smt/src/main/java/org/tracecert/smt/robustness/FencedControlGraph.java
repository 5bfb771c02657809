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
import org.tracecert.certificates.robustness.Expression;
import org.tracecert.certificates.robustness.Instruction;
import org.tracecert.certificates.robustness.Program.Code;
import org.tracecert.certificates.robustness.Program.Transition;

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
      Instruction instruction = weakened ? new Instruction.Mfence() : edge.instruction();
      transitions.add(new Transition(edge.from(), edge.to(), instruction));
      if (address(instruction).isPresent() || isLocking(instruction)) {
        noticed.add(edge.from());
      }
    }
    sections().forEach(section -> section.forEach(edge -> locked.add(edge.from())));
  }

  static Optional<Expression> address(Instruction instruction) {
    if (instruction instanceof Instruction.Write write) {
      return Optional.of(write.address());
    }
    return Optional.ofNullable(
        instruction instanceof Instruction.Read read ? read.address() : null);
  }

  static boolean isBarrier(Instruction instruction) {
    return isLocking(instruction) || instruction instanceof Instruction.Mfence;
  }

  private static boolean isLocking(Instruction instruction) {
    return instruction instanceof Instruction.Unlock || instruction instanceof Instruction.Lock;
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
      Instruction instruction = edge.instruction();
      Facts from = facts(edge.from());
      Facts to = facts(edge.to());
      boolean store = instruction instanceof Instruction.Write;
      boolean overtakes =
          store
              ? model == Buffering.PSO || form == NormalForm.ALL_THREADS
              : instruction instanceof Instruction.Read;
      if (!isFenced(edge.from()) && !isBarrier(instruction)) {
        all.add(implies(bool(overtakes || to.exposed()), bool(from.exposed())));
      }
      all.add(implies(bool(to.armed() || (store && to.exposed())), bool(from.armed())));
      all.add(
          implies(
              bool(
                  isLocking(instruction)
                      ? instruction instanceof Instruction.Unlock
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
    List<Expression> used =
        section.stream().flatMap(edge -> address(edge.instruction()).stream()).distinct().toList();
    return used.size() < 2
        && used.stream()
            .flatMapToInt(FencedControlGraph::registers)
            .noneMatch(r -> section.stream().anyMatch(edge -> sets(edge.instruction(), r)));
  }

  /** For each lock, the transitions that can follow it up to an unlock. */
  private Stream<List<Transition>> sections() {
    return transitions.stream()
        .filter(edge -> edge.instruction() instanceof Instruction.Lock)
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

  private static boolean sets(Instruction instruction, int register) {
    return (instruction instanceof Instruction.Read read && read.register() == register)
        || (instruction instanceof Instruction.Local local && local.register() == register);
  }

  private static Stream<Expression> operands(Instruction instruction) {
    if (instruction instanceof Instruction.Write write) {
      return Stream.of(write.value(), write.address());
    } else if (instruction instanceof Instruction.Local local) {
      return Stream.of(local.value());
    }
    return instruction instanceof Instruction.Check check
        ? Stream.of(check.condition())
        : address(instruction).stream();
  }

  private static IntStream registers(Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      return IntStream.concat(registers(binary.left()), registers(binary.right()));
    } else if (expression instanceof Expression.Not not) {
      return registers(not.operand());
    }
    return expression instanceof Expression.Register register
        ? IntStream.of(register.index())
        : IntStream.empty();
  }
}
