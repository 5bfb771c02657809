package org.tracecert.smt.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.bool;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.robustness.Words32.choose;
import static org.tracecert.smt.robustness.Words32.is;
import static org.tracecert.smt.robustness.Words32.not;
import static org.tracecert.smt.robustness.Words32.same;
import static org.tracecert.smt.robustness.Words32.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.smt.Terms;

/** A violation as terms, whose values, sources and order of arrival the solver works out. */
final class ViolationTerms {
  /** A load or a store. {@code source} is the step of the store whose value it has. */
  private record Access(int thread, boolean isStore, String address, String value, String source) {}

  private final NamedTerms definitions;
  private final RobustnessProblem problem;
  private final int[] states;
  private final List<String[]> registers = new ArrayList<>();
  private final Map<Integer, Access> accesses = new HashMap<>();
  private final List<String> conditions = new ArrayList<>();
  private final SortedMap<Place, String> stoppers = new TreeMap<>();

  /** For each store, by its step, whether it is still buffered. */
  private final SortedMap<Integer, String> buffered = new TreeMap<>();

  /** The stores that have reached memory, in that order. */
  private final List<Access> arrivals = new ArrayList<>();

  private int holder = NONE;

  ViolationTerms(NamedTerms definitions, RobustnessProblem problem, Violation violation) {
    this.definitions = definitions;
    this.problem = problem;
    states =
        problem.program().threads().stream().mapToInt(TransitionProgram.Code::initial).toArray();
    problem
        .program()
        .threads()
        .forEach(
            code ->
                registers.add(
                    code.registers().stream().map(name -> Words32.ZERO).toArray(String[]::new)));
    RobustnessScripts.initialMemory(problem.program())
        .forEach(
            (address, value) ->
                arrivals.add(new Access(NONE, true, word(address), word(value), word(NONE))));
    int now = 0;
    for (Violation.Step step : violation.computation()) {
      if (step instanceof Violation.Commit commit) {
        commit(commit.thread(), word(commit.address()));
      } else {
        execute(now, step.thread(), ((Violation.Execute) step).transition());
      }
      now++;
    }
    conditions.add(not(or(buffered.values())));
    List<Violation.Edge> cycle = violation.cycle();
    conditions.add(bool(!cycle.isEmpty()));
    for (int i = 0; i < cycle.size(); i++) {
      conditions.add(
          edge(
              cycle.get(i).order(), cycle.get(i).from(), cycle.get((i + 1) % cycle.size()).from()));
    }
  }

  /** Whether the computation is possible and has its cycle. */
  String holds() {
    return and(conditions);
  }

  /** For each place that the computation passes, whether a fence there would stop it. */
  SortedMap<Place, String> stoppers() {
    return stoppers;
  }

  private void execute(int now, int thread, int index) {
    TransitionProgram.Transition edge =
        problem.program().threads().get(thread).transitions().get(index);
    TransitionInstruction instruction = edge.instruction();
    conditions.add(bool(states[thread] == edge.from()));
    states[thread] = edge.to();
    String busy = definitions.test(or(storesOf(thread).stream().map(this::isBuffered).toList()));
    stoppers.merge(new Place(thread, edge.from()), busy, Terms::or);
    conditions.add(FencedControlGraph.isBarrier(instruction) ? not(busy) : Terms.TRUE);
    if (instruction instanceof TransitionInstruction.Read read) {
      accesses.put(now, load(thread, value(thread, read.address())));
      registers.get(thread)[read.register()] = access(now).value();
    } else if (instruction instanceof TransitionInstruction.Write write) {
      accesses.put(
          now,
          new Access(
              thread,
              true,
              value(thread, write.address()),
              value(thread, write.value()),
              word(now)));
      buffered.put(now, Terms.TRUE);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      registers.get(thread)[local.register()] = value(thread, local.value());
    } else if (instruction instanceof TransitionInstruction.Check check) {
      conditions.add(not(is(value(thread, check.condition()), 0)));
    } else if (instruction instanceof TransitionInstruction.Lock
        || instruction instanceof TransitionInstruction.Unlock) {
      boolean takes = instruction instanceof TransitionInstruction.Lock;
      conditions.add(bool(holder == (takes ? NONE : thread)));
      holder = takes ? thread : NONE;
    }
  }

  private Access load(int thread, String address) {
    conditions.add(bool(holder == NONE || holder == thread));
    Access load = new Access(thread, false, address, Words32.ZERO, word(NONE));
    for (Access store : arrivals) {
      load = take(load, same(store.address(), address), store);
    }
    for (int store : storesOf(thread)) {
      load =
          take(load, and(isBuffered(store), same(access(store).address(), address)), access(store));
    }
    return load;
  }

  private void commit(int thread, String address) {
    conditions.add(bool(holder == NONE || holder == thread));
    Access arrival = new Access(thread, true, address, Words32.ZERO, word(NONE));
    String blocked = Terms.FALSE;
    for (int store : storesOf(thread)) {
      String matches = and(isBuffered(store), same(access(store).address(), address));
      String leaves = definitions.test(and(matches, not(blocked)));
      blocked =
          definitions.test(
              or(blocked, problem.model() == Buffering.TSO ? isBuffered(store) : matches));
      arrival = take(arrival, leaves, access(store));
      buffered.put(store, definitions.test(and(isBuffered(store), not(leaves))));
    }
    conditions.add(not(is(arrival.source(), NONE)));
    arrivals.add(arrival);
  }

  /** The access, with the value of a store if the test holds. */
  private Access take(Access access, String test, Access store) {
    return new Access(
        access.thread(),
        access.isStore(),
        access.address(),
        definitions.word(choose(test, store.value(), access.value())),
        definitions.word(choose(test, store.source(), access.source())));
  }

  private String edge(Violation.Order order, int from, int to) {
    Access a = access(from);
    Access b = access(to);
    String overwrites =
        and(
            bool(b.isStore()),
            same(a.address(), b.address()),
            Terms.apply("bvult", rank(a), rank(b)));
    return switch (order) {
      case PO -> bool(a.thread() == b.thread() && from < to);
      case RF -> and(bool(!b.isStore()), is(b.source(), from));
      case CO -> and(bool(a.isStore()), overwrites);
      case FR -> and(bool(!a.isStore()), overwrites);
    };
  }

  /** The place of an access's source in the order of arrival, where initial values are 0. */
  private String rank(Access access) {
    String rank = Words32.ZERO;
    for (int i = 0; i < arrivals.size(); i++) {
      if (arrivals.get(i).thread() != NONE) {
        rank =
            definitions.word(
                choose(same(arrivals.get(i).source(), access.source()), word(i + 1), rank));
      }
    }
    return rank;
  }

  private List<Integer> storesOf(int thread) {
    return buffered.keySet().stream().filter(store -> access(store).thread() == thread).toList();
  }

  private String isBuffered(int store) {
    return buffered.getOrDefault(store, Terms.FALSE);
  }

  private Access access(int step) {
    return Objects.requireNonNull(accesses.get(step), "a step of the cycle is no load or store");
  }

  private String value(int thread, IntExpression expression) {
    return definitions.word(Words32.value(expression, register -> registers.get(thread)[register]));
  }
}
