package org.tracecert.certificates.robustness.check;

import java.util.Objects;
import java.util.Optional;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation;

/** What the checker says of robustness and of fences. */
public final class RobustnessWording {
  private static final String INTERRUPTED =
      "store buffers can make a locked section with several addresses look interrupted";

  private static final String FROM_WHILE =
      "; this is said of the While program's translation, in which a thread stops at a failed assertion, an index out of range or an unlock without the lock; none of these is ruled out";

  private RobustnessWording() {}

  /** Present where a robust program may still do what no interleaving does. */
  public static Optional<String> note(Evidence evidence) {
    return evidence instanceof MachineStates
            || (evidence instanceof ClosedSet set
                && set.form() == ClosedSet.NormalForm.LOCKS_AS_FENCES)
        ? Optional.of("there is no happens-before cycle, but " + INTERRUPTED)
        : Optional.empty();
  }

  static String statement(RobustnessCertificate certificate) {
    return claim(certificate) + conditions(certificate.problem().program(), certificate.witness());
  }

  static String statement(FencesCertificate certificate) {
    return claim(certificate)
        + conditions(certificate.problem().program(), certificate.witness().set());
  }

  /**
   * Only a litmus test names its locations, so an older certificate of one may rest on pointers.
   */
  private static String conditions(TransitionProgram program, Evidence evidence) {
    boolean pointers =
        Objects.requireNonNullElse(program.assumesNoOverlap(), !program.locations().isEmpty());
    return (note(evidence).isPresent() ? "; yet " + INTERRUPTED : "")
        + (pointers
            ? "; this assumes that pointers do not overlap: two accesses share a byte only where they have the same address and size"
            : "")
        + (program.source() == null ? "" : FROM_WHILE);
  }

  private static String claim(RobustnessCertificate certificate) {
    Buffering model = certificate.problem().model();
    if (certificate.witness() instanceof Violation violation) {
      return "the program is not robust against %s: a computation of %s steps has a happens-before cycle of %s edges"
          .formatted(model, violation.computation().size(), violation.cycle().size());
    }
    return "the program is robust against %s: %s".formatted(model, closed(certificate.witness()));
  }

  private static String claim(FencesCertificate certificate) {
    Buffering model = certificate.problem().model();
    int fences = certificate.verdict().fences().size();
    String closed = closed(certificate.witness().set());
    return fences == 0
        ? "the program is robust against %s with no added fence: %s".formatted(model, closed)
        : "the program is robust against %s with the listed fences, %s in all, and with no fewer: every smaller set leaves a violation, and %s"
            .formatted(model, fences, closed);
  }

  private static String closed(Evidence evidence) {
    if (!(evidence instanceof ClosedSet set)) {
      return "a set of %s states is closed under all steps of the store-buffer machine, and no computation ends with a happens-before cycle"
          .formatted(((MachineStates) evidence).states().size());
    }
    String delays =
        switch (set.form()) {
          case ONE_THREAD -> "one thread delays stores";
          case ALL_THREADS -> "any thread may delay stores";
          case LOCKS_AS_FENCES -> "one thread delays stores and locks are only fences";
        };
    return set.rows().length == 0
        ? "no store can be followed, before the next fence, by an access that may overtake it"
        : "a set of %s states is closed under the normal-form computations in which %s, and has no happens-before cycle"
            .formatted(set.rows().length, delays);
  }
}
