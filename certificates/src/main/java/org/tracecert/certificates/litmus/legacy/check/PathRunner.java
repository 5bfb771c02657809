package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.legacy.check.ThreadPath.End;
import org.tracecert.certificates.litmus.legacy.check.ThreadPath.Guard;
import org.tracecert.certificates.litmus.legacy.check.ThreadPath.Passed;

/**
 * Runs a thread along one path. Wherever the way depends on what is read, it makes a choice and
 * notes the guard. The guards of the options of a choice leave no case out.
 */
final class PathRunner {

  private static final int MAX_EVENTS = Long.SIZE;

  /** An address {@code base + offset} is tried on the locations this near to the base. */
  private static final long NEAR = 0x1_0000;

  private final LitmusProblem problem;
  private final List<Instruction> code;
  private final Choices choices;
  private final Registers registers;
  private final List<Event> events = new ArrayList<>();

  /** The last barrier of each kind at each position, which orders all that the earlier ones do. */
  private final Map<List<Object>, Passed> barriers = new LinkedHashMap<>();

  private final List<Guard> guards = new ArrayList<>();
  private final Map<Integer, Integer> jumpsBack = new HashMap<>();
  private Value control = Value.constant(0);
  private @Nullable Event reservation;
  private End end = End.FINISHED;
  private int next;

  PathRunner(LitmusProblem problem, Processor thread, Choices choices) {
    this.problem = problem;
    this.code = thread.code();
    this.choices = choices;
    this.registers = new Registers(thread.registers(), choices);
  }

  ThreadPath run() {
    while (next < code.size() && end == End.FINISHED) {
      choices.spend(1);
      execute(code.get(next++));
    }
    return new ThreadPath(events, List.copyOf(barriers.values()), guards, registers, end);
  }

  private void execute(Instruction instruction) {
    if (instruction instanceof Assign assign) {
      registers.set(assign.register(), registers.evaluate(assign.value()));
    } else if (instruction instanceof Select select) {
      select(select);
    } else if (instruction instanceof Branch branch) {
      branch(branch);
    } else if (instruction instanceof Jump jump) {
      jump(jump.target(), true);
    } else if (instruction instanceof Load load) {
      load(load);
    } else if (instruction instanceof Store store) {
      store(store);
    } else if (instruction instanceof StoreExclusive store) {
      storeExclusive(store);
    } else if (instruction instanceof Update update) {
      update(update);
    } else {
      Barrier barrier = ((Fence) instruction).barrier();
      barriers.put(
          List.of(barrier, events.size()), new Passed(barrier, events.size(), control.picks()));
    }
  }

  private void select(Select select) {
    Value condition = registers.evaluate(select.condition());
    Value chosen = registers.evaluate(decide(condition) ? select.ifTrue() : select.ifFalse());
    long picks = chosen.picks() | condition.picks();
    registers.set(select.register(), new Value(chosen.term(), chosen.reads(), picks, false));
  }

  private void branch(Branch branch) {
    Value condition = registers.evaluate(branch.condition());
    long reads = control.reads() | condition.reads();
    control = new Value(control.term(), reads, control.picks() | condition.picks(), false);
    if (branch.target() != next && decide(condition)) {
      // As in herd7, an AArch64 loop over constants is followed to its end.
      jump(branch.target(), !condition.fixed() || problem.architecture() != Architecture.AARCH64);
    }
  }

  private void jump(int target, boolean counts) {
    if (counts && target < next && jumpsBack.merge(target, 1, Integer::sum) > problem.unroll()) {
      end = End.CUT;
    }
    next = target;
  }

  private boolean decide(Value condition) {
    if (condition.term() instanceof Term.Known known) {
      return known.value() != 0;
    }
    boolean holds = choices.choose(2) == 1;
    guards.add(new Guard(condition.term(), holds));
    return holds;
  }

  private void load(Load load) {
    Event read = read(load.register(), load.address(), load.bits(), load.ordering(), false);
    if (load.exclusive()) {
      reservation = read;
    }
  }

  private void update(Update update) {
    Event read = read(update.register(), update.address(), update.bits(), Ordering.PLAIN, true);
    if (read != null) {
      writeAfter(read, read.address(), update.value(), Ordering.PLAIN);
    }
  }

  /** What is read depends on the address, and on all that the last local write there depends on. */
  private @Nullable Event read(
      String register, Expression pointer, int bits, Ordering ordering, boolean locked) {
    Value address = registers.evaluate(pointer);
    int location = locate(address.term());
    if (location < 0) {
      return null;
    }
    int index = events.size();
    long reads = 1L << index | address.reads();
    long picks = 1L << index | address.picks();
    Event local = ThreadPath.lastWrite(events, index, location);
    if (local != null) {
      reads |= local.address().reads() | local.value().reads();
      picks |= local.address().picks() | local.value().picks();
    }
    Value value = new Value(registers.read(index), reads, picks, false);
    registers.set(register, value);
    add(new Event(index, false, location, bits, ordering, locked, address, value, control, -1));
    return events.get(index);
  }

  private void store(Store store) {
    Value address = registers.evaluate(store.address());
    int location = locate(address.term());
    if (location >= 0) {
      Value value = registers.evaluate(store.value());
      int index = events.size();
      int bits = store.bits();
      Ordering ordering = store.ordering();
      add(new Event(index, true, location, bits, ordering, false, address, value, control, -1));
    }
  }

  /** The status depends on nothing. */
  private void storeExclusive(StoreExclusive store) {
    Event read = reservation;
    reservation = null;
    long status = 1;
    if (read != null && read.bits() == store.bits() && choices.choose(2) == 1) {
      Value address = registers.evaluate(store.address());
      guardAddress(address.term(), read.location(), true);
      writeAfter(read, address, store.value(), store.ordering());
      status = 0;
    }
    registers.set(store.status(), new Value(new Term.Known(status), 0, 0, false));
  }

  private void writeAfter(Event read, Value address, Expression value, Ordering ordering) {
    add(
        new Event(
            events.size(),
            true,
            read.location(),
            read.bits(),
            ordering,
            read.locked(),
            address,
            registers.evaluate(value),
            control,
            read.index()));
  }

  private void add(Event event) {
    require(events.size() < MAX_EVENTS, "path-events", "a path has over %s accesses", MAX_EVENTS);
    events.add(event);
  }

  /** Chooses the location of an access. Past the last one tried, the path strays and gives -1. */
  private int locate(Term address) {
    choices.spend(problem.locations().size());
    List<Integer> tried = new ArrayList<>();
    if (address instanceof Term.Known known) {
      tried.addAll(near(known.value(), 1));
      if (!tried.isEmpty()) {
        return tried.get(0);
      }
    } else {
      if (address instanceof Term.Apply sum
          && sum.operator() == Operator.ADD
          && sum.left() instanceof Term.Known base) {
        tried.addAll(near(base.value(), NEAR));
      }
      if (tried.isEmpty()) {
        IntStream.range(0, problem.locations().size()).forEach(tried::add);
      }
      int choice = choices.choose(tried.size() + 1);
      if (choice < tried.size()) {
        guardAddress(address, tried.get(choice), true);
        return tried.get(choice);
      }
      tried.forEach(location -> guardAddress(address, location, false));
    }
    end = End.STRAY;
    return -1;
  }

  /** The locations less than {@code distance} away from an address. */
  private List<Integer> near(long address, long distance) {
    List<Integer> near = new ArrayList<>();
    for (int location = 0; location < problem.locations().size(); location++) {
      long offset = problem.locations().get(location).address() - address;
      if (-distance < offset && offset < distance) {
        near.add(location);
      }
    }
    return near;
  }

  private void guardAddress(Term address, int location, boolean holds) {
    Term at = new Term.Known(problem.locations().get(location).address());
    guards.add(new Guard(registers.apply(Operator.EQUAL, address, at), holds));
  }
}
