package org.tracecert.smt.reach;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.locks.ControlPoints;

/** The listed states of one thread and their moves, with the faults that it has on its own. */
final class StateGraph {
  static final int NONE = -1;

  /** A move; a call that returns also has its callee's entry and exit. */
  record Edge(int to, @Nullable String takes, int entry, int exit) {}

  record State(Frame frame, Set<String> base, Set<String> held) {}

  private record Release(String lock, Set<String> from) {}

  private final LockSetFormulas formulas;
  private final ThreadText text;
  private final ClosedSet.ThreadStates listed;
  private final List<State> states = new ArrayList<>();
  private final Map<State, Integer> numbers = new HashMap<>();
  private final List<List<Edge>> edges = new ArrayList<>();
  private final List<List<Integer>> entered = new ArrayList<>();
  private final Map<State, Set<Release>> releases = new HashMap<>();

  StateGraph(LockSetFormulas formulas, ThreadText text, ClosedSet.ThreadStates listed) {
    this.formulas = formulas;
    this.text = text;
    this.listed = listed;
    for (int[] row : listed.states()) {
      Unstatable.unless(row.length == 5, "a state is malformed");
      ClosedSet.Context context = at(listed.contexts(), row[0]);
      State state =
          new State(context.entry().at(row[1]), lockSet(context.lockSet()), lockSet(row[2]));
      Unstatable.unless(numbers.put(state, states.size()) == null, "a state is listed twice");
      states.add(state);
    }
    states.forEach(this::follow);
  }

  static <T> T at(List<T> list, int index) {
    Unstatable.unless(index >= 0 && index < list.size(), "a number is out of range");
    return list.get(index);
  }

  private void follow(State state) {
    edges.add(new ArrayList<>());
    entered.add(new ArrayList<>());
    if (state.frame().proc() != null && state.frame().equals(text.end(state.frame()))) {
      formulas.fault(not(equal(formulas.lockSet(state.held()), formulas.lockSet(state.base()))));
    }
    text.point(state.frame()).moves().forEach(move -> follow(state, move));
  }

  private void follow(State state, ControlPoints.Move move) {
    Set<String> after = new HashSet<>(state.held());
    String takes = null;
    int entry = NONE;
    int exit = NONE;
    if (move.action() instanceof LockStatement.Acq acq) {
      takes = text.lock(state.frame(), acq.lock());
      formulas.fault(formulas.has(formulas.lockSet(state.held()), takes));
      after.add(takes);
    } else if (move.action() instanceof LockStatement.Rel rel) {
      String lock = text.lock(state.frame(), rel.lock());
      formulas.fault(not(formulas.has(formulas.lockSet(state.held()), lock)));
      formulas.fault(formulas.has(formulas.lockSet(state.base()), lock));
      releases
          .computeIfAbsent(context(state), c -> new LinkedHashSet<>())
          .add(new Release(lock, state.held()));
      after.remove(lock);
    } else if (move.action() instanceof LockStatement.Call call) {
      Frame callee = text.callee(state.frame(), call);
      entry = require(new State(callee, after, after));
      entered.get(entered.size() - 1).add(entry);
      exit = numbers.getOrDefault(new State(text.end(callee), after, after), NONE);
      if (exit == NONE) {
        return;
      }
    }
    int to = require(new State(state.frame().at(move.target().getAsInt()), state.base(), after));
    edges.get(edges.size() - 1).add(new Edge(to, takes, entry, exit));
  }

  /** The number of a state. If it is not listed, that is a fault, and any number will do. */
  private int require(State state) {
    formulas.fault(Terms.bool(!numbers.containsKey(state)));
    return numbers.getOrDefault(state, 0);
  }

  private static State context(State state) {
    return new State(state.frame().at(0), state.base(), state.base());
  }

  /** That a state takes a lock, and its context may free an older one while it holds more. */
  String handsOver(int number) {
    if (edges(number).stream().allMatch(edge -> edge.takes() == null)) {
      return Terms.FALSE;
    }
    String held = formulas.lockSet(state(number).held());
    List<String> ways = new ArrayList<>();
    for (Release release : releases.getOrDefault(context(state(number)), Set.of())) {
      String later = formulas.lockSet(release.from());
      ways.add(
          and(
              formulas.has(held, release.lock()),
              formulas.subset(held, later),
              not(equal(held, later))));
    }
    return formulas.share(Script.BOOL, Terms.or(ways));
  }

  int start() {
    return require(new State(Frame.START, Set.of(), Set.of()));
  }

  int size() {
    return states.size();
  }

  State state(int number) {
    return at(states, number);
  }

  List<Edge> edges(int number) {
    return at(edges, number);
  }

  List<Integer> entered(int number) {
    return entered.get(number);
  }

  Set<String> labels(int number) {
    return text.point(state(number).frame()).labels();
  }

  int group(int number) {
    return at(Arrays.asList(listed.states()), number)[3];
  }

  int passList(int number) {
    return listed.states()[number][4];
  }

  /** The numbers of the other thread's lock sets in a list of passes. */
  int[] passes(int list) {
    return at(Arrays.asList(listed.passes()), list);
  }

  List<List<String>> lockSets() {
    return listed.lockSets();
  }

  private Set<String> lockSet(int number) {
    return Set.copyOf(at(listed.lockSets(), number));
  }
}
