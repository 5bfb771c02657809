package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Barrier;
import org.tracecert.certificates.programs.WhileInstruction.Load;
import org.tracecert.certificates.programs.WhileInstruction.Store;
import org.tracecert.certificates.programs.WhileInstruction.Strength;
import org.tracecert.certificates.programs.WhileInstruction.Test;
import org.tracecert.certificates.programs.WhileStatement;

/**
 * The axiomatic ARMv8 of Pulte and others (2018), which chapter 6 translates, by trying every
 * candidate execution. It takes programs without loops or atomics whose values are 0, 1 and 2.
 */
final class AxiomaticArm {

  private static final int VALUES = 3;
  private static final int INITIAL = -1;

  /** An access or a barrier. Its dependencies are sets of places in its thread, as bits. */
  private record Event(
      WhileInstruction what,
      int thread,
      int place,
      int cell,
      long value,
      int addr,
      int data,
      int ctrl) {

    boolean reads() {
      return what instanceof Load;
    }

    boolean writes() {
      return what instanceof Store;
    }

    boolean ordered() {
      return what instanceof Load load
          ? load.ordering() != null
          : ((Store) what).ordering() != null;
    }

    boolean is(Strength strength) {
      return what instanceof Barrier barrier && barrier.strength() == strength;
    }

    boolean before(Event other) {
      return thread == other.thread && place < other.place;
    }

    boolean in(int dependencies) {
      return (dependencies >> place & 1) == 1;
    }
  }

  /** A run of the first threads, with the loads that each register depends on. */
  private record Trace(List<Event> events, List<BigInteger> state, int[] taint, int ctrl) {}

  private final ProgramProblem problem;
  private final Set<List<BigInteger>> finals = new HashSet<>();

  private AxiomaticArm(ProgramProblem problem) {
    this.problem = problem;
  }

  static Set<List<BigInteger>> finalStates(ProgramProblem problem) {
    AxiomaticArm arm = new AxiomaticArm(problem);
    int size = problem.variables().size();
    List<Trace> traces =
        List.of(new Trace(List.of(), Collections.nCopies(size, BigInteger.ZERO), new int[size], 0));
    for (int thread = 0; thread < problem.threads().size(); thread++) {
      traces = traces.stream().map(t -> new Trace(t.events(), t.state(), t.taint(), 0)).toList();
      traces = arm.run(problem.threads().get(thread), thread, traces);
    }
    traces.forEach(trace -> arm.chooseReads(trace, new int[trace.events().size()], 0));
    return arm.finals;
  }

  private List<Trace> run(WhileStatement statement, int thread, List<Trace> traces) {
    if (statement instanceof WhileStatement.Do one) {
      WhileInstruction instruction = problem.instructions().get(one.instruction());
      return traces.stream().flatMap(trace -> run(instruction, thread, trace)).toList();
    } else if (statement instanceof WhileStatement.Choice) {
      return statement.parts().stream()
          .flatMap(part -> run(part, thread, traces).stream())
          .toList();
    }
    List<Trace> after = traces;
    for (WhileStatement part : statement.parts()) {
      after = run(part, thread, after);
    }
    return after;
  }

  private static Stream<Trace> run(WhileInstruction instruction, int thread, Trace trace) {
    List<BigInteger> state = trace.state();
    int place = trace.events().size();
    if (instruction instanceof WhileInstruction.Assert) {
      return Stream.of(trace);
    } else if (instruction instanceof Test test) {
      int ctrl = trace.ctrl() | taint(test.condition(), trace);
      return Stream.of(new Trace(trace.events(), state, trace.taint(), ctrl))
          .filter(unused -> WhileBruteForce.value(test.condition(), state) != 0);
    } else if (instruction instanceof Assign assign) {
      long value = WhileBruteForce.value(assign.value(), state);
      return Stream.of(set(trace, assign.target(), value, taint(assign.value(), trace)));
    } else if (instruction instanceof Load load) {
      int cell = WhileBruteForce.cell(load.address(), load.subscript(), state);
      int addr = load.subscript() == null ? 0 : taint(load.subscript().index(), trace);
      return IntStream.range(0, VALUES)
          .mapToObj(value -> new Event(load, thread, place, cell, value, addr, 0, trace.ctrl()))
          .map(read -> set(add(trace, read), load.register(), read.value(), 1 << place));
    } else if (instruction instanceof Store store) {
      int cell = WhileBruteForce.cell(store.address(), store.subscript(), state);
      int addr = store.subscript() == null ? 0 : taint(store.subscript().index(), trace);
      long value = WhileBruteForce.value(store.value(), state);
      int data = taint(store.value(), trace);
      return Stream.of(
          add(trace, new Event(store, thread, place, cell, value, addr, data, trace.ctrl())));
    }
    return Stream.of(add(trace, new Event(instruction, thread, place, -1, 0, 0, 0, trace.ctrl())));
  }

  private static int taint(Formula formula, Trace trace) {
    return IntStream.range(0, trace.taint().length)
        .filter(register -> WhileBruteForce.uses(formula, register))
        .map(register -> trace.taint()[register])
        .reduce(0, (a, b) -> a | b);
  }

  private static Trace set(Trace trace, int register, long value, int loads) {
    List<BigInteger> state = new ArrayList<>(trace.state());
    state.set(register, BigInteger.valueOf(value));
    int[] taint = trace.taint().clone();
    taint[register] = loads;
    return new Trace(trace.events(), state, taint, trace.ctrl());
  }

  private static Trace add(Trace trace, Event event) {
    List<Event> events = Stream.concat(trace.events().stream(), Stream.of(event)).toList();
    return new Trace(events, trace.state(), trace.taint(), trace.ctrl());
  }

  private void chooseReads(Trace trace, int[] rf, int next) {
    List<Event> events = trace.events();
    if (next == events.size()) {
      chooseOrder(trace, rf, List.of());
      return;
    }
    Event read = events.get(next);
    if (!read.reads() || read.value() == 0) {
      rf[next] = INITIAL;
      chooseReads(trace, rf, next + 1);
    }
    for (Event write : read.reads() ? events : List.<Event>of()) {
      if (write.writes() && write.cell() == read.cell() && write.value() == read.value()) {
        rf[next] = write.place();
        chooseReads(trace, rf, next + 1);
      }
    }
  }

  /** Lists the places of the stores cell by cell, each cell's in coherence order. */
  private void chooseOrder(Trace trace, int[] rf, List<Integer> co) {
    List<Event> left =
        trace.events().stream().filter(e -> e.writes() && !co.contains(e.place())).toList();
    int cell = left.stream().mapToInt(Event::cell).min().orElse(-1);
    for (Event write : left) {
      if (write.cell() == cell) {
        chooseOrder(trace, rf, Stream.concat(co.stream(), Stream.of(write.place())).toList());
      }
    }
    if (left.isEmpty() && new Candidate(trace.events(), rf, co).allowed()) {
      List<BigInteger> state = new ArrayList<>(trace.state());
      co.stream()
          .map(trace.events()::get)
          .forEach(write -> state.set(write.cell(), BigInteger.valueOf(write.value())));
      finals.add(state);
    }
  }

  private record Candidate(List<Event> events, int[] rf, List<Integer> co) {

    boolean allowed() {
      return acyclic((a, b) -> a.cell() == b.cell() && (a.before(b) || communicate(a, b)))
          && acyclic(
              (a, b) -> a.thread() == b.thread() ? dob(a, b) || bob(a, b) : communicate(a, b));
    }

    /** rf, co and fr. */
    private boolean communicate(Event a, Event b) {
      int source = a.reads() ? rf[a.place()] : a.place();
      return a.cell() == b.cell()
          && (b.reads() ? rf[b.place()] == a.place() : co.indexOf(source) < co.indexOf(b.place()));
    }

    private boolean dob(Event a, Event b) {
      return a.in(b.addr() | b.data())
          || (b.writes() && (a.in(b.ctrl()) || between(a, b, m -> a.in(m.addr()))))
          || (b.writes() && between(a, b, m -> a.in(m.data()) && m.cell() == b.cell()))
          || (b.reads()
              && between(a, b, m -> rf[b.place()] == m.place() && a.in(m.addr() | m.data())))
          || (b.reads() && between(a, b, m -> m.is(Strength.ISB) && waitsFor(a, m)));
    }

    private boolean waitsFor(Event load, Event isb) {
      return load.in(isb.ctrl()) || between(load, isb, m -> load.in(m.addr()));
    }

    private boolean bob(Event a, Event b) {
      return between(a, b, m -> m.what() instanceof WhileInstruction.Fence)
          || (a.reads() && between(a, b, m -> m.is(Strength.LOADS)))
          || (a.writes() && b.writes() && between(a, b, m -> m.is(Strength.STORES)))
          || (b.writes() && between(a, b, m -> m.writes() && m.ordered() && m.cell() == b.cell()))
          || (a.before(b) && a.ordered() && (a.reads() || b.ordered()))
          || (a.before(b) && b.writes() && b.ordered());
    }

    private boolean between(Event a, Event b, Predicate<Event> test) {
      return events.stream().anyMatch(m -> a.before(m) && m.before(b) && test.test(m));
    }

    private boolean acyclic(BiPredicate<Event, Event> edge) {
      List<Event> left = new ArrayList<>(events.stream().filter(e -> e.cell() >= 0).toList());
      while (!left.isEmpty()) {
        List<Event> sources =
            left.stream().filter(b -> left.stream().noneMatch(a -> edge.test(a, b))).toList();
        if (!left.removeAll(sources)) {
          return false;
        }
      }
      return true;
    }
  }
}
