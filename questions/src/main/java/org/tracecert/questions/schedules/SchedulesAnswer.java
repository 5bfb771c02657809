package org.tracecert.questions.schedules;

import java.util.List;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * The classes of a program's schedules, and its deadlocks.
 *
 * @param matrices for each branch, if they were asked for
 */
public record SchedulesAnswer(
    @Override SchedulesCertificate certificate, List<BranchMatrices> matrices) implements Answer {
  @Override
  public String verdict() {
    return "counted";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }
}
