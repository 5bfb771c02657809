package org.tracecert.kernel.traces;

import java.util.Comparator;
import java.util.List;

/**
 * An ordered alphabet with an independence relation that may depend on the prefix. The relation is
 * irreflexive and symmetric in each context.
 *
 * @param <C> what the relation remembers of a prefix; immutable
 * @param <L> a letter
 */
public interface Independence<C, L> extends Comparator<L> {
  /** The context of the empty prefix. */
  C start();

  /** The context one letter later. */
  C after(C context, L letter);

  boolean independent(C context, L a, L b);

  default C afterAll(C context, List<L> word) {
    C reached = context;
    for (L letter : word) {
      reached = after(reached, letter);
    }
    return reached;
  }
}
