package org.tracecert.certificates.equivalence.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The events of a word that are not yet placed. It tells whether one can pass all before it,
 * without making each swap: a tree over stretches of the word remembers, for contexts met lately,
 * which letters can pass the whole stretch and which context follows it.
 */
final class UnplacedEvents {
  private static final int LEAF = 32;

  /** How many contexts a stretch remembers, so that memory follows the length of the word. */
  private static final int MOST_KNOWN = 32;

  private record Summary(BitSet passers, int contextAfter) {}

  private final RelationTable table;
  private final int[] word;
  private final boolean[] placed;
  private final Stretch root;
  private int first;

  UnplacedEvents(RelationTable table, int[] word) {
    this.table = table;
    this.word = word;
    this.placed = new boolean[word.length];
    this.root = new Stretch(0, word.length);
  }

  /** The first waiting event that this one cannot pass, or -1. The context is of those placed. */
  int obstacle(int context, int event) {
    int result = root.pass(context, event);
    return result < 0 ? ~result : -1;
  }

  void remove(int event) {
    placed[event] = true;
    root.forget(event);
    while (first < word.length && placed[first]) {
      first++;
    }
  }

  private final class Stretch {
    private final int from;
    private final int to;
    private final List<Stretch> halves;
    private final Map<Integer, Summary> known = new HashMap<>(2);

    Stretch(int from, int to) {
      this.from = from;
      this.to = to;
      int middle = (from + to) >>> 1;
      halves =
          to - from <= LEAF
              ? List.of()
              : List.of(new Stretch(from, middle), new Stretch(middle, to));
    }

    /** The context after the waiting events here before {@code event}, or {@code ~obstacle}. */
    int pass(int start, int event) {
      if (start < 0 || event <= from || to <= first) {
        return start;
      }
      if (first <= from && to <= event) {
        Summary whole = summary(start);
        if (whole.passers().get(word[event])) {
          return whole.contextAfter();
        }
      }
      if (!halves.isEmpty()) {
        return halves.get(1).pass(halves.get(0).pass(start, event), event);
      }
      int context = start;
      for (int i = Math.max(from, first); i < Math.min(to, event); i++) {
        if (!placed[i]) {
          if (!table.maySwap(context, word[i], word[event])) {
            return ~i;
          }
          context = table.next(context, word[i]);
        }
      }
      return context;
    }

    private Summary summary(int start) {
      if (known.size() > MOST_KNOWN) {
        known.clear();
      }
      return known.computeIfAbsent(start, this::summarise);
    }

    private Summary summarise(int start) {
      BitSet passers = new BitSet();
      passers.set(0, table.letters());
      int context = start;
      for (Stretch half : halves) {
        Summary summary = half.summary(context);
        passers.and(summary.passers());
        context = summary.contextAfter();
      }
      for (int i = from; halves.isEmpty() && i < to; i++) {
        if (!placed[i]) {
          passers.and(table.overtakers(context, word[i]));
          context = table.next(context, word[i]);
        }
      }
      return new Summary(passers, context);
    }

    void forget(int event) {
      known.clear();
      if (!halves.isEmpty()) {
        halves.get(event < halves.get(0).to ? 0 : 1).forget(event);
      }
    }
  }
}
