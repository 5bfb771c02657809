package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * Whether an entry of a log or of a kinds file is confirmed or refuted.
 *
 * @param test the file of its test
 */
public record AuditAnswer(@Override LogAuditCertificate certificate, Input test) implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict().finding());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict().finding() == Finding.CONFIRMED);
  }

  public AuditFindings findings() {
    return AuditFindings.of(certificate);
  }

  public String model() {
    return certificate.problem().test().model().name();
  }

  /**
   * Where the entry comes from: a {@code model}'s log, one of {@code hardware}, or {@code kinds}.
   */
  public String origin() {
    if (certificate.problem().observations() != null) {
      return "kinds";
    }
    return certificate.problem().exact() ? "model" : "hardware";
  }

  /** The entry's states that the model forbids. */
  public List<Map<String, Object>> forbidden() {
    return named(certificate.verdict().forbidden());
  }

  /** The allowed states that the entry should have listed. */
  public List<Map<String, Object>> missing() {
    return named(certificate.verdict().missing());
  }

  private List<Map<String, Object>> named(List<long[]> states) {
    return states.stream().map(new StateText(certificate.problem().test())::fields).toList();
  }

  /** The lines of the entry that the verdict is about. */
  public List<String> auditedLines() {
    LogAuditCertificate.Problem entry = certificate.problem();
    List<String> lines = new ArrayList<>();
    if (entry.exact() || entry.observations() == null) {
      lines.add(entry.exact() ? "States" : "Histogram");
    }
    if (entry.ok() != null) {
      lines.add("Ok or No");
    }
    if (entry.observations() != null) {
      lines.add(entry.exact() ? "Observation" : "kinds");
    }
    return lines;
  }
}
