package org.tracecert.questions.programs;

import java.util.List;
import org.tracecert.agda.programs.ProgramExport;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.programs.ProgramEncoding;

/** How certificates about programs go back to their files, and on to the judges. */
public final class ProgramsQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              ProgramCertificate.class, new RunRereader(), ProgramEncoding::of, ProgramExport::of));

  private ProgramsQuestions() {}
}
