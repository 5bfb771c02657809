package org.tracecert.questions.programs;

import java.util.List;
import org.tracecert.agda.programs.ProgramExport;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.check.WhileSyntaxRules;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.questions.FormRules;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.programs.ProgramEncoding;

/** How certificates about programs go back to their files, and on to the judges. */
public final class ProgramsQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              ProgramCertificate.class,
              new RunRereader(),
              certificate -> ProgramEncoding.of(wellFormed(certificate)),
              certificate ->
                  ProgramExport.of(wellFormed(certificate), ProgramsQuestions::unreduced)));

  private ProgramsQuestions() {}

  private static ProgramCertificate wellFormed(ProgramCertificate certificate) {
    FormRules.refuseIfRejected(() -> WhileSyntaxRules.check(certificate.problem()));
    FormRules.requireDistinct(certificate.verdict().states(), "a state");
    return certificate;
  }

  private static int unreduced(ProgramProblem problem, int limit) {
    ProgramEngine.Exploration found =
        ProgramEngine.explore(problem, false, new Budget(null, (long) limit));
    return found.limit().isPresent() ? limit : found.configurations();
  }
}
