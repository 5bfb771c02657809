package org.tracecert.questions.litmus;

import java.util.List;
import java.util.Map;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LogWriter;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * The final states of a litmus test.
 *
 * @param nanoseconds the time for reading and searching
 */
public record LitmusAnswer(
    @Override LitmusCertificate certificate, LitmusFile file, long nanoseconds) implements Answer {
  @Override
  public String verdict() {
    return "explored";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }

  public String model() {
    return JsonNames.of(file.problem().model());
  }

  /** The states in herd7's order, each from the name of a register or location to its value. */
  public List<Map<String, Object>> states() {
    return LogWriter.ordered(file.problem(), certificate.verdict()).stream()
        .map(new StateText(file.problem())::fields)
        .toList();
  }

  /** {@code Never}, {@code Sometimes} or {@code Always}. */
  public String observation() {
    return LogWriter.observation(certificate.verdict());
  }

  /** The result as an entry of herd7's log. */
  public String logEntry() {
    return LogWriter.entry(file, certificate.verdict(), nanoseconds);
  }
}
