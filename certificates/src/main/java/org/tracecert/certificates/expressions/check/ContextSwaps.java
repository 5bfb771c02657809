package org.tracecert.certificates.expressions.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.check.EventRules;
import org.tracecert.certificates.equivalence.check.RelationTable;
import org.tracecert.certificates.expressions.Alphabet;

/**
 * A relation that may depend on a context (Definition 5.48), beside one word. Contexts are numbers
 * from 0.
 */
interface ContextSwaps {
  /** The context in which the letter at this position runs: that after the letters before it. */
  int at(int position);

  int after(int context, int letter);

  /** Whether {@code earlier later} may become {@code later earlier} in the context. */
  boolean allow(int context, int earlier, int later);

  /** Whether the swaps among the kept letters are the same with and without this other letter. */
  boolean neutral(int letter, BitSet kept);

  static ContextSwaps of(RegexLanguage language, int[] word) {
    if (language.alphabet instanceof Alphabet.Table table) {
      return new Tabled(new RelationTable(table.relation()), word);
    }
    return new Buffered((Alphabet.Recorded) language.alphabet, word);
  }

  /** The contexts are the states of a {@code .rel} file's automaton. */
  final class Tabled implements ContextSwaps {
    private final RelationTable table;
    private final int[] contexts;

    private Tabled(RelationTable table, int[] word) {
      this.table = table;
      this.contexts = new int[word.length];
      for (int position = 1; position < word.length; position++) {
        contexts[position] = table.next(contexts[position - 1], word[position - 1]);
      }
    }

    @Override
    public int at(int position) {
      return contexts[position];
    }

    @Override
    public int after(int context, int letter) {
      return table.next(context, letter);
    }

    @Override
    public boolean allow(int context, int earlier, int later) {
      return table.maySwap(context, earlier, later);
    }

    @Override
    public boolean neutral(int letter, BitSet kept) {
      return IntStream.range(0, table.contexts()).allMatch(q -> table.next(q, letter) == q);
    }
  }

  /**
   * A context is what the store buffers hold. Only the buffered writes to an event's own variable
   * bear on what it may overtake, so the context of a position keeps no others.
   */
  final class Buffered implements ContextSwaps {
    /** For each thread, its writes to the variable less its commits of it, unless that is 0. */
    private record Buffers(int variable, Map<Integer, Integer> writes) {}

    private final LogRelation relation;
    private final Log events;
    private final List<Buffers> known = new ArrayList<>();
    private final Map<Buffers, Integer> numbers = new HashMap<>();
    private final int[] contexts;

    private Buffered(Alphabet.Recorded alphabet, int[] word) {
      this.relation = alphabet.relation();
      this.events = alphabet.events();
      this.contexts = new int[word.length];
      Map<Integer, Integer> current = new HashMap<>();
      for (int position = 0; position < word.length; position++) {
        int variable = events.operand(word[position]);
        contexts[position] =
            current.computeIfAbsent(variable, unused -> number(new Buffers(variable, Map.of())));
        current.put(variable, after(contexts[position], word[position]));
      }
    }

    @Override
    public int at(int position) {
      return contexts[position];
    }

    @Override
    public int after(int context, int letter) {
      Buffers before = known.get(context);
      if (change(letter) == 0 || events.operand(letter) != before.variable) {
        return context;
      }
      Map<Integer, Integer> writes = new HashMap<>(before.writes);
      writes.merge(events.thread(letter), change(letter), (m, n) -> m + n == 0 ? null : m + n);
      return number(new Buffers(before.variable, writes));
    }

    @Override
    public boolean allow(int context, int earlier, int later) {
      Map<Integer, Integer> writes = known.get(context).writes;
      return !EventRules.dependent(
          relation,
          events,
          earlier,
          later,
          (commit, access) -> writes.getOrDefault(events.thread(access), 0));
    }

    @Override
    public boolean neutral(int letter, BitSet kept) {
      return change(letter) == 0
          || kept.stream().noneMatch(other -> events.thread(other) == events.thread(letter));
    }

    /** How many writes the event adds to its thread's buffer. */
    private int change(int letter) {
      if (relation != LogRelation.TSO) {
        return 0;
      }
      return events.op(letter) == Op.COMMIT ? -1 : EventRules.writes(events.op(letter)) ? 1 : 0;
    }

    private int number(Buffers buffers) {
      Integer number = numbers.putIfAbsent(buffers, known.size());
      if (number != null) {
        return number;
      }
      known.add(buffers);
      return known.size() - 1;
    }
  }
}
