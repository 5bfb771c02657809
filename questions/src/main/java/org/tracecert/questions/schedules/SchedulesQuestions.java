package org.tracecert.questions.schedules;

import java.util.List;
import org.tracecert.agda.schedules.SchedulesClaim;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.engines.schedules.BranchStages;
import org.tracecert.engines.schedules.SchedulesEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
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
              certificate ->
                  SchedulesScript.of(
                      certificate, most -> BranchStages.of(certificate.problem(), most)),
              SchedulesClaim::of));

  private SchedulesQuestions() {}

  private static final class PvRereader implements Rereader<SchedulesCertificate> {
    @Override
    public Question<?> question(SchedulesCertificate certificate, List<Input> files) {
      return new StatedSchedules(Rereader.onlyFile(files, "the PV program"), certificate.problem());
    }

    @Override
    public List<Input> ownFiles(SchedulesCertificate certificate, List<Input> files) {
      return ownProgram(certificate, files);
    }
  }

  /** The program of a file, with what a certificate asks about it. */
  private record StatedSchedules(Input program, SchedulesProblem stated)
      implements Question<SchedulesAnswer> {
    @Override
    public List<Input> inputs() {
      return List.of(program);
    }

    @Override
    public Posed<SchedulesAnswer> read() {
      SchedulesProblem read = PvReader.read(program, stated.unroll(), stated.deadlocks());
      SchedulesProblem problem =
          new SchedulesProblem(
              read.resources(),
              read.variables(),
              read.threads(),
              read.unroll(),
              read.deadlocks(),
              stated.anyRounds());
      return new Posed<>(
          problem,
          budget -> new SchedulesAnswer(SchedulesEngine.solve(problem, budget), List.of()));
    }
  }
}
