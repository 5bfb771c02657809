package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * Whether a log's entry is confirmed or refuted.
 *
 * @param test the file of its test
 */
public record AuditAnswer(@Override AuditCertificate certificate, Input test) implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict().finding());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict().finding() == AuditCertificate.Finding.CONFIRMED);
  }

  public String model() {
    return JsonNames.of(certificate.problem().test().model());
  }

  /** Whether the entry tells what hardware did, and so need not list every allowed state. */
  public boolean fromHardware() {
    return certificate.problem().claim() == AuditProblem.Claim.OBSERVED;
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

  /** One line for each thing that is wrong with the entry. */
  public static List<String> faults(AuditCertificate certificate) {
    StateText spelling = StateText.brief(certificate.problem().test());
    AuditCertificate.Verdict verdict = certificate.verdict();
    List<String> faults = new ArrayList<>();
    for (long[] state : verdict.forbidden()) {
      faults.add(Printable.line("forbidden, but in the log: " + spelling.state(state)));
    }
    for (long[] state : verdict.missing()) {
      faults.add(Printable.line("allowed, but not in the log: " + spelling.state(state)));
    }
    if (verdict.wrongOk()) {
      boolean ok = certificate.witness().result().ok();
      faults.add(ok ? "the log says No, but it is Ok" : "the log says Ok, but it is No");
    }
    if (!faults.isEmpty() && certificate.witness().result().loop()) {
      int bound = certificate.problem().test().unroll();
      faults.add(
          "with at most " + bound + " jumps back; a log made with another bound needs --unroll");
    }
    return faults;
  }

  /** The verdict with the test's name, and below it the faults. */
  public static List<String> lines(AuditCertificate certificate) {
    List<String> lines = new ArrayList<>();
    String verdict = JsonNames.of(certificate.verdict().finding());
    lines.add(verdict + " " + Printable.line(certificate.problem().test().name()));
    faults(certificate).forEach(fault -> lines.add("  " + fault));
    return lines;
  }
}
