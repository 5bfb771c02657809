package org.tracecert.questions.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** A normal form, with the events as the user's file has them. */
public record NormalizeAnswer(@Override NormalFormCertificate certificate, EventListing events)
    implements Answer {
  @Override
  public String verdict() {
    return "normalized";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }

  /** For each position of the normal form, the event that stands there. */
  public int[] order() {
    return Rearrangement.order(certificate.witness().moves(), events.size());
  }

  /** The sizes of the steps. A lexicographic form counts as one step. */
  public int[] stepSizes() {
    List<List<String>> steps = certificate.verdict().steps();
    return steps == null
        ? new int[] {events.size()}
        : steps.stream().mapToInt(List::size).toArray();
  }
}
