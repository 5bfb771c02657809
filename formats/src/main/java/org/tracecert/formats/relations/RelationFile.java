package org.tracecert.formats.relations;

import java.util.OptionalInt;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.formats.Input;

/** A relation, and where its file says that two letters commute one way only, if it does. */
public record RelationFile(Input input, Relation relation, OptionalInt oneWayOffset) {
  /** The relation, for a question that is defined for symmetric relations only. */
  public Relation symmetric() {
    if (oneWayOffset.isPresent()) {
      throw input.errorAt(
          oneWayOffset.getAsInt(),
          "these letters commute one way only, and this question needs a symmetric relation; write 'independent'");
    }
    return relation;
  }
}
