package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;

/**
 * The definition: run the store-buffer machine in every way, and look for a cycle when it is
 * drained.
 */
final class RobustnessBruteForce {
  /** A load, with the store that it read, or a store. Stores are named by thread and position. */
  private record Event(
      int thread, int position, int address, int value, boolean isStore, @Nullable Event source) {}

  private record Core(
      int state, int steps, List<Integer> registers, List<Event> events, List<Event> buffer) {}

  /** Memory keeps, per address, all stores in the order of their arrival. */
  private record Machine(List<Core> cores, Map<Integer, List<Event>> memory, int holder) {}

  private final RobustnessProblem problem;
  private final Set<Place> fences;
  private final int bound;
  private final Set<Machine> seen = new HashSet<>();

  private RobustnessBruteForce(RobustnessProblem problem, Collection<Place> fences, int bound) {
    this.problem = problem;
    this.fences = Set.copyOf(fences);
    this.bound = bound;
  }

  /** Whether a computation with at most {@code bound} instructions per thread has a cycle. */
  static boolean violates(RobustnessProblem problem, Collection<Place> fences, int bound) {
    List<Core> cores =
        problem.program().threads().stream()
            .map(
                code ->
                    new Core(
                        code.initial(),
                        0,
                        Collections.nCopies(code.registers().size(), 0),
                        List.of(),
                        List.of()))
            .toList();
    return new RobustnessBruteForce(problem, fences, bound)
        .search(new Machine(cores, Map.of(), -1));
  }

  private boolean search(Machine machine) {
    if (!seen.add(machine)) {
      return false;
    }
    List<Machine> next = new ArrayList<>();
    for (int thread = 0; thread < machine.cores().size(); thread++) {
      Core core = machine.cores().get(thread);
      for (Transition transition : problem.program().threads().get(thread).transitions()) {
        if (transition.from() == core.state() && core.steps() < bound) {
          execute(machine, thread, transition).ifPresent(next::add);
        }
      }
      for (Event store : core.buffer()) {
        commit(machine, store).ifPresent(next::add);
      }
    }
    boolean drained = machine.cores().stream().allMatch(core -> core.buffer().isEmpty());
    return (drained && isCyclic(machine)) || next.stream().anyMatch(this::search);
  }

  private Optional<Machine> execute(Machine machine, int thread, Transition transition) {
    Core core = machine.cores().get(thread);
    List<Integer> registers = core.registers();
    List<Event> events = core.events();
    List<Event> buffer = core.buffer();
    int holder = machine.holder();
    boolean possible = buffer.isEmpty() || !fences.contains(new Place(thread, core.state()));
    TransitionInstruction instruction = transition.instruction();
    if (instruction instanceof TransitionInstruction.Read read) {
      Event load = load(machine, thread, value(read.address(), registers));
      possible &= holder < 0 || holder == thread;
      events = plus(events, load);
      registers = with(registers, read.register(), load.value());
    } else if (instruction instanceof TransitionInstruction.Write write) {
      Event store =
          new Event(
              thread,
              events.size(),
              value(write.address(), registers),
              value(write.value(), registers),
              true,
              null);
      events = plus(events, store);
      buffer = plus(buffer, store);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      registers = with(registers, local.register(), value(local.value(), registers));
    } else if (instruction instanceof TransitionInstruction.Check check) {
      possible &= value(check.condition(), registers) != 0;
    } else if (instruction instanceof TransitionInstruction.Mfence) {
      possible = buffer.isEmpty();
    } else if (instruction instanceof TransitionInstruction.Lock) {
      possible = buffer.isEmpty() && holder < 0;
      holder = thread;
    } else if (instruction instanceof TransitionInstruction.Unlock) {
      possible = buffer.isEmpty() && holder == thread;
      holder = -1;
    }
    Core after = new Core(transition.to(), core.steps() + 1, registers, events, buffer);
    return possible
        ? Optional.of(new Machine(with(machine.cores(), thread, after), machine.memory(), holder))
        : Optional.empty();
  }

  private Event load(Machine machine, int thread, int address) {
    Core core = machine.cores().get(thread);
    Event source =
        Stream.concat(
                machine.memory().getOrDefault(address, List.of()).stream(), core.buffer().stream())
            .filter(store -> store.address() == address)
            .reduce((older, newer) -> newer)
            .orElse(null);
    int initial =
        problem.program().locations().stream()
            .filter(location -> location.address() == address)
            .mapToInt(TransitionProgram.Location::initial)
            .sum();
    return new Event(
        thread,
        core.events().size(),
        address,
        source == null ? initial : source.value(),
        false,
        source);
  }

  private Optional<Machine> commit(Machine machine, Event store) {
    Core core = machine.cores().get(store.thread());
    boolean blocked =
        core.buffer().stream()
            .anyMatch(
                other ->
                    other.position() < store.position()
                        && (problem.model() == Buffering.TSO
                            || other.address() == store.address()));
    if (blocked || (machine.holder() >= 0 && machine.holder() != store.thread())) {
      return Optional.empty();
    }
    Map<Integer, List<Event>> memory = new HashMap<>(machine.memory());
    memory.put(store.address(), plus(memory.getOrDefault(store.address(), List.of()), store));
    List<Event> buffer = core.buffer().stream().filter(other -> !other.equals(store)).toList();
    Core after = new Core(core.state(), core.steps(), core.registers(), core.events(), buffer);
    return Optional.of(
        new Machine(with(machine.cores(), store.thread(), after), memory, machine.holder()));
  }

  private static boolean isCyclic(Machine machine) {
    List<Event> left = new ArrayList<>();
    machine.cores().forEach(core -> left.addAll(core.events()));
    while (true) {
      List<Event> first =
          left.stream().filter(b -> left.stream().noneMatch(a -> before(a, b, machine))).toList();
      if (!left.removeAll(first)) {
        return !left.isEmpty();
      }
    }
  }

  private static boolean before(Event a, Event b, Machine machine) {
    if (a.thread() == b.thread() && a.position() < b.position()) {
      return true;
    }
    if (a.address() != b.address() || !b.isStore()) {
      return a.equals(b.source());
    }
    List<Event> arrivals = machine.memory().get(b.address());
    return arrivals.indexOf(a.isStore() ? a : a.source()) < arrivals.indexOf(b);
  }

  static int value(IntExpression expression, List<Integer> registers) {
    if (expression instanceof IntExpression.Constant constant) {
      return constant.value();
    } else if (expression instanceof IntExpression.Register register) {
      return registers.get(register.index());
    } else if (expression instanceof IntExpression.Not not) {
      return value(not.operand(), registers) == 0 ? 1 : 0;
    }
    IntExpression.Binary binary = (IntExpression.Binary) expression;
    int a = value(binary.left(), registers);
    int b = value(binary.right(), registers);
    return switch (binary.operator()) {
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case BIT_AND -> a & b;
      case DIVIDE -> quotient(a, b);
      case REMAINDER -> a - b * quotient(a, b);
    };
  }

  private static int quotient(int a, int b) {
    return b > 0 ? (int) Math.floor((double) a / b) : 0;
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  static <T> List<T> with(List<T> list, int index, T value) {
    List<T> changed = new ArrayList<>(list);
    changed.set(index, value);
    return changed;
  }
}
