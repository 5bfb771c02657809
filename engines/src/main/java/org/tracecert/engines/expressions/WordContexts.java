package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.engines.Numbering;

/** The contexts of a relation along one word, as numbers from 0. */
interface WordContexts {
  /** The context after the letters before this position. */
  int at(int position);

  int after(int context, int letter);

  boolean maySwap(int context, int earlier, int later);

  /** Whether the letter can change a context in which some of these letters meet. */
  boolean matters(int letter, BitSet letters);

  static WordContexts of(Alphabet alphabet, int[] word) {
    return alphabet instanceof Alphabet.Table table
        ? new OfTable(table.relation(), word)
        : new OfEvents((Alphabet.Recorded) alphabet, word);
  }

  /** The states of a {@code .rel} file. */
  final class OfTable implements WordContexts {
    private final Relation relation;
    private final int[] contexts;

    private OfTable(Relation relation, int[] word) {
      this.relation = relation;
      this.contexts = new int[word.length + 1];
      for (int i = 0; i < word.length; i++) {
        contexts[i + 1] = relation.next()[contexts[i]][word[i]];
      }
    }

    @Override
    public int at(int position) {
      return contexts[position];
    }

    @Override
    public int after(int context, int letter) {
      return relation.next()[context][letter];
    }

    @Override
    public boolean maySwap(int context, int earlier, int later) {
      return Arrays.binarySearch(relation.swaps()[context][earlier], later) >= 0;
    }

    @Override
    public boolean matters(int letter, BitSet letters) {
      return IntStream.range(0, relation.next().length).anyMatch(q -> after(q, letter) != q);
    }
  }

  /** How many writes to one variable, that of the event which moves, each thread has buffered. */
  final class OfEvents implements WordContexts {
    private record Pending(int variable, Int2IntMap byThread) {}

    private final EventSwaps swaps;
    private final Log events;
    private final Numbering<Pending> pendings = new Numbering<>();
    private final Long2IntMap successors = new Long2IntOpenHashMap();
    private final int[] contexts;

    private OfEvents(Alphabet.Recorded alphabet, int[] word) {
      this.swaps = new EventSwaps(alphabet.relation(), alphabet.events());
      this.events = alphabet.events();
      this.contexts = new int[word.length];
      Int2IntMap byVariable = new Int2IntOpenHashMap();
      for (int i = 0; i < word.length; i++) {
        int variable = events.operand(word[i]);
        if (!byVariable.containsKey(variable)) {
          byVariable.put(variable, pendings.of(new Pending(variable, new Int2IntArrayMap())));
        }
        contexts[i] = byVariable.get(variable);
        byVariable.put(variable, after(contexts[i], word[i]));
      }
    }

    @Override
    public int at(int position) {
      return contexts[position];
    }

    @Override
    public int after(int context, int letter) {
      Pending pending = pendings.get(context);
      if (pending.variable() != events.operand(letter) || swaps.bufferGrowth(letter) == 0) {
        return context;
      }
      return successors.computeIfAbsent(
          (long) context << Integer.SIZE | letter, unused -> grown(pending, letter));
    }

    private int grown(Pending pending, int letter) {
      Int2IntMap byThread = new Int2IntArrayMap(pending.byThread());
      int count = byThread.remove(events.thread(letter)) + swaps.bufferGrowth(letter);
      if (count != 0) {
        byThread.put(events.thread(letter), count);
      }
      return pendings.of(new Pending(pending.variable(), byThread));
    }

    @Override
    public boolean maySwap(int context, int earlier, int later) {
      return swaps.maySwap(earlier, later, pendings.get(context).byThread());
    }

    @Override
    public boolean matters(int letter, BitSet letters) {
      return swaps.bufferGrowth(letter) != 0
          && letters.stream().map(events::thread).anyMatch(t -> t == events.thread(letter));
    }
  }
}
