package org.tracecert.questions.reach;

import java.util.Optional;
import java.util.function.Consumer;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether two labels can be reached together, with the file that has the program's lines. */
public record ReachAnswer(@Override ReachCertificate certificate, LocksFile file)
    implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == ReachVerdict.UNREACHABLE);
  }

  /** A run that ends at both labels, if there is one. */
  public Optional<TwoThreadStory> run() {
    return certificate.witness() instanceof Run run
        ? Optional.of(
            TwoThreadStory.of(certificate.problem(), run, TwoThreadStory.SHORT, Integer.MAX_VALUE))
        : Optional.empty();
  }

  /** Gives {@code out} the verdict and the run, line by line. */
  public void tell(Consumer<String> out) {
    ReachProblem problem = certificate.problem();
    out.accept(verdict() + ": " + problem.first() + " and " + problem.second());
    run().ifPresent(run -> run.tell(statement -> " (line " + file.line(statement) + ")", out));
  }
}
