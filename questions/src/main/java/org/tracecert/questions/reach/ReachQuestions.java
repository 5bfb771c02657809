package org.tracecert.questions.reach;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about reach go back to their files, and on to the judges. */
public final class ReachQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private ReachQuestions() {}
}
