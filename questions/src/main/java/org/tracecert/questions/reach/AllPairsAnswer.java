package org.tracecert.questions.reach;

import java.util.List;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** The pairs of labels that can be reached together. */
public record AllPairsAnswer(@Override AllPairsCertificate certificate) implements Answer {
  @Override
  public String verdict() {
    return "listed";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }

  public List<LabelPair> pairs() {
    return certificate.verdict().pairs();
  }
}
