package org.tracecert.questions;

import java.util.Optional;
import org.tracecert.certificates.Certificate;

/**
 * What a search has found: a certificate, and what ties it to the user's files. Only a {@link
 * Result} says whether it has been checked.
 */
public interface Answer {
  Certificate certificate();

  /** The verdict as one word, such as {@code equivalent}. */
  String verdict();

  Status status();

  /** The limit that stopped the search, if the certificate holds only a partial result. */
  default Optional<String> limit() {
    return Optional.empty();
  }
}
