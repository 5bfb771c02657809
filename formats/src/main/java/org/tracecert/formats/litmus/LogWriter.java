package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Model;

/** Writes a result as an entry of herd7's log. */
public final class LogWriter {

  private LogWriter() {}

  /** The entry, with its closing blank line. It has no hash, which is herd7's own digest. */
  public static String entry(LitmusFile file, LitmusVerdict verdict, long nanoseconds) {
    LitmusProblem problem = file.problem();
    StateText spelling = new StateText(problem);
    String name = Printable.line(problem.name());
    StringBuilder log = new StringBuilder(1024);
    log.append("Test ").append(name).append(' ').append(kind(problem.quantifier()));
    log.append("\nStates ").append(verdict.states().size()).append('\n');
    for (long[] state : ordered(problem, verdict)) {
      spelling.append(log, state);
      log.append('\n');
    }
    log.append(verdict.loop() ? "Loop " : "").append(verdict.ok() ? "Ok" : "No");
    boolean negated = problem.quantifier() == Quantifier.NOT_EXISTS;
    log.append("\nWitnesses\nPositive: ").append(negated ? verdict.negative() : verdict.positive());
    log.append(" Negative: ").append(negated ? verdict.positive() : verdict.negative());
    if (file.namesDomain() && problem.model() == Model.ARMV8 && !verdict.states().isEmpty()) {
      log.append("\nFlag Assuming-common-inner-shareable-domain");
    }
    log.append("\nCondition ").append(spelling.condition());
    log.append("\nObservation ").append(name).append(' ').append(observation(verdict));
    log.append(' ').append(verdict.positive()).append(' ').append(verdict.negative());
    long hundredths = (nanoseconds + 5_000_000) / 10_000_000;
    log.append("\nTime ").append(name).append(' ').append(hundredths / 100).append('.');
    return log.append(hundredths / 10 % 10).append(hundredths % 10).append("\n\n").toString();
  }

  /** The states in the order of the log. */
  public static List<long[]> ordered(LitmusProblem problem, LitmusVerdict verdict) {
    List<long[]> states = new ArrayList<>(verdict.states());
    states.sort(new StateText(problem)::compare);
    return states;
  }

  public static String observation(LitmusVerdict verdict) {
    return verdict.positive() == 0 ? "Never" : verdict.negative() == 0 ? "Always" : "Sometimes";
  }

  private static String kind(Quantifier quantifier) {
    return switch (quantifier) {
      case EXISTS -> "Allowed";
      case NOT_EXISTS -> "Forbidden";
      case FORALL -> "Required";
    };
  }
}
