package org.tracecert.questions.examination;

import java.util.List;
import java.util.stream.Stream;
import org.tracecert.formats.Warning;

/**
 * What has been confirmed of a certificate.
 *
 * @param clauses one for the checker, for the comparison with files, and for each judge
 * @param warnings about the files that it was compared with
 */
public record Findings(List<String> clauses, List<Warning> warnings) {
  static final Findings NONE = new Findings(List.of(), List.of());

  Findings and(Findings more) {
    return new Findings(
        Stream.concat(clauses.stream(), more.clauses.stream()).toList(),
        Stream.concat(warnings.stream(), more.warnings.stream()).toList());
  }

  static Findings of(String clause) {
    return new Findings(List.of(clause), List.of());
  }

  public String text() {
    return String.join("; ", clauses);
  }
}
