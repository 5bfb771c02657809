package org.tracecert.questions.litmus;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.relational.LogComparison;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LogEntry;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * Is one entry of a herd7 log, a litmus7 log or a kinds file right?
 *
 * @param tests the files whose test has the entry's name
 */
record AuditQuestion(AuditClaim claim, List<Input> tests, LitmusOptions options)
    implements Question<AuditAnswer> {
  @Override
  public String name() {
    return claim.name();
  }

  @Override
  public List<Input> inputs() {
    return tests.isEmpty() ? List.of(claim.file()) : List.of(claim.file(), tests.get(0));
  }

  @Override
  public Posed<AuditAnswer> read() {
    PosedTest test = theTest();
    LogAuditCertificate.Problem problem = claim.about(test.problem());
    return new Posed<>(
        problem,
        budget -> search(test, problem, budget),
        () -> Stream.concat(formatOneProblem(test), test.otherProblems().map(claim::about)));
  }

  private Stream<?> formatOneProblem(PosedTest test) {
    return claim instanceof AuditClaim.OfLog log
        ? test.formatOneProblem().map(log.entry()::read).stream()
        : Stream.empty();
  }

  private AuditAnswer search(PosedTest test, LogAuditCertificate.Problem claimed, Budget budget) {
    RelationalCertificate result = test.solve(budget);
    Set<String> flags = Set.copyOf(result.verdict().flags());
    if (claim instanceof AuditClaim.OfLog log
        && claimed.exact()
        && !test.hasBuiltInModel()
        && !log.entry().flags().equals(flags)) {
      test.input.warn(
          "flags are not audited, but the log has %s and the model raises %s"
              .formatted(log.entry().flags(), result.verdict().flags()));
    }
    // The search may have split the test's accesses into cells.
    LogAuditCertificate.Problem problem =
        new LogAuditCertificate.Problem(
            result.problem(),
            claimed.states(),
            claimed.exact(),
            claimed.ok(),
            claimed.observations());
    LogAuditCertificate audit = LogComparison.audit(problem, result);
    if (claim instanceof AuditClaim.OfLog log) {
      warnOfAnotherTest(log.entry(), test, audit);
      if (problem.exact() && audit.verdict().finding() == Finding.CONFIRMED) {
        log.entry()
            .lesserDifferences(TestResult.of(result.problem(), result.verdict()))
            .forEach(test.input::warn);
      }
    }
    return new AuditAnswer(audit, test.input);
  }

  /** An entry is matched by its name alone, and may have been made from another version. */
  private static void warnOfAnotherTest(LogEntry entry, PosedTest test, LogAuditCertificate audit) {
    if (audit.problem().exact() && !entry.hasQuantifierOf(test.problem())) {
      test.input.warn(
          "the log gives this test another quantifier, so its Ok or No is not audited;"
              + " was it made with -kinds?");
    }
    if (audit.verdict().finding() == Finding.REFUTED && entry.hasOtherHash(test.test.hash())) {
      test.input.warn("the log has another hash, so it may be about another test of this name");
    }
    if ((audit.verdict().wrongOk() || audit.verdict().wrongObservation())
        && entry.hasOtherCondition(test.problem())) {
      test.input.warn("the log spells another condition, so its Ok or No may be about that");
    }
  }

  /** Copies of one test may share its name. */
  private PosedTest theTest() {
    if (tests.isEmpty()) {
      throw claim.error("there is no test named " + claim.name());
    }
    PosedTest first = new PosedTest(tests.get(0), options);
    for (Input other : tests.subList(1, tests.size())) {
      if (!new PosedTest(other, options).problem().equals(first.problem())) {
        throw claim.error(
            "two different tests are named %s: %s and %s"
                .formatted(claim.name(), first.input.name(), other.name()));
      }
    }
    return first;
  }
}
