package org.tracecert.questions.live;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about live go back to their files, and on to the judges. */
public final class LiveQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private LiveQuestions() {}
}
