package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.ClosedSet.Context;
import org.tracecert.certificates.reach.Frame;

/**
 * The listed states of one thread. Construction checks that the thread, running alone, never leaves
 * them, and that its locking is contextual in each.
 */
final class ListedThread {
  /** No state: the exit of a context that never returns. */
  static final int NONE = -1;

  /**
   * A move between two states of one context.
   *
   * @param takes the lock that it acquires, if any
   * @param callee the context that it calls and returns from, or {@link #NONE}
   */
  record Edge(int target, @Nullable String takes, int callee) {}

  private record State(int context, int point, int lockSet) {}

  private record Release(String lock, Set<String> from) {
    boolean handsOver(Set<String> held) {
      return held.contains(lock) && from.containsAll(held) && !from.equals(held);
    }
  }

  private final LockThreadCode code;
  private final ClosedSet.ThreadStates listed;
  private final List<Set<String>> lockSets = new ArrayList<>();
  private final Map<Set<String>, Integer> lockSetNumbers = new HashMap<>();
  private final Map<Context, Integer> contextNumbers = new HashMap<>();
  private final Map<State, Integer> stateNumbers = new HashMap<>();
  private final List<List<Edge>> edges = new ArrayList<>();
  private final List<List<Integer>> entered = new ArrayList<>();
  private final List<Set<Release>> releases = new ArrayList<>();
  private final int[] entries;
  private final int[] exits;

  ListedThread(LockThreadCode code, ClosedSet.ThreadStates listed) {
    this.code = code;
    this.listed = listed;
    for (List<String> locks : listed.lockSets()) {
      Set<String> set = new HashSet<>(locks);
      lockSets.add(set);
      number(lockSetNumbers, set);
    }
    for (Context context : listed.contexts()) {
      TableRanges.index(context.lockSet(), lockSets.size(), "lock set");
      number(contextNumbers, context);
      releases.add(new HashSet<>());
    }
    for (int[] row : listed.states()) {
      TableRanges.width(row, 5);
      TableRanges.index(row[0], contexts(), "context");
      TableRanges.index(row[2], lockSets.size(), "lock set");
      code.check(listed.contexts().get(row[0]).entry().at(row[1]));
      number(stateNumbers, new State(row[0], row[1], row[2]));
    }
    entries = new int[contexts()];
    exits = new int[contexts()];
    for (int c = 0; c < contexts(); c++) {
      Context context = listed.contexts().get(c);
      entries[c] = find(stateNumbers, new State(c, 0, context.lockSet()));
      State end = new State(c, code.end(context.entry()), context.lockSet());
      exits[c] = stateNumbers.getOrDefault(end, NONE);
    }
    for (int state = 0; state < size(); state++) {
      follow(state);
    }
  }

  private static <K> void number(Map<K, Integer> numbers, K key) {
    require(
        numbers.put(key, numbers.size()) == null, "states-duplicate", "an entry is listed twice");
  }

  private <K> int find(Map<K, Integer> numbers, K key) {
    int number = numbers.getOrDefault(key, NONE);
    require(number != NONE, "states-closed", "%s can leave its listed states", code.name());
    return number;
  }

  private void follow(int state) {
    Frame frame = frame(state);
    require(
        frame.proc() == null || frame.point() != code.end(frame) || lockSet(state) == base(state),
        "contextual-return",
        "%s returns with other locks than it was called with",
        String.valueOf(frame.proc()));
    edges.add(new ArrayList<>());
    entered.add(new ArrayList<>());
    code.moves(frame).forEach(move -> follow(state, frame, move));
    // Branches that do the same must not multiply the memory by the number of contexts.
    edges.set(state, edges(state).stream().distinct().toList());
    entered.set(state, entered(state).stream().distinct().toList());
  }

  private void follow(int state, Frame frame, DefinitionFlow.Move move) {
    int after = lockSet(state);
    String takes = null;
    int callee = NONE;
    if (move.action() instanceof LockStatement.Acq acq) {
      takes = code.lock(frame, acq.lock());
      Set<String> held = new HashSet<>(held(state));
      require(held.add(takes), "reentrant", "%s may take %s twice", code.name(), takes);
      after = find(lockSetNumbers, held);
    } else if (move.action() instanceof LockStatement.Rel rel) {
      String lock = code.lock(frame, rel.lock());
      Set<String> held = new HashSet<>(held(state));
      require(
          held.remove(lock) && !lockSets.get(base(state)).contains(lock),
          "contextual-release",
          "%s may release %s in a call that did not take it",
          code.name(),
          lock);
      releases.get(context(state)).add(new Release(lock, held(state)));
      after = find(lockSetNumbers, held);
    } else if (move.action() instanceof LockStatement.Call call) {
      callee = find(contextNumbers, new Context(code.callee(frame, call), lockSet(state)));
      entered.get(state).add(entry(callee));
      if (exit(callee) == NONE) {
        return;
      }
    }
    State target = new State(context(state), move.target(), after);
    edges.get(state).add(new Edge(find(stateNumbers, target), takes, callee));
  }

  /**
   * Whether a hand-over may begin here: the thread takes a lock, and somewhere in this context it
   * releases one that it holds now, while it holds all of these and more.
   */
  boolean mayHandOver(int state) {
    Set<String> held = held(state);
    return edges(state).stream().anyMatch(edge -> edge.takes() != null)
        && releases.get(context(state)).stream().anyMatch(release -> release.handsOver(held));
  }

  int start() {
    return entry(find(contextNumbers, new Context(Frame.START, find(lockSetNumbers, Set.of()))));
  }

  int size() {
    return listed.states().length;
  }

  int contexts() {
    return listed.contexts().size();
  }

  int entry(int context) {
    return entries[context];
  }

  int exit(int context) {
    return exits[context];
  }

  List<Edge> edges(int state) {
    return edges.get(state);
  }

  /** The entries of the contexts that a state calls. */
  List<Integer> entered(int state) {
    return entered.get(state);
  }

  /** The groups of the states that are at some of the asked labels, by these labels. */
  Map<List<String>, Set<Integer>> groupsByLabels(Predicate<String> asked) {
    Map<List<String>, Set<Integer>> groups = new LinkedHashMap<>();
    for (int state = 0; state < size(); state++) {
      stopIfInterrupted();
      List<String> labels = code.labels(frame(state)).stream().filter(asked).toList();
      if (!labels.isEmpty()) {
        groups.computeIfAbsent(labels, unused -> new HashSet<>()).add(group(state));
      }
    }
    return groups;
  }

  List<Set<String>> lockSets() {
    return lockSets;
  }

  Set<String> held(int state) {
    return lockSets.get(lockSet(state));
  }

  /** The lock set at the entry of a state's context. */
  int base(int state) {
    return listed.contexts().get(context(state)).lockSet();
  }

  int lockSet(int state) {
    return listed.states()[state][2];
  }

  int group(int state) {
    return listed.states()[state][3];
  }

  int passes(int state) {
    return listed.states()[state][4];
  }

  private int context(int state) {
    return listed.states()[state][0];
  }

  private Frame frame(int state) {
    return listed.contexts().get(context(state)).entry().at(listed.states()[state][1]);
  }
}
