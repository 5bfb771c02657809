package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.litmus.LitmusExport;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.LogEntry;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.smt.Script;
import org.tracecert.smt.litmus.LitmusEncoder;

/** Shows, rereads and exports the certificate of an audited log entry. */
final class AuditSupport implements KindSupport<AuditCertificate> {

  @Override
  public String trusted() {
    return LitmusSupport.TRUSTED;
  }

  @Override
  public Class<AuditCertificate> type() {
    return AuditCertificate.class;
  }

  @Override
  public boolean takesTestLists() {
    return true;
  }

  @Override
  public List<Input> ownFiles(AuditCertificate certificate, List<Input> files) {
    if (files.size() < 2) {
      throw new InputException("--against needs the log and then the tests for this certificate");
    }
    List<Input> tests = files.subList(1, files.size());
    return List.of(files.get(0), LitmusSupport.find(certificate.problem().test(), tests));
  }

  /** Where a log has several entries for the test, any one of them may be meant. */
  @Override
  public Object reread(AuditCertificate certificate, List<Input> files) {
    AuditProblem stated = certificate.problem();
    LitmusProblem test = LitmusSupport.reread(stated.test(), files.get(1));
    List<AuditProblem> entries =
        LogEntry.all(files.get(0)).stream()
            .filter(entry -> entry.name().equals(test.name()))
            .map(entry -> entry.read(test))
            .toList();
    if (entries.isEmpty()) {
      throw files.get(0).error(1, 1, "this log has no entry for " + test.name());
    }
    return entries.stream()
        .filter(entry -> entry.claim() == stated.claim())
        .filter(entry -> isSame(entry.states(), stated.states()))
        .findFirst()
        .orElse(entries.get(0));
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(AuditCertificate certificate, ShowOptions options, PrintWriter out) {
    out.println(verdict(certificate) + " " + Printable.line(certificate.problem().test().name()));
    faults(certificate).forEach(fault -> out.println("  " + fault));
    new OutcomeStory(certificate.litmus(), out).tell(outcome(certificate, options), options.all);
  }

  @Override
  public Picture picture(AuditCertificate certificate, ShowOptions options) {
    return ExecutionGraph.of(certificate.litmus(), outcome(certificate, options));
  }

  @Override
  public Script smt(AuditCertificate certificate) {
    requireConsistent(certificate);
    return LitmusEncoder.encode(certificate);
  }

  @Override
  public AgdaClaim agda(AuditCertificate certificate) {
    requireConsistent(certificate);
    return LitmusExport.claim(certificate, Replays.of(certificate.litmus()));
  }

  /** The judges speak of states. A verdict that misreports the log itself is no claim for them. */
  private static void requireConsistent(AuditCertificate certificate) {
    AuditCertificate.Verdict verdict = certificate.verdict();
    AuditCertificate.Verdict derived =
        AuditEngine.compare(certificate.problem(), certificate.witness().result());
    Unstatable.unless(
        verdict.finding() == derived.finding()
            && verdict.wrongOk() == derived.wrongOk()
            && isSame(verdict.forbidden(), derived.forbidden())
            && isSame(verdict.missing(), derived.missing()),
        "the verdict is not the difference between the log and the stated result");
  }

  private static boolean isSame(List<long[]> states, List<long[]> others) {
    return Arrays.deepEquals(states.toArray(), others.toArray());
  }

  /** The user's outcome, or the log's first wrong state, or what the test looks for. */
  private static Proposition outcome(AuditCertificate certificate, ShowOptions options) {
    AuditCertificate.Verdict verdict = certificate.verdict();
    List<long[]> wrong = verdict.forbidden().isEmpty() ? verdict.missing() : verdict.forbidden();
    if (options.outcome != null || wrong.isEmpty()) {
      return LitmusSupport.outcome(certificate.problem().test(), options);
    }
    long[] state = wrong.get(0);
    return new And(
        IntStream.range(0, state.length).<Proposition>mapToObj(i -> new Is(i, state[i])).toList());
  }

  static String verdict(AuditCertificate certificate) {
    return certificate.verdict().finding() == Finding.CONFIRMED ? "confirmed" : "refuted";
  }

  /** One line for each thing that is wrong with the entry. */
  static List<String> faults(AuditCertificate certificate) {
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
}
