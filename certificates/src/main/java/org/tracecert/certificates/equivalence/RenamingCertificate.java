package org.tracecert.certificates.equivalence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;

/**
 * Two recorded executions are equivalent up to a one-to-one renaming of threads, of variables and
 * of locks, or no such renaming makes them so. Locations, values and labels are never renamed.
 */
public record RenamingCertificate(Problem problem, Verdict verdict, Witness witness)
    implements Certificate {

  /** It is wrapped, so that it never passes for the problem without renaming. */
  public record Problem(EquivalenceProblem.Logs upToRenaming) {}

  public sealed interface Witness {}

  /** The moves turn the left into a renaming of the right. The positions say which renaming. */
  public record Renamed(Moves moves) implements Witness {}

  /** A tree of cases, in preorder, none of which leaves a renaming. */
  public record NoRenaming(List<Refinement> cases) implements Witness {}

  /**
   * A node of that tree. The colours of both sides' names are refined for some rounds. Then the two
   * fingerprints differ, or there is a split.
   */
  public record Refinement(int rounds, @Nullable Split split) {}

  /**
   * Asks what becomes of the thread of an event on the left. There is a case for each event of the
   * right among the {@code images}, in which it becomes that event's thread.
   */
  public record Split(int event, int[] images) {}
}
