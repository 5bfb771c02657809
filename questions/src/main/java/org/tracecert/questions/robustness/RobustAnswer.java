package org.tracecert.questions.robustness;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.check.RobustnessWording;
import org.tracecert.formats.Input;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether a program is robust, with its violation or with the fences that repair it. */
public sealed interface RobustAnswer extends Answer {
  /** What a user should know of a program that is robust, or becomes so by its fences. */
  Optional<String> note();

  /** Prints the verdict, and below it the violation or the fences. */
  void print(PrintWriter out);

  @Override
  default String verdict() {
    return status() == Status.SUCCESS ? "robust" : "not-robust";
  }

  /** The note that goes with a closed set. */
  static Optional<String> noteOn(Evidence evidence) {
    return RobustnessWording.note(evidence);
  }

  /** The answer where no fences were asked for. */
  record Decided(@Override RobustnessCertificate certificate) implements RobustAnswer {
    @Override
    public Status status() {
      return Status.successIf(certificate.verdict() == RobustnessCertificate.Verdict.ROBUST);
    }

    @Override
    public Optional<String> note() {
      return noteOn(certificate.witness());
    }

    public Optional<ViolationText> violation() {
      return certificate.witness() instanceof Violation violation
          ? Optional.of(new ViolationText(certificate.problem(), violation))
          : Optional.empty();
    }

    @Override
    public void print(PrintWriter out) {
      out.println(verdict());
      violation().ifPresent(violation -> violation.print(false, out));
      note().ifPresent(note -> out.println("note: " + note));
    }
  }

  /** A smallest set of fences. It is empty if the program is robust as it is. */
  record Repaired(@Override FencesCertificate certificate, ProgramFile file, Input input)
      implements RobustAnswer {
    @Override
    public Status status() {
      return Status.successIf(certificate.verdict().fences().isEmpty());
    }

    @Override
    public Optional<String> note() {
      return noteOn(certificate.witness().set());
    }

    public List<NamedPlace> fences() {
      return certificate.verdict().fences().stream()
          .map(place -> NamedPlace.of(file.program(), place))
          .toList();
    }

    /** The user's text with the fences put in. */
    public String program() {
      return input.withSavedLineEnds(file.withFences(certificate.verdict().fences()));
    }

    @Override
    public void print(PrintWriter out) {
      out.println(verdict());
      printFences(certificate, out);
      note().ifPresent(note -> out.println("note: " + note));
    }

    public static void printFences(FencesCertificate certificate, PrintWriter out) {
      List<Place> fences = certificate.verdict().fences();
      out.println("fences: " + fences.size());
      fences.forEach(
          place ->
              out.println("  " + NamedPlace.of(certificate.problem().program(), place).words()));
    }
  }
}
