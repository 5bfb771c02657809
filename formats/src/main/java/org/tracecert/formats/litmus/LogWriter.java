package org.tracecert.formats.litmus;

import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;

/** Writes a result as an entry of herd7's log. */
public final class LogWriter {
  private LogWriter() {}

  /**
   * The entry, with its closing blank line.
   *
   * @param undefined whether to say {@code Undef} in place of {@code Ok} or {@code No}
   * @param hash herd7's digest of the test, or the empty text
   */
  public static String entry(
      TestResult result, StateText spelling, boolean undefined, String hash, long nanoseconds) {
    String name = Printable.line(result.name());
    StringBuilder log = new StringBuilder(1024);
    log.append("Test ").append(name).append(' ').append(kind(result.quantifier()));
    log.append("\nStates ").append(result.states().size()).append('\n');
    for (long[] state : result.states()) {
      spelling.append(log, state);
      log.append('\n');
    }
    log.append(result.loop() ? "Loop " : "")
        .append(undefined ? "Undef" : result.ok() ? "Ok" : "No");
    boolean negated = result.quantifier() == Quantifier.NOT_EXISTS;
    log.append("\nWitnesses\nPositive: ").append(negated ? result.negative() : result.positive());
    log.append(" Negative: ").append(negated ? result.positive() : result.negative());
    for (String flag : result.flags()) {
      log.append("\nFlag ").append(Printable.line(flag));
    }
    log.append("\nCondition ").append(spelling.condition());
    log.append("\nObservation ").append(name).append(' ').append(result.observation());
    log.append(' ').append(result.positive()).append(' ').append(result.negative());
    long hundredths = (nanoseconds + 5_000_000) / 10_000_000;
    log.append("\nTime ").append(name).append(' ').append(hundredths / 100).append('.');
    log.append(hundredths / 10 % 10).append(hundredths % 10);
    if (!hash.isEmpty()) {
      log.append("\nHash=").append(Printable.line(hash));
    }
    return log.append("\n\n").toString();
  }

  static String kind(Quantifier quantifier) {
    return switch (quantifier) {
      case EXISTS -> "Allowed";
      case NOT_EXISTS -> "Forbidden";
      case FORALL -> "Required";
    };
  }
}
