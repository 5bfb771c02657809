package org.tracecert.engines.litmus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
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
import org.tracecert.engines.litmus.RouteComputations.Formula;

/** Executes a thread symbolically, taking the ways that {@link RouteForks} dictates. */
final class RouteBuilder {

  private static final long OFFSET_RANGE = 1 << 16;

  /** Where an access goes. */
  private record Target(
      RegisterContent address, int location, int bits, Ordering ordering, boolean locked) {}

  private final LitmusProblem problem;
  private final List<Instruction> code;
  private final RouteForks forks;
  private final RouteComputations tape = new RouteComputations();
  private final OvertakingRules waits;
  private final RouteRegisters registers;
  private final List<Access> accesses = new ArrayList<>();
  private final List<Route.Test> tests = new ArrayList<>();
  private final List<Boolean> successes = new ArrayList<>();
  private final int[] rounds;
  private @Nullable Access reserved;
  private boolean cut;
  private int stray = -1;
  private int at;

  RouteBuilder(LitmusProblem problem, Processor thread, RouteForks forks) {
    this.problem = problem;
    this.code = thread.code();
    this.registers = new RouteRegisters(thread.registers());
    this.forks = forks;
    this.waits = new OvertakingRules(problem.model());
    this.rounds = new int[code.size()];
  }

  Route build() {
    while (at < code.size() && !cut && stray < 0) {
      forks.work(1);
      Instruction instruction = code.get(at);
      if (instruction instanceof Branch branch) {
        at = branch(branch);
      } else if (instruction instanceof Jump jump) {
        at = countRound(jump.target());
      } else {
        run(instruction);
        at++;
      }
    }
    return new Route(accesses, waits, tests, tape, registers, successes, cut, stray);
  }

  private int branch(Branch branch) {
    RegisterContent condition = evaluate(branch.condition());
    waits.branch(condition);
    if (branch.target() == at + 1 || !isTrue(condition.formula())) {
      return at + 1;
    }
    boolean unbounded = condition.literal() && problem.architecture() == Architecture.AARCH64;
    return unbounded ? branch.target() : countRound(branch.target());
  }

  private int countRound(int target) {
    cut = target <= at && ++rounds[target] > problem.unroll();
    return target;
  }

  private boolean isTrue(Formula condition) {
    if (condition.isConstant()) {
      return condition.number() != 0;
    }
    Route.Test test = new Route.Test(condition, forks.fork(2) == 1);
    tests.add(test);
    return test.expected();
  }

  private void run(Instruction instruction) {
    if (instruction instanceof Assign assign) {
      registers.put(assign.register(), evaluate(assign.value()));
    } else if (instruction instanceof Load load) {
      Target target = aim(load.address(), load.bits(), load.ordering(), false);
      Access read = target == null ? null : read(target, load.register());
      reserved = load.exclusive() ? read : reserved;
    } else if (instruction instanceof Store store) {
      Target target = aim(store.address(), store.bits(), store.ordering(), false);
      if (target != null) {
        append(target, true, evaluate(store.value()), -1);
      }
    } else if (instruction instanceof Fence fence) {
      waits.fence(fence.barrier());
    } else if (instruction instanceof Update update) {
      Target target = aim(update.address(), update.bits(), Ordering.PLAIN, true);
      if (target != null) {
        int pair = read(target, update.register()).index();
        append(target, true, evaluate(update.value()), pair);
      }
    } else if (instruction instanceof StoreExclusive store) {
      boolean stored = tryStore(store);
      successes.add(stored);
      registers.put(store.status(), RegisterContent.opaque(stored ? 0 : 1));
      reserved = null;
    } else if (instruction instanceof Select select) {
      RegisterContent condition = evaluate(select.condition());
      RegisterContent value =
          evaluate(isTrue(condition.formula()) ? select.ifTrue() : select.ifFalse());
      long steeredBy = value.steeredBy() | condition.steeredBy();
      registers.put(
          select.register(), new RegisterContent(value.formula(), value.from(), steeredBy, false));
    }
  }

  private boolean tryStore(StoreExclusive store) {
    Access read = reserved;
    if (read == null || read.bits() != store.bits() || forks.fork(2) == 0) {
      return false;
    }
    RegisterContent address = evaluate(store.address());
    testAddress(address.formula(), read.location(), true);
    Target target = new Target(address, read.location(), store.bits(), store.ordering(), false);
    append(target, true, evaluate(store.value()), read.index());
    return true;
  }

  private Access read(Target target, String register) {
    long self = 1L << accesses.size();
    RegisterContent value =
        new RegisterContent(RouteComputations.read(accesses.size()), self, self, false)
            .after(target.address());
    Access write = lastWrite(target.location());
    if (write != null) {
      value = value.after(write.address()).after(write.value());
    }
    registers.put(register, value);
    return append(target, false, value, -1);
  }

  private Access append(Target target, boolean write, RegisterContent value, int pair) {
    NumberedAccesses.requireFew(accesses.size() + 1);
    Access access =
        new Access(
            accesses.size(),
            at,
            write,
            target.location(),
            target.bits(),
            target.ordering(),
            target.locked(),
            target.address(),
            value,
            lastWrite(target.location()),
            pair);
    accesses.add(access);
    waits.access(access);
    return access;
  }

  private @Nullable Access lastWrite(int location) {
    Access last = null;
    for (Access access : accesses) {
      last = access.write() && access.location() == location ? access : last;
    }
    return last;
  }

  /** Settles the location of an access, or ends the route as a stray. */
  private @Nullable Target aim(Expression pointer, int bits, Ordering ordering, boolean locked) {
    RegisterContent address = evaluate(pointer);
    forks.work(problem.locations().size());
    Formula formula = address.formula();
    int location = formula.isConstant() ? locationAt(formula.number()) : guessLocation(formula);
    if (location < 0) {
      stray = at;
      return null;
    }
    return new Target(address, location, bits, ordering, locked);
  }

  private int locationAt(long address) {
    int location = problem.locations().size() - 1;
    while (location >= 0 && problem.locations().get(location).address() != address) {
      location--;
    }
    return location;
  }

  private int guessLocation(Formula address) {
    Formula base = tape.base(address);
    IntArrayList guesses = new IntArrayList();
    for (int location = 0; location < problem.locations().size(); location++) {
      long offset = problem.locations().get(location).address() - base.number();
      if (base.isConstant() && offset > -OFFSET_RANGE && offset < OFFSET_RANGE) {
        guesses.add(location);
      }
    }
    if (guesses.isEmpty()) {
      IntStream.range(0, problem.locations().size()).forEach(guesses::add);
    }
    int way = forks.fork(guesses.size() + 1);
    if (way == guesses.size()) {
      guesses.forEach(location -> testAddress(address, location, false));
      return -1;
    }
    testAddress(address, guesses.getInt(way), true);
    return guesses.getInt(way);
  }

  private void testAddress(Formula address, int location, boolean expected) {
    Formula there = RouteComputations.constant(problem.locations().get(location).address());
    tests.add(new Route.Test(tape.apply(Operator.EQUAL, address, there), expected));
  }

  private RegisterContent evaluate(Expression expression) {
    if (expression instanceof Register register) {
      return registers.get(register.name());
    } else if (expression instanceof Binary binary) {
      forks.work(1);
      RegisterContent a = evaluate(binary.left());
      RegisterContent b = evaluate(binary.right());
      Formula formula =
          isZero(binary)
              ? RouteComputations.constant(0)
              : tape.apply(binary.operator(), a.formula(), b.formula());
      return new RegisterContent(
          formula, a.from() | b.from(), a.steeredBy() | b.steeredBy(), a.literal() && b.literal());
    }
    return RegisterContent.literal(((Constant) expression).value());
  }

  /** The usual way to make a dependency that carries no value. */
  private static boolean isZero(Binary binary) {
    return (binary.operator() == Operator.XOR || binary.operator() == Operator.SUB)
        && binary.left() instanceof Register a
        && binary.right() instanceof Register b
        && a.name().equals(b.name());
  }
}
