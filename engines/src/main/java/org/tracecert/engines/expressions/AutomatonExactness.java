package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Numbering;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Reordering;

/**
 * Proves that a truncated automaton misses no word. Without parallel composition this is decidable:
 * the automaton is exact if it has the plain words and swaps do not leave its language.
 */
final class AutomatonExactness {
  private record Cover(Expr term, int set) {}

  private record Below(int lower, int upper) {}

  private final RegexWorkspace workspace;
  private final RegexAutomaton machine;
  private final BoundedEffort effort;
  private final Numbering<IntList> sets;

  /** The deterministic automaton, without the states that accept nothing. */
  private final List<Int2IntMap> moves = new ArrayList<>();

  private AutomatonExactness(
      RegexWorkspace workspace, RegexAutomaton machine, BoundedEffort effort) {
    this.workspace = workspace;
    this.machine = machine;
    this.effort = effort;
    this.sets = new Numbering<>(effort::tick);
  }

  /** The proof. Its covers are entered in the table only if there is one. */
  static Optional<Subsets> prove(
      RegexWorkspace workspace, RegexAutomaton machine, BoundedEffort effort, TermTable table) {
    AutomatonExactness proof = new AutomatonExactness(workspace, machine, effort);
    proof.determinise();
    boolean parallel =
        workspace.syntax.stream().anyMatch(node -> node.op() == Node.Operator.PARALLEL);
    int[][] order = parallel ? null : proof.order();
    if (!parallel && order == null) {
      return Optional.empty();
    }
    return proof
        .covers(parallel ? workspace.reordering : workspace.withoutSwaps().reordering)
        .map(covers -> proof.subsets(table.rows(covers), order));
  }

  private void determinise() {
    List<List<int[]>> leaving = machine.useful();
    sets.of(IntList.of(0));
    for (int m = 0; m < sets.size(); m++) {
      Map<Integer, IntSortedSet> targets = new TreeMap<>();
      for (int q : sets.get(m)) {
        for (int[] transition : leaving.get(q)) {
          effort.tick();
          targets.computeIfAbsent(transition[1], a -> new IntAVLTreeSet()).add(transition[2]);
        }
      }
      Int2IntMap row = new Int2IntLinkedOpenHashMap();
      targets.forEach((a, set) -> row.put(a.intValue(), sets.of(new IntArrayList(set))));
      moves.add(row);
    }
  }

  /** Where a letter leads, or -1 for nowhere. */
  private int after(int set, int a) {
    effort.tick();
    return set < 0 ? -1 : moves.get(set).getOrDefault(a, -1);
  }

  private boolean accepts(int set) {
    return set >= 0 && sets.get(set).intStream().anyMatch(machine::accepts);
  }

  /** Pairs the set after ab with the one after ba, and follows. Null if a swap loses a word. */
  private int @Nullable [][] order() {
    Numbering<Below> pairs = new Numbering<>(effort::tick);
    for (int m = 0; m < sets.size(); m++) {
      for (int a : moves.get(m).keySet()) {
        for (int b : moves.get(after(m, a)).keySet()) {
          if (workspace.relation.maySwap(a, b)) {
            pair(after(after(m, a), b), after(after(m, b), a), pairs);
          }
        }
      }
    }
    List<IntList> rows = Stream.<IntList>generate(IntArrayList::new).limit(sets.size()).toList();
    for (int i = 0; i < pairs.size(); i++) {
      Below pair = pairs.get(i);
      if (pair.upper() < 0 || (accepts(pair.lower()) && !accepts(pair.upper()))) {
        return null;
      }
      rows.get(pair.lower()).add(pair.upper());
      for (int a : moves.get(pair.lower()).keySet()) {
        pair(after(pair.lower(), a), after(pair.upper(), a), pairs);
      }
    }
    return rows.stream().map(IntList::toIntArray).toArray(int[][]::new);
  }

  private static void pair(int lower, int upper, Numbering<Below> pairs) {
    if (lower != upper) {
      pairs.of(new Below(lower, upper));
    }
  }

  /** Runs the expression's derivatives beside the sets. Empty if they have a word that it lacks. */
  private Optional<List<List<Expr>>> covers(Reordering reordering) {
    PrunedDerivatives successors = new PrunedDerivatives(reordering);
    Numbering<Cover> covers = new Numbering<>(effort::tick);
    List<List<Expr>> rows = Stream.<List<Expr>>generate(ArrayList::new).limit(sets.size()).toList();
    covers.of(new Cover(workspace.expression(), 0));
    for (int i = 0; i < covers.size(); i++) {
      Cover cover = covers.get(i);
      if (cover.set() < 0 || (cover.term().nullable() && !accepts(cover.set()))) {
        return Optional.empty();
      }
      rows.get(cover.set()).add(cover.term());
      for (int a : cover.term().letters().toArray()) {
        for (Expr next : successors.certified(List.of(cover.term()), a)) {
          covers.of(new Cover(next, after(cover.set(), a)));
        }
      }
    }
    return Optional.of(rows);
  }

  private Subsets subsets(int[][] covers, int @Nullable [][] order) {
    List<int[]> transitions = new ArrayList<>();
    for (int m = 0; m < moves.size(); m++) {
      for (Int2IntMap.Entry move : moves.get(m).int2IntEntrySet()) {
        transitions.add(new int[] {m, move.getIntKey(), move.getIntValue()});
      }
    }
    int[][] members = sets.values().stream().map(IntList::toIntArray).toArray(int[][]::new);
    return new Subsets(members, transitions.toArray(int[][]::new), covers, order);
  }
}
