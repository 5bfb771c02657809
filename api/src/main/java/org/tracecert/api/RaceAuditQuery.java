package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.questions.races.RaceAuditQuestion;

/** Does a race detector's report list exactly a log's races? This is {@code audit REPORT LOG}. */
public final class RaceAuditQuery extends Query<RaceAuditQuery, RaceAuditResult> {
  private final Document report;
  private final Document log;
  private RaceOrder order = RaceOrder.SYNCP;

  private RaceAuditQuery(Document report, Document log) {
    this.report = report;
    this.log = log;
  }

  public static RaceAuditQuery of(Path report, Path log) {
    return of(Document.of(report), Document.of(log));
  }

  /** The report is RAPID's, or a list with one event or one pair on each line. */
  public static RaceAuditQuery of(Document report, Document log) {
    return new RaceAuditQuery(report, log);
  }

  /**
   * What the detector computes: {@code hb}, {@code shb}, or {@code syncp}, which is the default.
   */
  public RaceAuditQuery order(String name) {
    order = OptionWords.of(RaceOrder.class, name);
    return this;
  }

  @Override
  Binding<?, RaceAuditResult> bind(Documents documents) {
    return new Binding<>(
        new RaceAuditQuestion(documents.open(report), documents.open(log), order),
        RaceAuditResult::new);
  }
}
