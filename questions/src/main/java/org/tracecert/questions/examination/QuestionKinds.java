package org.tracecert.questions.examination;

import java.util.List;
import java.util.stream.Stream;
import org.tracecert.certificates.Certificate;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.atomicity.AtomicityQuestion;
import org.tracecert.questions.equivalence.EquivalenceQuestions;
import org.tracecert.questions.expressions.ExpressionsQuestions;
import org.tracecert.questions.litmus.LitmusQuestions;
import org.tracecert.questions.live.LiveQuestions;
import org.tracecert.questions.programs.ProgramsQuestions;
import org.tracecert.questions.races.RacesQuestions;
import org.tracecert.questions.reach.ReachQuestions;
import org.tracecert.questions.robustness.RobustnessQuestions;
import org.tracecert.questions.schedules.SchedulesQuestions;

/** Every kind of certificate, one line per question. */
public final class QuestionKinds {
  private QuestionKinds() {}

  @SuppressWarnings("unchecked") // The filter has tested the type.
  public static <C extends Certificate> QuestionKind<C> of(C certificate) {
    return (QuestionKind<C>)
        Stream.of(
                EquivalenceQuestions.KINDS,
                RacesQuestions.KINDS,
                AtomicityQuestion.KINDS,
                ExpressionsQuestions.KINDS,
                ProgramsQuestions.KINDS,
                LitmusQuestions.KINDS,
                RobustnessQuestions.KINDS,
                SchedulesQuestions.KINDS,
                ReachQuestions.KINDS,
                LiveQuestions.KINDS)
            .flatMap(List::stream)
            .filter(kind -> kind.type().isInstance(certificate))
            .findFirst()
            .orElseThrow();
  }
}
