package org.tracecert.questions.examination;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.formats.Warning;

/**
 * What has been confirmed of a certificate.
 *
 * @param statement the checker's, or that it was skipped
 * @param warnings those of the files that it was compared with, and those that it states itself
 */
public record Findings(
    String statement,
    Origin.Comparison comparison,
    List<Warning> warnings,
    List<JudgeReport> judges) {
  /** {@code name} is the certificate's, for the warnings that it states. */
  static Findings of(String name, CertificateFile file, String statement, Origin origin) {
    Origin.Comparison comparison = origin.compare(file.certificate());
    return new Findings(
        statement, comparison, warningsOf(name, file, comparison.warnings()), List.of());
  }

  /** The warnings that were found, and then the others that the certificate states. */
  static List<Warning> warningsOf(String name, CertificateFile file, List<Warning> found) {
    List<Warning> grouped = Warning.grouped(found);
    List<String> known = grouped.stream().map(Warning::stored).toList();
    List<Warning> stated =
        file.warnings().stream()
            .filter(text -> !known.contains(text))
            .map(text -> new Warning(name, "as stated: " + text))
            .toList();
    return Stream.concat(grouped.stream(), Warning.grouped(stated).stream()).toList();
  }

  Findings with(JudgeReport report) {
    return new Findings(
        statement,
        comparison,
        warnings,
        Stream.concat(judges.stream(), Stream.of(report)).toList());
  }

  /** What the comparison and the judges add to the checker's statement. */
  public List<String> furtherClauses() {
    return Stream.concat(comparison.words().stream(), judges.stream().map(JudgeReport::words))
        .toList();
  }

  public String text() {
    return Stream.concat(Stream.of(statement), furtherClauses().stream())
        .collect(Collectors.joining("; "));
  }
}
