package org.tracecert.certificates.litmus;

import java.util.List;

/**
 * Is what a log says about a test right?
 *
 * @param test the test, with the model that the log is held against
 * @param claim what the log says of the states
 * @param states the log's states, each a value per place of the test's condition
 */
public record AuditProblem(LitmusProblem test, Claim claim, List<long[]> states) {

  /** The three things that a log entry can say. */
  public enum Claim {
    /** Hardware reached these states, so each should be allowed. */
    OBSERVED,
    /** These are exactly the allowed states, and the quantified condition holds. */
    EXACT_OK,
    /** These are exactly the allowed states, and it does not hold. */
    EXACT_NO
  }
}
