package org.tracecert.certificates.litmus;

import java.util.List;
import java.util.Map;

/**
 * Which final states may a concurrent program reach under a memory model?
 *
 * @param name the test's name
 * @param architecture what it was written for
 * @param model the memory model
 * @param unroll how often a thread may jump back to any one instruction
 * @param locations all of memory
 * @param threads the threads, numbered from 0
 * @param filter which executions count
 * @param quantifier what is asked of the condition
 * @param condition the places that make up a state, and the test's proposition about them
 */
public record LitmusProblem(
    String name,
    Architecture architecture,
    Model model,
    int unroll,
    List<Location> locations,
    List<Processor> threads,
    Condition filter,
    Quantifier quantifier,
    Condition condition) {

  /** A cell of memory. A pointer to it is the number {@code address}. */
  public record Location(String name, long address, long initial) {}

  /** A thread's initial registers and its code. Other registers start at 0. */
  public record Processor(Map<String, Long> registers, List<Instruction> code) {}

  /** A proposition with the places that it refers to. */
  public record Condition(List<Place> places, Proposition proposition) {}

  /** Whether some, no or every execution should satisfy the condition. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }
}
