package org.tracecert.api;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.formats.Input;
import org.tracecert.formats.Pipes;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Failure;
import org.tracecert.questions.InvalidCertificate;
import org.tracecert.questions.examination.AgainstFiles;
import org.tracecert.questions.examination.EncodedClaim;
import org.tracecert.questions.examination.Examination;
import org.tracecert.questions.examination.Findings;
import org.tracecert.questions.examination.Judge;
import org.tracecert.questions.examination.Origin;
import org.tracecert.questions.examination.Submission;

/**
 * Examines a certificate, as the commands {@code check} and {@code export} do. Each option changes
 * the query and returns it.
 */
public final class CheckQuery {
  private final Function<@Nullable Duration, Submission> submission;
  private final Set<Judge> judges = EnumSet.noneOf(Judge.class);
  private Supplier<Origin> origin = () -> Origin.UNSTATED;
  private boolean checking = true;
  private boolean strict;
  private @Nullable Duration timeout;

  private CheckQuery(Function<@Nullable Duration, Submission> submission) {
    this.submission = submission;
  }

  /** A certificate file. JSON that has not a certificate's shape is invalid, as for the command. */
  public static CheckQuery of(Path file) {
    return new CheckQuery(timeout -> Submission.of(Input.of(file, new Pipes()), timeout));
  }

  public static CheckQuery of(Certificate certificate) {
    return new CheckQuery(
        timeout ->
            new Submission(
                "certificate",
                () -> certificate.file,
                timeout == null ? certificate.defaultLimit : new TimeLimit(timeout, () -> 0)));
  }

  /** Requires that these files give the certificate's problem, as {@code --against}. */
  public CheckQuery against(Path... files) {
    return against(Arrays.stream(files).map(Document::of).toList());
  }

  /** As {@link #against(Path...)}. */
  public CheckQuery against(List<Document> files) {
    if (files.isEmpty()) {
      throw new BadInputException("there is no file to compare the certificate with");
    }
    List<Document> copy = List.copyOf(files);
    origin =
        () -> {
          Documents documents = new Documents();
          return new AgainstFiles(
              copy.stream().map(documents::open).toList(), () -> documents.tests(copy));
        };
    return this;
  }

  /** Requires that the certificate is about this problem. */
  public CheckQuery against(Problem problem) {
    Origin read = problem.origin();
    origin = () -> read;
    return this;
  }

  /** Also asks Z3, on an encoding of the problem. */
  public CheckQuery smt() {
    judges.add(Judge.SMT);
    return this;
  }

  /** Also replays the certificate in Agda, which has to be installed. */
  public CheckQuery agda() {
    judges.add(Judge.AGDA);
    return this;
  }

  /** Also replays the certificate in Lean, which has to be installed. */
  public CheckQuery lean() {
    judges.add(Judge.LEAN);
    return this;
  }

  /** Skips the checker, so that the outside judges alone decide. */
  public CheckQuery withoutChecker() {
    checking = false;
    return this;
  }

  /** Takes a warning for an error, as {@code --strict}. */
  public CheckQuery strict() {
    strict = true;
    return this;
  }

  /** The time for all of it, in place of the default time for a certificate of this size. */
  public CheckQuery timeout(Duration limit) {
    timeout = Objects.requireNonNull(limit);
    return this;
  }

  /**
   * Checks, compares and judges.
   *
   * @throws BadInputException if a file cannot be read
   * @throws UnknownException if time or memory runs out, or a judge has no opinion
   */
  public CheckResult check() {
    if (!checking && judges.isEmpty()) {
      throw new BadInputException("without the checker, a judge is needed");
    }
    return judged(
        () -> {
          Examination examination =
              new Examination(checking, origin.get(), List.copyOf(judges), timeout, strict);
          Findings findings = examination.examine(submission.apply(timeout));
          Optional<Failure> refusal = examination.refusal(findings);
          if (refusal.isPresent()) {
            throw Calls.exception(refusal.get(), findings.warnings());
          }
          return new CheckResult(
              true, findings.text(), findings.warnings().stream().map(Warning::text).toList());
        });
  }

  /**
   * Writes an SMT-LIB script, and returns in words what the answer {@code unsat} confirms.
   *
   * @throws BadInputException if the checker rejects the certificate
   */
  public String exportSmtLib(Path script) throws IOException {
    return export(Judge.SMT, script);
  }

  /**
   * Writes an Agda folder, and returns in words what checking its {@code Claim.agda} proves.
   *
   * @throws BadInputException if the checker rejects the certificate
   */
  public String exportAgda(Path folder) throws IOException {
    return export(Judge.AGDA, folder);
  }

  /**
   * Writes a Lean folder, and returns in words what building it proves.
   *
   * @throws BadInputException if the checker rejects the certificate
   */
  public String exportLean(Path folder) throws IOException {
    return export(Judge.LEAN, folder);
  }

  private String export(Judge judge, Path target) throws IOException {
    EncodedClaim claim = Calls.run(() -> submission.apply(timeout).encode(judge, checking).claim());
    claim.writeTo(target);
    return claim.meaning();
  }

  private static CheckResult judged(Supplier<CheckResult> examination) {
    return Calls.run(
        () -> {
          try {
            return examination.get();
          } catch (InvalidCertificate e) {
            return new CheckResult(false, e.reason(), List.of());
          }
        });
  }
}
