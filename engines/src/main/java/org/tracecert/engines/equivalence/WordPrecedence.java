package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntBidirectionalIterator;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.List;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.Automaton;

/** The dependence graph of a word under a relation that does not depend on the context. */
record WordPrecedence(Automaton relation, List<Integer> word, Budget budget) implements Precedence {
  @Override
  public int size() {
    return word.size();
  }

  @Override
  public void edges(Edges out) {
    // Letters by their last occurrence. Those before a letter's own are behind an edge to it
    // already.
    Int2IntLinkedOpenHashMap last = new Int2IntLinkedOpenHashMap();
    for (int event = 0; event < size(); event++) {
      budget.tick();
      int a = word.get(event);
      IntBidirectionalIterator recent =
          last.isEmpty() ? last.keySet().iterator() : last.keySet().iterator(last.lastIntKey());
      for (int b = -1; b != a && recent.hasPrevious(); ) {
        b = recent.previousInt();
        if (!relation.independent(0, b, a)) {
          out.add(last.get(b), event);
        }
      }
      last.putAndMoveToLast(a, event);
    }
  }

  @Override
  public IntComparator letterOrder() {
    return (one, other) -> relation.compare(word.get(one), word.get(other));
  }
}
