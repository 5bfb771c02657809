package org.tracecert.questions.live;

import java.util.Optional;
import java.util.function.Consumer;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether a lock program has a strongly fair run that meets an objective. */
public record LiveAnswer(@Override LiveCertificate certificate) implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == LiveVerdict.NONE);
  }

  /** The run, if there is one, with nothing left out that has been unfolded. */
  public Optional<FairRunStory> run() {
    return certificate.witness() instanceof LiveWitness.RunTree tree
        ? Optional.of(new FairRunStory(certificate.problem(), tree, true))
        : Optional.empty();
  }

  /** Gives {@code out} the verdict and the main part of the run, line by line. */
  public void tell(Consumer<String> out) {
    FairRunStory.tell(certificate, false, out);
  }
}
