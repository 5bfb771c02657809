package org.tracecert.kernel.traces;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The dependence graph of a word under any relation that does not depend on the context. An event
 * costs as many tests as there are different letters since the last occurrence of its own.
 */
public final class WordGraph implements DependenceGraph {
  private final ContextAutomaton relation;
  private final int[] word;
  private final Runnable tick;

  /** Only the initial context is asked. {@code tick} runs once an event, and may throw. */
  public WordGraph(ContextAutomaton relation, List<Integer> word, Runnable tick) {
    this.relation = relation;
    this.word = word.stream().mapToInt(Integer::intValue).toArray();
    this.tick = tick;
  }

  @Override
  public int size() {
    return word.length;
  }

  /** What stands before a letter's previous occurrence is already behind the edge from that. */
  @Override
  public void edges(Edges out) {
    // The last occurrence of each letter seen so far, latest first.
    int[] recent = new int[relation.letters()];
    int seen = 0;
    for (int event = 0; event < word.length; event++) {
      tick.run();
      int own = 0;
      for (; own < seen; own++) {
        if (!relation.independentIn(0, word[recent[own]], word[event])) {
          out.add(recent[own], event);
        }
        if (word[recent[own]] == word[event]) {
          break;
        }
      }
      seen = Math.max(seen, own + 1);
      System.arraycopy(recent, 0, recent, 1, own);
      recent[0] = event;
    }
  }

  @Override
  public IntUnaryOperator ranks() {
    return event -> word[event];
  }
}
