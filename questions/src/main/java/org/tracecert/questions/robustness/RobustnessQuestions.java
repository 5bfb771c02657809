package org.tracecert.questions.robustness;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about robustness go back to their files, and on to the judges. */
public final class RobustnessQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private RobustnessQuestions() {}
}
