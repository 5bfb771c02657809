package org.tracecert.questions.litmus;

import java.util.List;
import java.util.Map;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.formats.litmus.LogWriter;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * The final states of a litmus test.
 *
 * @param undefined whether herd7 would say {@code Undef}: by the model, or by {@code -badflag}
 * @param hash herd7's digest of the test
 * @param hexadecimal whether the log spells numbers so
 * @param nanoseconds the time for reading and searching
 */
public record LitmusAnswer(
    @Override RelationalCertificate certificate,
    TestResult result,
    boolean undefined,
    String hash,
    boolean hexadecimal,
    long nanoseconds)
    implements Answer {
  @Override
  public String verdict() {
    return "explored";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }

  /** The states in herd7's order, each from the name of a register or location to its value. */
  public List<Map<String, Object>> states() {
    return result.states().stream().map(new StateText(certificate.problem())::fields).toList();
  }

  /** The result as an entry of herd7's log. */
  public String logEntry() {
    StateText spelling = new StateText(certificate.problem(), hexadecimal);
    return LogWriter.entry(result, spelling, undefined, hash, nanoseconds);
  }
}
