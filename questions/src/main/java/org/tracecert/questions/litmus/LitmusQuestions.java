package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about litmus go back to their files, and on to the judges. */
public final class LitmusQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private LitmusQuestions() {}
}
