package org.tracecert.certificates.equivalence;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;

/**
 * The runs fall into these classes of equivalence up to renaming.
 *
 * @param verdict as in {@link ClassesCertificate}
 */
public record RenamedClassesCertificate(Problem problem, int[][] verdict, Witness witness)
    implements Certificate {

  /** It is wrapped, so that it never passes for the problem without renaming. */
  public record Problem(ClassesProblem.Logs upToRenaming) {}

  /**
   * Each class is stood for by its first run.
   *
   * @param moves for each run, the moves to a renaming of the first run of its class
   * @param rounds after this many rounds, most first runs have different fingerprints
   * @param separations one for each two classes that do not, ordered by later and then by earlier
   */
  public record Witness(List<Moves> moves, int rounds, List<Separation> separations) {}

  /** No renaming makes the first run of a class, on the left, equivalent to an earlier class's. */
  public record Separation(int later, int earlier, List<Refinement> cases) {}
}
