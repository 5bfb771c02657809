package org.tracecert.certificates.robustness;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;

/** A smallest set of fences that makes a program robust. It is empty if the program is robust. */
public record FencesCertificate(RobustnessProblem problem, Repair verdict, Proof witness)
    implements Certificate {

  /** The fences, in rising order. */
  public record Repair(List<Place> fences) {}

  /**
   * That the fences suffice, and that they are needed.
   *
   * @param repaired a closed set of the program with the fences
   * @param bounds groups of violations, no two of which are stopped by the same fence
   * @param explored that program's machine states, in place of {@code repaired}
   */
  public record Proof(
      @Nullable ClosedSet repaired, List<Bound> bounds, @Nullable MachineStates explored) {

    /** The set that is present. */
    public Evidence set() {
      return repaired != null ? repaired : Objects.requireNonNull(explored);
    }
  }

  /**
   * Violations of the program as given that take at least this many fences to stop.
   *
   * @param splits a case split, breadth first. A case is a set of fewer fences, at first the empty
   *     one. Its entry is a violation that it does not stop, and its subcases add each place that
   *     does, in rising order.
   */
  public record Bound(int fences, List<Violation> violations, int[] splits) {}
}
