package org.tracecert.agda.reach;

import static org.tracecert.agda.reach.ThreadNodes.NONE;
import static org.tracecert.agda.reach.ThreadNodes.inRange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.agda.locks.CodePoints;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.ClosedSet;

/**
 * Writes the closed sets of one program as {@code Reach/Tables.agda} reads them. The tables of both
 * threads are joined, and groups are written out as pairs of states. The limits are on all sets
 * together.
 */
final class ClosedSetRows {
  private static final int MAX_STATES = 2_000;
  private static final int MAX_PAIRS = 20_000;

  /** The limit on each of the three kinds of comparison that grow faster than the tables. */
  private static final int MAX_COMPARISONS = 500_000;

  private final List<CodePoints> code;
  private final Map<String, Integer> procs = new HashMap<>();
  private final Map<String, Integer> lockNumbers = new LinkedHashMap<>();
  private long states;
  private long pairs;
  private long statements;
  private long passedSets;

  ClosedSetRows(LockProgram program) {
    code =
        Stream.concat(program.procs().stream(), program.threads().stream())
            .map(CodePoints::new)
            .toList();
    program.procs().forEach(proc -> procs.put(proc.name(), procs.size()));
  }

  /** The locks that the rows so far name by number. */
  List<String> locks() {
    return List.copyOf(lockNumbers.keySet());
  }

  /** The closed set of the two threads with these numbers. */
  List<int[]> of(ClosedSet set, int firstThread, int secondThread) {
    states += set.first().states().length + set.second().states().length;
    NoOpinion.requireAtMost(states, MAX_STATES, "Agda", "states in closed sets");
    List<ThreadNodes> threads =
        List.of(
            new ThreadNodes(set.first(), code, procs, procs.size() + firstThread),
            new ThreadNodes(set.second(), code, procs, procs.size() + secondThread));
    List<List<int[]>> tables = new ArrayList<>();
    Stream.generate(ArrayList<int[]>::new).limit(4).forEach(tables::add);
    for (int side = 0; side < 2; side++) {
      Side own = new Side(threads, side);
      requireQuick(own.nodes());
      own.listed().lockSets().forEach(locks -> tables.get(0).add(numbers(locks).toArray()));
      tables.get(1).addAll(contexts(own));
      tables.get(2).addAll(passes(own, new Side(threads, 1 - side)));
      tables.get(3).addAll(states(own));
    }
    tables.add(pairSets(set));
    int[] starts = {new Side(threads, 0).start(), new Side(threads, 1).start()};
    List<int[]> rows = new ArrayList<>();
    rows.add(row(starts, tables.stream().mapToInt(List::size)));
    tables.forEach(rows::addAll);
    return rows;
  }

  /** One of two threads. The second one's rows come after the first one's in each table. */
  private record Side(List<ThreadNodes> threads, int number) {
    ThreadNodes nodes() {
      return threads.get(number);
    }

    ClosedSet.ThreadStates listed() {
      return nodes().listed();
    }

    int start() {
      return state(Math.max(0, nodes().start()));
    }

    int state(int state) {
      return state + offset(first -> first.states().length);
    }

    int lockSet(int lockSet) {
      return inRange(lockSet, listed().lockSets().size())
          + offset(first -> first.lockSets().size());
    }

    int offset(ToIntFunction<ClosedSet.ThreadStates> rows) {
      return number * rows.applyAsInt(threads.get(0).listed());
    }
  }

  private void requireQuick(ThreadNodes nodes) {
    statements += nodes.comparedStatements();
    NoOpinion.requireAtMost(statements, MAX_COMPARISONS, "Agda", "comparisons of statements");
    for (int[] state : nodes.listed().states()) {
      long passed = nodes.listed().passes()[state[4]].length;
      passedSets += passed * passed;
    }
    NoOpinion.requireAtMost(passedSets, MAX_COMPARISONS, "Agda", "comparisons of lock sets");
  }

  /** Agda looks for each pair of labels in a set among the listed ones. */
  void requireQuickAgainst(int listedPairs) {
    NoOpinion.requireAtMost(
        pairs * listedPairs, MAX_COMPARISONS, "Agda", "pairs of states times pairs of labels");
  }

  private List<int[]> contexts(Side own) {
    List<int[]> rows = new ArrayList<>();
    for (ClosedSet.Context context : own.listed().contexts()) {
      int exit = own.nodes().exit(rows.size());
      int[] fixed = {
        own.number(),
        own.nodes().definition(rows.size()),
        own.lockSet(context.lockSet()),
        exit == NONE ? 0 : own.state(exit) + 1
      };
      rows.add(row(fixed, numbers(context.arguments())));
    }
    return rows;
  }

  private static List<int[]> passes(Side own, Side other) {
    return Arrays.stream(own.listed().passes())
        .map(lockSets -> Arrays.stream(lockSets).map(other::lockSet).toArray())
        .toList();
  }

  private static List<int[]> states(Side own) {
    List<int[]> rows = new ArrayList<>();
    for (int[] state : own.listed().states()) {
      int[] targets = own.nodes().targets(rows.size()).toArray();
      int[] fixed = {
        state[0] + own.offset(first -> first.contexts().size()),
        state[1],
        own.lockSet(state[2]),
        state[4] + own.offset(first -> first.passes().length),
        targets.length
      };
      IntStream linked = IntStream.concat(Arrays.stream(targets), own.nodes().callees(rows.size()));
      rows.add(row(fixed, linked.map(own::state)));
    }
    return rows;
  }

  private List<int[]> pairSets(ClosedSet set) {
    int[][] first = set.first().states();
    int[][] second = set.second().states();
    IntStream.Builder outermost = IntStream.builder();
    for (int a = 0; a < first.length; a++) {
      String partners = set.together().get(inRange(first[a][3], set.together().size()));
      for (int b = 0; b < second.length; b++) {
        if (partners.charAt(inRange(second[b][3], partners.length())) == '1') {
          outermost.add(a).add(first.length + b);
        }
      }
    }
    List<int[]> sets = new ArrayList<>(List.of(outermost.build().toArray()));
    for (ClosedSet.Summary summary : set.summaries()) {
      IntStream.Builder members = IntStream.builder();
      for (int[] pair : summary.pairs()) {
        Unstatable.unless(pair.length == 2, "a pair of a summary is malformed");
        members.add(inRange(pair[0], first.length));
        members.add(first.length + inRange(pair[1], second.length));
      }
      sets.add(members.build().toArray());
    }
    pairs += sets.stream().mapToLong(members -> members.length / 2).sum();
    NoOpinion.requireAtMost(pairs, MAX_PAIRS, "Agda", "pairs of states in closed sets");
    return sets;
  }

  private IntStream numbers(List<String> locks) {
    locks.forEach(lock -> lockNumbers.putIfAbsent(lock, lockNumbers.size()));
    return locks.stream().mapToInt(lock -> lockNumbers.getOrDefault(lock, NONE));
  }

  private static int[] row(int[] fixed, IntStream rest) {
    return IntStream.concat(Arrays.stream(fixed), rest).toArray();
  }
}
