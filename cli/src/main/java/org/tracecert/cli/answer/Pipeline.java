package org.tracecert.cli.answer;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.cli.Failure;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.Watchdog;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;

/** Takes one job from its files to a checked answer. */
record Pipeline(@Nullable Duration timeout, @Nullable Long maxStates, boolean checking) {
  Outcome run(Job job, @Nullable Path target, Progress progress) {
    try {
      if (target != null) {
        job.inputs().forEach(Input::recordSource);
      }
      Budget budget = new Budget(timeout, maxStates);
      progress.solving(job, budget);
      Outcome.Answered outcome =
          Watchdog.limit(timeout, budget::exhausted, () -> solve(job, budget, progress));
      if (target != null) {
        progress.phase("writing the certificate");
        CertificateFile file = new CertificateFile(outcome.answer().certificate(), job.sources());
        Outputs.write(target, out -> CertificateJson.write(file, out));
      }
      outcome.answer().accepted();
      return outcome;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new Outcome.Failed(job, Failure.of(e));
    }
  }

  private Outcome.Answered solve(Job job, Budget budget, Progress progress) {
    Answer answer = job.solver().apply(budget);
    progress.phase("checking");
    return new Outcome.Answered(job, answer, checking ? Checker.check(answer.certificate()) : null);
  }
}
