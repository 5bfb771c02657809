package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A word under a relation that is given as a table. */
final class WordTrace implements Trace {
  private final RelationTable table;
  private final int[] word;

  WordTrace(RelationTable table, List<String> word) {
    this.table = table;
    this.word = table.numbered(word);
  }

  @Override
  public int size() {
    return word.length;
  }

  @Override
  public String text(int event) {
    return table.letter(word[event]);
  }

  @Override
  public SameLetter sameLetter(Trace other) {
    return (here, there) -> word[here] == ((WordTrace) other).word[there];
  }

  @Override
  public void requireLegal(Replay replay) {
    Waiting waiting = new Waiting(table, word);
    int context = 0;
    for (int event : replay.order) {
      int obstacle = waiting.obstacle(context, event);
      if (obstacle >= 0) {
        throw replay.dependent(this, event, obstacle);
      }
      waiting.remove(event);
      context = table.next(context, word[event]);
      stopIfInterrupted();
    }
  }

  @Override
  public boolean neverSwap(int one, int other) {
    return IntStream.range(0, table.contexts()).allMatch(q -> dependentIn(q, one, other));
  }

  boolean dependentIn(int context, int one, int other) {
    return !table.maySwap(context, word[one], word[other]);
  }

  /** Definitions 4.25 and 4.26, with the set of letters that the prefix does not support. */
  @Override
  public void requireLex(int[] order) {
    BitSet unsupported = new BitSet();
    int context = 0;
    for (int position = 0; position < order.length; position++) {
      int b = word[order[position]];
      require(
          !unsupported.get(b),
          "lex",
          "letter %d, %s, could move left past a greater one",
          position + 1,
          table.letter(b));
      unsupported.set(0, b);
      unsupported.and(table.overtakers(context, b));
      context = table.next(context, b);
    }
  }

  /** Definitions 4.5 to 4.7. */
  @Override
  public void requireFoata(int[] order, int[] sizes) {
    BitSet unsupported = new BitSet();
    int context = 0;
    int position = 0;
    for (int step = 1; step <= sizes.length; step++) {
      int start = context;
      BitSet fits = new BitSet();
      fits.set(0, table.letters());
      int previous = -1;
      for (int i = 0; i < sizes[step - 1]; i++) {
        int a = word[order[position++]];
        require(
            fits.get(a),
            "foata-independent",
            "in step %d, %s depends on another letter",
            step,
            table.letter(a));
        require(a > previous, "foata-sorted", "step %d is not in increasing order", step);
        require(
            !unsupported.get(a),
            "foata-supported",
            "in step %d, %s depends on nothing in the step before",
            step,
            table.letter(a));
        fits.and(table.overtakers(start, a));
        context = table.next(context, a);
        previous = a;
      }
      unsupported = fits;
    }
  }

  @Override
  public String relationInWords() {
    return table.inWords();
  }
}
