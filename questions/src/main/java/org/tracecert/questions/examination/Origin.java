package org.tracecert.questions.examination;

import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.check.Rules;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Posed;

/** What a certificate's problem is required to be. */
@FunctionalInterface
public interface Origin {
  /** Requires nothing. */
  Origin UNSTATED = certificate -> new Comparison(Optional.empty(), List.of(), List.of());

  /**
   * A comparison that has succeeded.
   *
   * @param words what was compared, if that is worth saying
   * @param files the files that gave the problem, where their hashes were taken
   */
  record Comparison(Optional<String> words, List<Source> files, List<Warning> warnings) {
    /** Whether a file with this source's hash was among those that gave the problem. */
    public boolean verifies(Source source) {
      return files.stream().anyMatch(file -> file.sha256().equals(source.sha256()));
    }
  }

  /** Says what was compared, or rejects the certificate. */
  Comparison compare(Certificate certificate);

  /** A problem that has been read already. */
  static Origin problem(Posed<?> posed, List<Warning> warnings) {
    return certificate -> {
      Rules.require(
          posed.isProblemOf(certificate), "against", "the certificate is about another problem");
      return new Comparison(Optional.empty(), List.of(), warnings);
    };
  }
}
