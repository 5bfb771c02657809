package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate.Observation;
import org.tracecert.formats.litmus.TestResult;

/**
 * What an audit's certificate of either format finds wrong with an entry.
 *
 * @param forbidden the entry's states that the model forbids
 * @param missing the allowed states that the entry should have listed
 * @param wrongKind the kind that the entry wrongly gives the test, or the empty text
 * @param wrongObservation what the entry's {@code Observation} line wrongly says, or the empty text
 * @param unroll the bound on loops
 */
public record AuditFindings(
    TestResult result,
    List<long[]> forbidden,
    List<long[]> missing,
    boolean wrongOk,
    String wrongKind,
    String wrongObservation,
    int unroll) {

  public static AuditFindings of(LogAuditCertificate certificate) {
    LogAuditCertificate.Verdict verdict = certificate.verdict();
    List<Observation> claimed = certificate.problem().observations();
    List<Observation> wrong = verdict.wrongObservation() && claimed != null ? claimed : List.of();
    // A model's log names one observation. A kinds file stands for one or two.
    boolean logged = certificate.problem().exact() && wrong.size() == 1;
    return new AuditFindings(
        TestResult.of(certificate.problem().test(), certificate.witness().result()),
        verdict.forbidden(),
        verdict.missing(),
        verdict.wrongOk(),
        verdict.wrongObservation() && !logged ? kind(wrong) : "",
        logged ? StringUtils.capitalize(JsonNames.of(wrong.get(0))) : "",
        StatedOptions.unroll(certificate.problem().test()));
  }

  public static AuditFindings of(AuditCertificate certificate) {
    AuditCertificate.Verdict verdict = certificate.verdict();
    return new AuditFindings(
        TestResult.of(certificate.problem().test(), certificate.witness().result()),
        verdict.forbidden(),
        verdict.missing(),
        verdict.wrongOk(),
        "",
        "",
        certificate.problem().test().unroll());
  }

  private static String kind(List<Observation> claimed) {
    if (claimed.contains(Observation.SOMETIMES)) {
      return "Allowed";
    }
    return claimed.contains(Observation.NEVER) ? "Forbidden" : "Required";
  }

  public boolean confirmed() {
    return forbidden.isEmpty()
        && missing.isEmpty()
        && !wrongOk
        && wrongKind.isEmpty()
        && wrongObservation.isEmpty();
  }

  /** One line for each thing that is wrong with the entry. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (long[] state : forbidden) {
      faults.add(Printable.line("forbidden, but in the log: " + result.brief().state(state)));
    }
    for (long[] state : missing) {
      faults.add(Printable.line("allowed, but not in the log: " + result.brief().state(state)));
    }
    if (wrongOk) {
      faults.add(result.ok() ? "the log says No, but it is Ok" : "the log says Ok, but it is No");
    }
    if (!wrongKind.isEmpty()) {
      faults.add("the kind is " + wrongKind + ", but the observation is " + result.observation());
    }
    if (!wrongObservation.isEmpty()) {
      faults.add(
          "the log says %s, but the observation is %s, with counts %s and %s"
              .formatted(
                  wrongObservation, result.observation(), result.positive(), result.negative()));
    }
    if (!faults.isEmpty() && result.loop()) {
      faults.add(
          "with at most " + unroll + " jumps back; a log made with another bound needs --unroll");
    }
    return faults;
  }

  /** The verdict with the test's name, and below it the faults. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add((confirmed() ? "confirmed " : "refuted ") + Printable.line(result.name()));
    faults().forEach(fault -> lines.add("  " + fault));
    return lines;
  }
}
