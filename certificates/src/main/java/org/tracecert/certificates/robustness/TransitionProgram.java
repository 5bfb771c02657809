package org.tracecert.certificates.robustness;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share a memory.
 *
 * @param locations the addresses that have a name and a first value; all others start at 0
 * @param assumesNoOverlap for a program made from a litmus test, whether it has pointers that were
 *     only assumed not to make accesses overlap in part. The first release did not record this.
 * @param source for a program made from While, the statement that each state of each thread lies
 *     before or inside. It is for showing steps and fences. Where it is present, no step of a proof
 *     may overflow.
 */
public record TransitionProgram(
    List<Code> threads,
    List<Location> locations,
    @Nullable Boolean assumesNoOverlap,
    @Nullable List<List<Origin>> source) {
  /** A program that was not made from While. */
  public TransitionProgram(
      List<Code> threads, List<Location> locations, @Nullable Boolean assumesNoOverlap) {
    this(threads, locations, assumesNoOverlap, null);
  }

  /** A program that was written for a memory of words. */
  public TransitionProgram(List<Code> threads, List<Location> locations) {
    this(threads, locations, null);
  }

  /** A thread: an automaton over instructions. Its registers start at 0. */
  public record Code(
      String name,
      List<String> states,
      List<String> registers,
      int initial,
      List<Transition> transitions) {}

  /** An instruction between two states, which are given by their index. */
  public record Transition(int from, int to, TransitionInstruction instruction) {}

  /** A named address. */
  public record Location(String name, int address, int initial) {}

  /**
   * A statement of the source: where it starts, counted from 1, and its text or that of its head.
   */
  public record Origin(int line, int column, String text) {}
}
