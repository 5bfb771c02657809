package org.tracecert.questions.expressions;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about expressions go back to their files, and on to the judges. */
public final class ExpressionsQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private ExpressionsQuestions() {}
}
