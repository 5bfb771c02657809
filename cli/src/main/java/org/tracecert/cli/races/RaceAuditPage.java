package org.tracecert.cli.races;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.cli.Headline;
import org.tracecert.cli.report.Page;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;
import org.tracecert.questions.races.FoundRaces;
import org.tracecert.questions.races.RaceAuditAnswer;
import org.tracecert.questions.races.RaceAuditAnswer.Finding;
import org.tracecert.questions.races.RaceAuditAnswer.Standing;
import org.tracecert.questions.races.RaceAuditQuestion;

/** The audit of a race report as one page: spurious entries, missed races, and then the rest. */
final class RaceAuditPage {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_PICTURES = 5;

  private RaceAuditPage() {}

  static String html(RaceAuditQuestion question, Result<RaceAuditAnswer> result) {
    Page page = new Page("Audit of " + question.report().name());
    if (result instanceof Result.Failed<RaceAuditAnswer> failed) {
      return page.banner(Headline.Tone.CAUTION, "No verdict: " + failed.failure().line())
          .warnings(result.warnings())
          .html();
    }
    Result.Answered<RaceAuditAnswer> answered = (Result.Answered<RaceAuditAnswer>) result;
    page.finding(result.status() == Status.SUCCESS, answered.answer().summary());
    if (result instanceof Result.Proved<RaceAuditAnswer> proved) {
      page.paragraph("Checked: " + proved.proof().statement() + ".");
    }
    page.warnings(result.warnings());
    for (Standing standing : Standing.values()) {
      section(page, answered.answer(), standing);
    }
    return page.heading("Input files")
        .sources(answered.sources())
        .checkedBy(result instanceof Result.Proved<?>)
        .trusting("race-audit")
        .html();
  }

  private static void section(Page page, RaceAuditAnswer answer, Standing standing) {
    List<Finding> findings =
        answer
            .findings()
            .filter(finding -> finding.standing() == standing)
            .limit(MOST_ROWS + 1L)
            .toList();
    if (findings.isEmpty()) {
      return;
    }
    FoundRaces races = answer.races();
    boolean witnessed = standing != Standing.SPURIOUS && races.order() != RaceOrder.HB;
    List<List<String>> rows = new ArrayList<>();
    for (Finding finding : findings.subList(0, Math.min(MOST_ROWS, findings.size()))) {
      rows.add(
          witnessed
              ? List.of(
                  finding.name(), finding.detail(), races.positions(finding.race().orElseThrow()))
              : List.of(finding.name(), finding.detail()));
    }
    page.heading(StringUtils.capitalize(JsonNames.of(standing)))
        .table(
            witnessed ? List.of("Entry", "Why", "Both are next after") : List.of("Entry", "Why"),
            rows);
    if (findings.size() > MOST_ROWS) {
      page.paragraph("These are the first " + MOST_ROWS + ". The option --json lists all.");
    }
    findings.stream()
        .limit(MOST_PICTURES)
        .forEach(
            finding ->
                finding.race().ifPresent(race -> page.picture(RunPicture.ofRace(races, race))));
  }
}
