package org.tracecert.formats.programs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.WhileInstruction.Ordering;
import org.tracecert.certificates.programs.WhileInstruction.Strength;

/**
 * A statement of a While program as it is written. A <i>location</i> is a {@link Formula.Variable}
 * or a {@link Formula.Element}; a constant index within the bounds gives a plain variable. Brackets
 * around a group leave no node.
 */
public sealed interface SourceStatement {

  /** Where a statement stands: its offsets in the text, the end excluded, and its first line. */
  record Span(int start, int end, int line) {}

  /** Where this statement stands. */
  Span span();

  /** The parts in order; without parts, {@code skip}. */
  record Sequence(@Override Span span, List<SourceStatement> parts) implements SourceStatement {}

  /** One of the parts; without parts, {@code fail}. */
  record Choice(@Override Span span, List<SourceStatement> parts) implements SourceStatement {}

  /** The parts as threads. */
  record Parallel(@Override Span span, List<SourceStatement> parts) implements SourceStatement {}

  /** {@code (body)*}. */
  record Repeat(@Override Span span, SourceStatement body) implements SourceStatement {}

  /** Without an {@code else}, {@code otherwise} is an empty sequence. */
  record If(@Override Span span, Formula condition, SourceStatement then, SourceStatement otherwise)
      implements SourceStatement {}

  /** {@code while condition do body}. */
  record While(@Override Span span, Formula condition, SourceStatement body)
      implements SourceStatement {}

  /** {@code label: body}. The label is a letter for a user's relation, and means nothing else. */
  record Labelled(@Override Span span, String label, SourceStatement body)
      implements SourceStatement {}

  /** {@code (condition)?}: the thread goes on only if the condition holds. */
  record Test(@Override Span span, Formula condition) implements SourceStatement {}

  /** {@code assert condition}. */
  record Assert(@Override Span span, Formula condition) implements SourceStatement {}

  /**
   * {@code target := value}, where the target is a location. In a program of loads and stores it is
   * a store if the target {@link WhileSource#isMemory is memory}, and a load if the value is.
   *
   * @param ordering for {@code r := acquire [x]} and {@code release [x] := e}
   */
  record Assign(@Override Span span, Formula target, Formula value, @Nullable Ordering ordering)
      implements SourceStatement {}

  /** {@code fence}; with a strength, {@code fence loads}, {@code fence stores} or {@code isb}. */
  record Fence(@Override Span span, @Nullable Strength strength) implements SourceStatement {}

  /**
   * {@code result := cas(location, expected, value)}. In one step, if the location holds what is
   * expected it gets the value and the result is 1; otherwise the result is 0. This and the next
   * four statements are also full fences.
   */
  record CompareAndSwap(
      @Override Span span,
      @Nullable Formula result,
      Formula location,
      Formula expected,
      Formula value)
      implements SourceStatement {}

  /** {@code result := xchg(location, value)}. The result is what the location held. */
  record Exchange(@Override Span span, @Nullable Formula result, Formula location, Formula value)
      implements SourceStatement {}

  /** {@code result := faa(location, value)} adds the value. The result is what it was added to. */
  record FetchAndAdd(@Override Span span, @Nullable Formula result, Formula location, Formula value)
      implements SourceStatement {}

  /** {@code lock m} waits until the variable is 0, and sets it to 1 plus the thread's number. */
  record Lock(@Override Span span, int variable) implements SourceStatement {}

  /** {@code unlock m} sets the variable to 0. The run fails unless the thread holds the lock. */
  record Unlock(@Override Span span, int variable) implements SourceStatement {}
}
