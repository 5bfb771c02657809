package org.tracecert.questions.races;

import java.util.List;
import org.tracecert.agda.races.RacesExport;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.questions.FormRules;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.races.RacePairEncoding;
import org.tracecert.smt.races.RacesEncoding;

/** How certificates about races go back to their files, and on to the judges. */
public final class RacesQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              RacesCertificate.class,
              new LogRereader<>(
                  (certificate, log) -> new RacesQuestion(log, certificate.problem().order())),
              certificate -> RacesEncoding.of(wellFormed(certificate)),
              certificate -> RacesExport.of(wellFormed(certificate))),
          new QuestionKind<>(
              RacePairCertificate.class,
              new LogRereader<>(
                  (certificate, log) ->
                      new RacePairQuestion(
                          log,
                          certificate.problem().first() + 1L,
                          certificate.problem().second() + 1L)),
              RacePairEncoding::of,
              RacesExport::of),
          new QuestionKind<>(
              RaceAuditCertificate.class,
              RacesQuestions::audit,
              certificate -> RacesEncoding.of(wellFormed(certificate)),
              certificate -> RacesExport.of(wellFormed(certificate))));

  private RacesQuestions() {}

  private static RacesCertificate wellFormed(RacesCertificate certificate) {
    FormRules.requireDistinct(certificate.witness().events(), "a racy event");
    return certificate;
  }

  private static RaceAuditCertificate wellFormed(RaceAuditCertificate certificate) {
    FormRules.requireDistinct(certificate.verdict().spurious(), "a spurious entry");
    FormRules.requireDistinct(certificate.verdict().missed(), "a missed event");
    return certificate;
  }

  private static RaceAuditQuestion audit(RaceAuditCertificate certificate, List<Input> files) {
    if (files.size() != 2) {
      throw new InputException("--against needs the report and then the log for this certificate");
    }
    return new RaceAuditQuestion(files.get(0), files.get(1), certificate.problem().order());
  }
}
