package org.tracecert.cli.races;

import java.io.PrintWriter;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.Status;
import org.tracecert.questions.races.RaceAuditAnswer;

/** Shows the audit of a race report. The picture is of a missed race, or else of the first. */
final class RaceAuditView implements CertificateView<RaceAuditCertificate> {
  @Override
  public Class<RaceAuditCertificate> type() {
    return RaceAuditCertificate.class;
  }

  @Override
  public Headline headline(RaceAuditCertificate certificate) {
    RaceAuditAnswer answer = new RaceAuditAnswer(certificate);
    String words = "The report is " + answer.summary();
    return Headline.either(answer.status() == Status.SUCCESS, words, words);
  }

  @Override
  public void describe(
      Checked<RaceAuditCertificate> checked, ShowOptions options, PrintWriter out) {
    RaceAuditAnswer answer = new RaceAuditAnswer(checked.certificate());
    long all = (long) checked.certificate().problem().report().size() + answer.missed().length;
    long shown = options.all ? all : Math.min(all, RacesCommand.MOST_SHOWN);
    out.println(answer.summary());
    answer.findings().limit(shown).forEach(finding -> out.println("  " + finding.line()));
    if (shown < all) {
      out.println("  ... and " + (all - shown) + " more (--all shows them)");
    }
  }

  @Override
  public Picture picture(Checked<RaceAuditCertificate> checked, ShowOptions options) {
    RaceAuditAnswer answer = new RaceAuditAnswer(checked.certificate());
    return answer
        .findings()
        .filter(finding -> finding.race().isPresent())
        .findFirst()
        .map(finding -> RunPicture.ofRace(answer.races(), finding.race().orElseThrow()))
        .orElseGet(() -> RunPicture.ofStart(answer.races().log()));
  }
}
