package org.tracecert.engines.explanation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.engines.relational.CompleteExecution;
import org.tracecert.kernel.reordering.MemoryModel;
import org.tracecert.kernel.reordering.WordSemantics;

/**
 * A memory model as an instance of the kernel's reordering semantics (Maarand, thesis, chapter 6).
 * There is one shared memory. An access may overtake an earlier one of its thread unless the model
 * orders the two, and a read that overtakes a write to its location takes its value from there. The
 * state maps each address that has been written to its latest write.
 */
final class ReorderingMachine implements MemoryModel<Map<Long, Integer>, ReorderingMachine.Letter> {
  /** An access, with the write that it has been forwarded from, or {@link #MEMORY}. */
  record Letter(int event, int forwardedFrom) {}

  private static final int MEMORY = -1;

  private final List<Event> events;
  private final CompleteExecution execution;
  private final List<BitSet> later;

  /** For each event, {@code later} has those that the model puts after it in this execution. */
  ReorderingMachine(List<Event> events, CompleteExecution execution, List<BitSet> later) {
    this.events = events;
    this.execution = execution;
    this.later = later.stream().map(set -> (BitSet) set.clone()).toList();
  }

  /** Whether the accesses, given in program order, can run in this order and read what they do. */
  boolean performs(List<Integer> accesses, List<Integer> run) {
    WordSemantics<Map<Long, Integer>, Letter> semantics = new WordSemantics<>(this);
    Map<Integer, List<Letter>> words =
        accesses.stream()
            .map(access -> new Letter(access, MEMORY))
            .collect(Collectors.groupingBy(letter -> events.get(letter.event()).thread()));
    Map<Long, Integer> memory = Map.of();
    for (int access : run) {
      int thread = events.get(access).thread();
      List<Letter> word = Objects.requireNonNull(words.get(thread));
      WordSemantics.Reordered<Letter> step =
          semantics.step(memory, word, word.indexOf(new Letter(access, MEMORY)));
      if (step == null) {
        return false;
      }
      memory = execute(memory, step.instruction());
      words.put(thread, step.rest());
    }
    return true;
  }

  @Override
  public boolean mayOvertake(Map<Long, Integer> memory, Letter earlier, Letter next) {
    return !later.get(earlier.event()).get(next.event());
  }

  @Override
  public Letter leftAction(Map<Long, Integer> memory, Letter earlier, Letter next) {
    boolean forwards =
        next.forwardedFrom() == MEMORY
            && events.get(next.event()).loaded() != null
            && events.get(earlier.event()).stored() != null
            && address(earlier) == address(next);
    return forwards ? new Letter(next.event(), earlier.event()) : next;
  }

  /** A read may run only when it would get the write that it reads in the execution. */
  @Override
  public boolean allows(Map<Long, Integer> memory, Letter letter) {
    int source = execution.source(letter.event());
    if (source < 0 || letter.forwardedFrom() != MEMORY) {
      return source < 0 || letter.forwardedFrom() == source;
    }
    Integer latest = memory.get(address(letter));
    return latest == null ? events.get(source).thread() == EventProgram.INITIAL : latest == source;
  }

  @Override
  public Map<Long, Integer> execute(Map<Long, Integer> memory, Letter letter) {
    Map<Long, Integer> after = new HashMap<>(memory);
    if (events.get(letter.event()).stored() != null) {
      after.put(address(letter), letter.event());
    }
    return after;
  }

  private long address(Letter letter) {
    return execution.value(Objects.requireNonNull(events.get(letter.event()).address()));
  }
}
