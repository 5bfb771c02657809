package org.tracecert.questions.programs;

import java.util.Optional;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * The final states of a program: all of them, unless a limit stopped the search or a run fails.
 *
 * @param configurations how many the search visited
 */
public record RunAnswer(
    @Override ProgramCertificate certificate, int configurations, @Override Optional<String> limit)
    implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict().outcome());
  }

  @Override
  public Status status() {
    return limit.isEmpty()
        ? Status.successIf(certificate.witness().failure() == null)
        : Status.UNKNOWN;
  }
}
