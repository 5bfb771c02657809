package org.tracecert.certificates.relational;

/**
 * A test on a relation of the model. It passes if the relation has the property or, when negated,
 * if it lacks it.
 */
public record Axiom(String name, Role role, boolean negated, Demand demand, int term) {
  /** The flag that herd7 raises for a failed {@code undefined_unless}. */
  public static final String UNDEFINED = "*undef*";

  /** A property of a relation. */
  public enum Demand {
    ACYCLIC,
    IRREFLEXIVE,
    EMPTY
  }

  /** What follows from the test. */
  public enum Role {
    /** An execution is allowed only if it passes. */
    REQUIRED,
    /** An allowed execution that passes raises a flag with the axiom's name. */
    FLAG,
    /** An allowed execution that fails raises the flag {@link #UNDEFINED}. */
    UNDEFINED_UNLESS
  }
}
