package org.tracecert.questions.races;

import java.util.List;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.engines.races.RaceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.races.RaceReportReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Does a race detector's report list exactly the races of a log? */
public record RaceAuditQuestion(Input report, Input log, RaceOrder order)
    implements Question<RaceAuditAnswer> {
  @Override
  public List<Input> inputs() {
    return List.of(report, log);
  }

  @Override
  public Posed<RaceAuditAnswer> read() {
    report.text();
    LogFile file = LogFile.read(log, LogRelation.MEMORY, Ignored.NOTHING);
    RaceAuditCertificate.Problem problem =
        new RaceAuditCertificate.Problem(
            order, file.log(), RaceReportReader.read(report, file, log.name()));
    return new Posed<>(
        problem, budget -> new RaceAuditAnswer(RaceEngine.audit(problem, budget), file::line));
  }
}
