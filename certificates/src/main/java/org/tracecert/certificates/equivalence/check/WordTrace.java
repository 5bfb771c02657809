package org.tracecert.certificates.equivalence.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.RunProof;

/** A word under a relation that is given as a table. */
record WordTrace(RelationTable table, int[] word) implements Trace {
  WordTrace(RelationTable table, List<String> word) {
    this(table, table.numbered(word));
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
  public IntToLongFunction letterHashes() {
    return event -> word[event];
  }

  @Override
  public SameLetter sameLetter(Trace other) {
    return (here, there) -> word[here] == ((WordTrace) other).word[there];
  }

  /** A step of the run places one event, and its state is the context of those placed. */
  @Override
  public void requireLegal(MovedOrder moved) {
    UnplacedEvents unplaced = new UnplacedEvents(table, word);
    RunProof.replay(
        TraceDefinition.START,
        word.length,
        (context, position) -> {
          int event = moved.order[position];
          int obstacle = unplaced.obstacle(context, event);
          if (obstacle >= 0) {
            throw moved.dependent(this, event, obstacle);
          }
          unplaced.remove(event);
          return table.next(context, word[event]);
        });
  }

  @Override
  public boolean neverSwap(int one, int other) {
    return IntStream.range(0, table.contexts()).allMatch(q -> dependentIn(q, one, other));
  }

  boolean dependentIn(int context, int one, int other) {
    return !table.maySwap(context, word[one], word[other]);
  }

  @Override
  public int firstUnsupported(int[] order) {
    int[] form = Arrays.stream(order).map(event -> word[event]).toArray();
    return new TraceDefinition(table).firstUnsupported(form);
  }

  @Override
  public IntBinaryOperator foataScan() {
    return new TraceDefinition(table).foataScan(word);
  }

  @Override
  public IntToLongFunction ranks() {
    return event -> word[event];
  }
}
