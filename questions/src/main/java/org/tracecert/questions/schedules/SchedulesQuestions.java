package org.tracecert.questions.schedules;

import java.util.List;
import org.tracecert.questions.QuestionKind;

/** How certificates about schedules go back to their files, and on to the judges. */
public final class SchedulesQuestions {
  public static final List<QuestionKind<?>> KINDS = List.of();

  private SchedulesQuestions() {}
}
