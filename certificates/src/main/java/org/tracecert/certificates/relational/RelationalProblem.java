package org.tracecert.certificates.relational;

import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;

/**
 * Which final states may a program reach under a memory model?
 *
 * @param name the test's name
 * @param architecture what it was written for, as its header spells it
 * @param conditions what the reader assumed, such as the bound on loops, in words
 * @param model the memory model
 * @param program the events
 * @param locations the cells of memory, so that an address can be shown by name
 * @param observed what makes up a final state
 * @param quantifier what is asked of the proposition
 * @param proposition a statement about a final state; its places are indexes into {@code observed}
 */
public record RelationalProblem(
    String name,
    String architecture,
    List<String> conditions,
    CatModel model,
    EventProgram program,
    List<Cell> locations,
    List<Observed> observed,
    Quantifier quantifier,
    Proposition proposition) {
  /** A location, such as {@code x}, {@code t[1]} or the part {@code x+4} of a variable. */
  public record Cell(String name, long address) {}

  /** A register or variable, and the term of its final value, already extended by its type. */
  public record Observed(Place place, int value) {}
}
