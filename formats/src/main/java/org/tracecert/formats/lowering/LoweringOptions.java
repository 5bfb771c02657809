package org.tracecert.formats.lowering;

import java.util.HashSet;
import java.util.Set;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;

/**
 * How a test is to be turned into events.
 *
 * @param model the memory model; relations that it does not name are left out
 * @param detail which events the model is to see
 * @param unroll how often a thread may jump back to any one instruction
 * @param mixed whether to split accesses into equal cells even if the test does not seem to need it
 */
public record LoweringOptions(CatModel model, Detail detail, int unroll, boolean mixed) {
  /** The base sets and relations that the model names. */
  public Set<String> modelNames() {
    Set<String> names = new HashSet<>();
    for (RelationTerm term : model.terms()) {
      if (term instanceof RelationTerm.Base base) {
        names.add(base.name());
      }
    }
    return names;
  }

  /** Each level adds events to the one before. */
  public enum Detail {
    /** Accesses and fences. */
    ACCESSES,
    /** Branches and predicates too, as herd7 shows them to every model. */
    BRANCHES,
    /** Reads and writes of registers too, as herd7 shows them to a {@code catdep} model. */
    REGISTERS
  }
}
