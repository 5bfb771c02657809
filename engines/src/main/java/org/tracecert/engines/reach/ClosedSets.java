package org.tracecert.engines.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.engines.reach.TwoSides.Pair;

/** Writes closed sets, with the states that behave alike in one group. */
final class ClosedSets {
  private ClosedSets() {}

  /** All pairs whose lock sets are disjoint. This set is always closed, and costs no search. */
  static ClosedSet disjointLocks(ThreadGraph first, ThreadGraph second) {
    List<String> together = new ArrayList<>();
    for (BitSet own : first.lockSets()) {
      together.add(
          digits(second.lockSets().size(), other -> !own.intersects(second.lockSets().get(other))));
    }
    return new ClosedSet(passingAll(first, second), passingAll(second, first), together, List.of());
  }

  /** Exactly the pairs of an exhausted search. */
  static ClosedSet of(TwoSides sides, PairSearch search, Budget budget) {
    Numbering<Integer> distinctRows = new Numbering<>();
    int[] rowGroups = new int[sides.graph(0).size()];
    Arrays.setAll(rowGroups, state -> distinctRows.of(search.rowOf(state)));
    List<BitSet> rows = distinctRows.values().stream().map(search.rows()::get).toList();
    int[] columnGroups = alikeIn(rows, sides.graph(1).size(), budget);
    int[] members = firstMembers(columnGroups);
    return new ClosedSet(
        states(sides, 0, rowGroups, budget),
        states(sides, 1, columnGroups, budget),
        rows.stream().map(row -> digits(members.length, g -> row.get(members[g]))).toList(),
        search.summaries().stream().map(ClosedSets::summary).toList());
  }

  private static ClosedSet.Summary summary(JointCalls.Summary summary) {
    Stream<Pair> pairs = Stream.concat(Stream.of(summary.entry), summary.reached.keySet().stream());
    return new ClosedSet.Summary(
        summary.thread, pairs.map(p -> new int[] {p.first(), p.second()}).toArray(int[][]::new));
  }

  private static ClosedSet.ThreadStates passingAll(ThreadGraph own, ThreadGraph other) {
    int[][] all = {IntStream.range(0, other.lockSets().size()).toArray()};
    return states(own, own::lockSet, state -> 0, all);
  }

  private static ClosedSet.ThreadStates states(
      TwoSides sides, int thread, int[] groups, Budget budget) {
    List<BitSet> passed =
        IntStream.range(0, sides.graph(1 - thread).lockSets().size())
            .mapToObj(sides.side(thread)::passed)
            .toList();
    int[] listOf = alikeIn(passed, groups.length, budget);
    int[][] lists =
        Arrays.stream(firstMembers(listOf))
            .mapToObj(s -> IntStream.range(0, passed.size()).filter(i -> passed.get(i).get(s)))
            .map(IntStream::toArray)
            .toArray(int[][]::new);
    return states(sides.graph(thread), state -> groups[state], state -> listOf[state], lists);
  }

  private static ClosedSet.ThreadStates states(
      ThreadGraph graph, IntUnaryOperator group, IntUnaryOperator passes, int[][] lists) {
    int[][] states = new int[graph.size()][];
    for (int s = 0; s < states.length; s++) {
      ThreadGraph.State state = graph.state(s);
      states[s] =
          new int[] {
            state.context(),
            state.point(),
            state.lockSet(),
            group.applyAsInt(s),
            passes.applyAsInt(s)
          };
    }
    List<List<String>> lockSets = graph.lockSets().stream().map(graph.code()::names).toList();
    return new ClosedSet.ThreadStates(lockSets, graph.contexts(), states, lists);
  }

  /** Groups the elements that no set tells apart. Groups are numbered by their first members. */
  private static int[] alikeIn(List<BitSet> sets, int size, Budget budget) {
    int[] groups = new int[size];
    int count = 1;
    for (BitSet set : sets) {
      budget.checkNow();
      int[] split = new int[2 * count];
      Arrays.fill(split, -1);
      count = 0;
      for (int element = 0; element < size; element++) {
        int half = 2 * groups[element] + (set.get(element) ? 1 : 0);
        if (split[half] < 0) {
          split[half] = count++;
        }
        groups[element] = split[half];
      }
    }
    return groups;
  }

  private static int[] firstMembers(int[] groups) {
    IntList members = new IntArrayList();
    for (int element = 0; element < groups.length; element++) {
      if (groups[element] == members.size()) {
        members.add(element);
      }
    }
    return members.toIntArray();
  }

  private static String digits(int length, IntPredicate one) {
    StringBuilder digits = new StringBuilder(length);
    for (int i = 0; i < length; i++) {
      digits.append(one.test(i) ? '1' : '0');
    }
    return digits.toString();
  }
}
