package org.tracecert.certificates.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** Final states of a program, each giving a value to every variable. */
public record ProgramVerdict(Outcome outcome, List<Map<String, BigInteger>> states) {

  /** Whether the list is complete. */
  public enum Outcome {
    /** These are all the final states, and no assertion can fail. */
    EXPLORED,
    /** These are final states, and there may be others. */
    UNKNOWN,
    /** An assertion can fail. These are final states, and there may be others. */
    FAILED
  }
}
