package org.tracecert.engines.equivalence;

/** A question was asked under a relation for which its answer would not be sound. */
public final class IncoherentRelation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  IncoherentRelation() {
    super("the relation is not consistent and coherent, so no answer under it would be sound");
  }
}
