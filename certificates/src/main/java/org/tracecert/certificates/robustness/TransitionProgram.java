package org.tracecert.certificates.robustness;

import java.util.List;

/**
 * Threads that share a memory.
 *
 * @param locations the addresses that have a name and a first value; all others start at 0
 */
public record TransitionProgram(List<Code> threads, List<Location> locations) {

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
}
