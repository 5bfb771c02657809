package org.tracecert.kernel.traces;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A relation whose contexts are the states of a finite automaton. Letters and states count from 0.
 */
public final class ContextAutomaton implements Independence<Integer, Integer> {
  private final int[][] next;
  private final BitSet[][] independent;

  /** {@code independent[q][a]} lists the letters that are independent of a in state q. */
  public ContextAutomaton(int[][] next, int[][][] independent) {
    this.next = next;
    this.independent = new BitSet[next.length][letters()];
    for (int q = 0; q < next.length; q++) {
      for (int a = 0; a < letters(); a++) {
        this.independent[q][a] = new BitSet();
        Arrays.stream(independent[q][a]).forEach(this.independent[q][a]::set);
      }
    }
  }

  public int contexts() {
    return next.length;
  }

  public int letters() {
    return next[0].length;
  }

  /** The independent pairs of a context, as a value that can be compared. */
  List<BitSet> pairs(int context) {
    return List.of(independent[context]);
  }

  @Override
  public Integer start() {
    return 0;
  }

  @Override
  public Integer after(Integer context, Integer letter) {
    return next[context][letter];
  }

  @Override
  public boolean independent(Integer context, Integer a, Integer b) {
    return independentIn(context, a, b);
  }

  /** As {@link #independent}, without boxing. */
  boolean independentIn(int context, int a, int b) {
    return independent[context][a].get(b);
  }

  @Override
  public int compare(Integer a, Integer b) {
    return Integer.compare(a, b);
  }
}
