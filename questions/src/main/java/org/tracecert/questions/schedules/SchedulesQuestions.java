package org.tracecert.questions.schedules;

import java.util.List;
import java.util.Set;
import org.tracecert.agda.schedules.SchedulesClaim;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.formats.Input;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.Rereader;
import org.tracecert.smt.schedules.SchedulesScript;

/** How certificates about schedules go back to their files, and on to the judges. */
public final class SchedulesQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              SchedulesCertificate.class,
              new PvRereader(),
              SchedulesScript::of,
              SchedulesClaim::of));

  private SchedulesQuestions() {}

  private static final class PvRereader implements Rereader<SchedulesCertificate> {
    @Override
    public SchedulesQuestion question(SchedulesCertificate certificate, List<Input> files) {
      SchedulesProblem problem = certificate.problem();
      Input file = Rereader.onlyFile(files, "the PV program");
      return new SchedulesQuestion(file, problem.unroll(), problem.deadlocks(), Set.of());
    }

    @Override
    public List<Input> ownFiles(SchedulesCertificate certificate, List<Input> files) {
      return ownProgram(certificate, files);
    }
  }
}
