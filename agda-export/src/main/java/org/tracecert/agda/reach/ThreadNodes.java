package org.tracecert.agda.reach;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.agda.locks.CodePoints;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.ClosedSet;

/**
 * The listed states of one thread, with the edges and calls between them. An edge whose target is
 * not listed is left out, and Agda then finds it missing.
 */
final class ThreadNodes {
  static final int NONE = -1;

  private record NodeKey(int context, int point, Set<String> held) {}

  private record ContextKey(int definition, List<String> arguments, Set<String> base) {}

  private final ClosedSet.ThreadStates listed;
  private final List<CodePoints> code;
  private final Map<String, Integer> procs;
  private final int thread;
  private final List<Set<String>> lockSets = new ArrayList<>();
  private final List<ContextKey> contexts = new ArrayList<>();
  private final Map<ContextKey, Integer> contextNumbers = new HashMap<>();
  private final Map<NodeKey, Integer> nodeNumbers = new HashMap<>();

  /**
   * Numbers the states as they are listed.
   *
   * @param code the procedures, and then the threads
   * @param procs the place of each procedure in {@code code}
   * @param thread the place of this thread there
   */
  ThreadNodes(
      ClosedSet.ThreadStates listed,
      List<CodePoints> code,
      Map<String, Integer> procs,
      int thread) {
    this.listed = listed;
    this.code = code;
    this.procs = procs;
    this.thread = thread;
    listed.lockSets().forEach(locks -> lockSets.add(new HashSet<>(locks)));
    for (ClosedSet.Context context : listed.contexts()) {
      int definition = context.proc() == null ? thread : procs.getOrDefault(context.proc(), NONE);
      Unstatable.unless(
          definition != NONE && parameters(definition).size() == context.arguments().size(),
          "a context does not fit the program");
      ContextKey key = new ContextKey(definition, context.arguments(), lockSet(context.lockSet()));
      contextNumbers.putIfAbsent(key, contexts.size());
      contexts.add(key);
    }
    for (int state = 0; state < size(); state++) {
      int[] row = listed.states()[state];
      Unstatable.unless(row.length == 5, "a state is malformed");
      inRange(row[0], contexts.size());
      inRange(row[4], listed.passes().length);
      nodeNumbers.putIfAbsent(new NodeKey(row[0], row[1], lockSet(row[2])), state);
    }
  }

  /** The number, if it names one of so many rows. */
  static int inRange(int number, int rows) {
    Unstatable.unless(number >= 0 && number < rows, "a number names no row of its table");
    return number;
  }

  ClosedSet.ThreadStates listed() {
    return listed;
  }

  int size() {
    return listed.states().length;
  }

  int definition(int context) {
    return contexts.get(context).definition();
  }

  int start() {
    return entry(new ContextKey(thread, List.of(), Set.of()));
  }

  int exit(int context) {
    return find(context, code.get(definition(context)).end(), contexts.get(context).base());
  }

  /** Where the moves of a state lead, calls aside. */
  IntStream targets(int state) {
    int[] row = listed.states()[state];
    IntStream.Builder targets = IntStream.builder();
    for (CodePoints.Transition move : moves(row)) {
      Set<String> held = new HashSet<>(lockSet(row[2]));
      if (move.action() instanceof LockStatement.Acq acq) {
        held.add(global(row[0], acq.lock()));
      } else if (move.action() instanceof LockStatement.Rel rel) {
        held.remove(global(row[0], rel.lock()));
      }
      if (!(move.action() instanceof LockStatement.Call)) {
        targets.add(find(row[0], move.target(), held));
      }
    }
    return targets.build().filter(target -> target != NONE).distinct();
  }

  /** For each call of a state, the callee's entry and then the state after the call, if any. */
  IntStream callees(int state) {
    int[] row = listed.states()[state];
    Set<List<Integer>> callees = new LinkedHashSet<>();
    for (CodePoints.Transition move : moves(row)) {
      if (move.action() instanceof LockStatement.Call call) {
        List<String> arguments = call.arguments().stream().map(a -> global(row[0], a)).toList();
        int proc = procs.getOrDefault(call.proc(), NONE);
        int entry = entry(new ContextKey(proc, arguments, lockSet(row[2])));
        int after = find(row[0], move.target(), lockSet(row[2]));
        if (entry != NONE) {
          callees.add(List.of(entry, after == NONE ? entry : after));
        }
      }
    }
    return callees.stream().flatMap(List::stream).mapToInt(Integer::intValue);
  }

  /** The length of the code that Agda compares for the moves of all states, at most. */
  long comparedStatements() {
    long compared = 0;
    for (int[] row : listed.states()) {
      long moves = moves(row).size();
      compared += moves * code.get(definition(row[0])).end() + moves * moves;
    }
    return compared;
  }

  private List<CodePoints.Transition> moves(int[] state) {
    return code.get(definition(state[0])).from(state[1]);
  }

  private int entry(ContextKey context) {
    return find(contextNumbers.getOrDefault(context, NONE), 0, context.base());
  }

  private int find(int context, int point, Set<String> held) {
    return nodeNumbers.getOrDefault(new NodeKey(context, point, held), NONE);
  }

  private Set<String> lockSet(int number) {
    return lockSets.get(inRange(number, lockSets.size()));
  }

  private List<String> parameters(int definition) {
    return code.get(definition).definition().parameters();
  }

  private String global(int context, String written) {
    int parameter = parameters(definition(context)).indexOf(written);
    return parameter < 0 ? written : contexts.get(context).arguments().get(parameter);
  }
}
