package org.tracecert.questions.programs;

import java.util.List;
import org.tracecert.agda.programs.ProgramExport;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.programs.ProgramEncoding;

/** How certificates about programs go back to their files, and on to the judges. */
public final class ProgramsQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              ProgramCertificate.class,
              new RunRereader(),
              ProgramEncoding::of,
              certificate -> ProgramExport.of(certificate, ProgramsQuestions::unreduced)));

  private ProgramsQuestions() {}

  private static int unreduced(ProgramProblem problem, int limit) {
    ProgramEngine.Exploration found =
        ProgramEngine.explore(problem, false, new Budget(null, (long) limit));
    return found.limit().isPresent() ? limit : found.configurations();
  }
}
