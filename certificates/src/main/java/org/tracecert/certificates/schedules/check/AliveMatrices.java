package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tracecert.certificates.schedules.Hole;

/**
 * Finds the maximal alive matrices under a shadow, by following a case split. A shadow maps the
 * entry of each wall to the bits of its opened directions.
 */
final class AliveMatrices {
  private static final int[] LEAF = {-1};

  private final List<Hole> holes;
  private final int[] lengths;
  private final int threads;

  /** The entries of threads that take part in their hole. */
  private final BitSet sides = new BitSet();

  /** For each thread and each number of actions done, the entries that may make it wait there. */
  private final List<Map<Integer, List<Integer>>> gates = new ArrayList<>();

  AliveMatrices(List<Hole> holes, int[] lengths) {
    this.holes = holes;
    this.lengths = lengths;
    threads = lengths.length;
    for (int j = 0; j < threads; j++) {
      gates.add(new HashMap<>());
      for (int i = 0; i < holes.size(); i++) {
        int enter = holes.get(i).enter()[j];
        sides.set(i * threads + j, enter > 0);
        gates.get(j).computeIfAbsent(enter - 1, unused -> new ArrayList<>()).add(i * threads + j);
      }
    }
  }

  /** Hands over each maximal matrix, which is lent only for that call. */
  void maximal(Map<Integer, Integer> shadow, int[][] split, Consumer<BitSet> found) {
    Iterator<int[]> nodes = Arrays.asList(split).iterator();
    new Walk(shadow, nodes, found).node();
    require(!nodes.hasNext(), "shadow-cases", "a split has a node too many");
  }

  /** The present case has the matrices with every fixed entry, and only allowed ones. */
  private final class Walk {
    private final Map<Integer, Integer> shadow;
    private final Iterator<int[]> nodes;
    private final Consumer<BitSet> found;
    private final BitSet fixed = new BitSet();
    private final BitSet allowed = (BitSet) sides.clone();

    Walk(Map<Integer, Integer> shadow, Iterator<int[]> nodes, Consumer<BitSet> found) {
      this.shadow = shadow;
      this.nodes = nodes;
      this.found = found;
    }

    /** Closes the present case, and leaves it as it was. */
    void node() {
      require(nodes.hasNext(), "shadow-cases", "a split leaves a case open");
      int[] node = nodes.next();
      if (Arrays.equals(node, LEAF)) {
        leaf();
      } else {
        cases(node);
      }
    }

    private void leaf() {
      require(alive(allowed, shadow), "shadow-alive", "a leaf's matrix is dead");
      if (sides.stream().allMatch(entry -> allowed.get(entry) || !aliveWith(entry))) {
        found.accept(allowed);
      }
    }

    private boolean aliveWith(int entry) {
      BitSet larger = (BitSet) allowed.clone();
      larger.set(entry);
      return alive(larger, shadow);
    }

    /** The entries are dead together with the fixed ones, so an alive matrix lacks a first. */
    private void cases(int[] dead) {
      for (int entry : dead) {
        require(
            entry >= 0 && allowed.get(entry) && !fixed.get(entry),
            "shadow-entry",
            "entry %s is not open in its case",
            entry);
        fixed.set(entry);
      }
      require(!alive(fixed, shadow), "shadow-dead", "a node's matrix is alive");
      Arrays.stream(dead).forEach(fixed::clear);
      for (int entry : dead) {
        allowed.clear(entry);
        int row = entry - entry % threads;
        if (!allowed.get(row, row + threads).isEmpty()) {
          node();
        }
        allowed.set(entry);
        fixed.set(entry);
      }
      Arrays.stream(dead).forEach(fixed::clear);
    }
  }

  /**
   * Whether all threads can finish the round. Moving on never hinders another, so greed decides.
   */
  private boolean alive(BitSet matrix, Map<Integer, Integer> shadow) {
    int[] done = new int[threads];
    boolean moved = true;
    while (moved) {
      stopIfInterrupted();
      moved = false;
      for (int j = 0; j < threads; j++) {
        while (done[j] < lengths[j] && !waits(j, done, matrix, shadow)) {
          done[j]++;
          moved = true;
        }
      }
    }
    return Arrays.equals(done, lengths);
  }

  private boolean waits(int j, int[] done, BitSet matrix, Map<Integer, Integer> shadow) {
    for (int entry : gates.get(j).getOrDefault(done[j], List.of())) {
      if ((matrix.get(entry) || shadow.containsKey(entry))
          && !anotherHasLeft(holes.get(entry / threads), j, shadow.getOrDefault(entry, 0), done)) {
        return true;
      }
    }
    return false;
  }

  private boolean anotherHasLeft(Hole hole, int j, int opened, int[] done) {
    for (int k = 0; k < threads; k++) {
      if (k != j
          && hole.enter()[k] > 0
          && done[k] >= ((opened >> k & 1) == 1 ? lengths[k] : hole.leave()[k])) {
        return true;
      }
    }
    return false;
  }
}
