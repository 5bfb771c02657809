package org.tracecert.questions.expressions;

import java.util.Optional;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * An automaton. What is said of star-connectedness is the search's finding, and is not certified.
 *
 * @param failingStar a star of the expression that is not connected, if there is one
 * @param connectedness that finding in words
 */
public record AutomatonAnswer(
    @Override AutomatonCertificate certificate, Optional<String> failingStar, String connectedness)
    implements Answer {
  @Override
  public String verdict() {
    return "built";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }
}
