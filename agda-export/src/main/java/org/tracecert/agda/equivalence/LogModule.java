package org.tracecert.agda.equivalence;

import org.tracecert.agda.AgdaModule;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.judges.Letters;

/** One recorded execution, for the other questions about logs. */
public final class LogModule {
  private LogModule() {}

  /** The module of the problem, with the events as {@code log}. */
  public static AgdaModule of(Log log) {
    WordNotation notation = new WordNotation.Recorded(LogRelation.MEMORY);
    AgdaModule problem = notation.problem();
    problem.define("log", "List Event", notation.word("log", Letters.of(log)));
    return problem;
  }
}
