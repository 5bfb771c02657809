package org.tracecert.questions.programs;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about programs go back to their files, and on to the judges. */
public final class ProgramsQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private ProgramsQuestions() {}
}
