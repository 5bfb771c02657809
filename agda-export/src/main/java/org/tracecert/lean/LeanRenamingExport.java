package org.tracecert.lean;

import static org.tracecert.lean.LeanDefinitions.column;
import static org.tracecert.lean.LeanDefinitions.nat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate.Separation;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** States claims about renamings in the plain definitions of {@code Renaming.lean}. */
final class LeanRenamingExport {
  /** Events times rounds of refinement, in all nodes of all trees. */
  private static final long MOST_REFINED = 4_000_000;

  private static final long KERNEL_REFINED = 100;
  private static final int MOST_SEPARATIONS = 1_000;

  private LeanRenamingExport() {}

  static LeanClaim of(RenamingCertificate certificate, LeanEvaluator ifSmall) {
    EquivalenceProblem.Logs logs = certificate.problem().upToRenaming();
    LeanRelation relation = new LeanRelation.OfLogs(logs.relation());
    List<List<String>> sides = LeanWords.letters(List.of(logs.left(), logs.right()));
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    if (same && certificate.witness() instanceof RenamingCertificate.Renamed renamed) {
      LeanWords export = ofSides(relation, sides, ifSmall);
      int[] positions = export.positions(renamed.moves(), sides.get(0));
      export.witness.define("witness", "Positions", export.witness.numbers(positions));
      return export.claim(
          Scope.whole("the left and the right are equivalent up to renaming"),
          "Renamed " + relation.relation() + " left right",
          "checkRenamed",
          "renamed_sound",
          " " + export.problem.evaluator().hash + " left right witness",
          "Tracecert.Renaming.Check");
    } else if (!same && certificate.witness() instanceof RenamingCertificate.NoRenaming tree) {
      if (logs.relation() == LogRelation.TSO) {
        throw new NoOpinion("Lean rules out a renaming only under the relation memory");
      }
      long work = rounds(tree.cases()) * (logs.left().size() + logs.right().size() + 1);
      LeanWords export = ofSides(relation, sides, evaluator(work, ifSmall));
      String arguments = " (slotHash " + export.problem.evaluator().hash + ") left right witness";
      return new LeanClaim(
          Scope.whole("the left and the right are not equivalent up to renaming"),
          export.problem,
          export.witness.define("witness", "List (List Nat)", term(export, tree.cases())),
          new LeanClaim.Proof(
              List.of(relation.module(), "Tracecert.Renaming.Refinement"),
              "¬ Renamed memory left right",
              "checkNoRenaming" + arguments,
              "noRenaming_sound" + arguments));
    }
    throw new Unstatable("the witness is for the other verdict");
  }

  static LeanClaim of(RenamedClassesCertificate certificate, LeanEvaluator ifSmall) {
    LogRelation builtIn = certificate.problem().upToRenaming().relation();
    List<List<String>> runs = LeanWords.letters(certificate.problem().upToRenaming().runs());
    RenamedClassesCertificate.Witness witness = certificate.witness();
    int[][] classes = certificate.verdict();
    long work = builtIn == LogRelation.TSO ? 0 : work(runs, classes.length, witness);
    LeanWords export =
        new LeanWords(new LeanRelation.OfLogs(builtIn), runs, evaluator(work, ifSmall));
    export.defineGroups(runs, classes, witness.moves());
    String together = "each run is equivalent up to renaming to the first of its class";
    String arguments = " " + export.problem.evaluator().hash + " groups witness";
    if (builtIn == LogRelation.TSO) {
      return export.claim(
          classes.length == 1 ? Scope.whole(together) : Scope.part(together, "the classes differ"),
          "Together tso groups",
          "checkTogether",
          "together_sound",
          arguments,
          "Tracecert.Renaming.Check");
    }
    export.witness.define(
        "separations",
        "List (List Nat × List (List Nat))",
        column(witness.separations(), separation -> term(export, separation)));
    return export.claim(
        Scope.whole(together + ", and no two of those are"),
        "Together memory groups ∧ Apart memory groups",
        "checkRenamedClasses",
        "renamedClasses_sound",
        arguments + " " + nat(witness.rounds()) + " separations",
        "Tracecert.Renaming.Classes");
  }

  private static LeanWords ofSides(
      LeanRelation relation, List<List<String>> sides, LeanEvaluator ifSmall) {
    LeanWords export = new LeanWords(relation, sides, ifSmall);
    export.defineWord("left", sides.get(0));
    export.defineWord("right", sides.get(1));
    return export;
  }

  private static LeanEvaluator evaluator(long work, LeanEvaluator ifSmall) {
    NoOpinion.requireAtMost(work, MOST_REFINED, "Lean", "events times rounds of refinement");
    return work <= KERNEL_REFINED ? ifSmall : LeanEvaluator.COMPILER;
  }

  /** A bound on the events times the rounds, as if each class had the longest run. */
  private static long work(
      List<List<String>> runs, int classes, RenamedClassesCertificate.Witness witness) {
    NoOpinion.requireAtMost(witness.separations().size(), MOST_SEPARATIONS, "Lean", "case trees");
    long trees =
        rounds(witness.separations().stream().flatMap(tree -> tree.cases().stream()).toList());
    long prints = classes * rounds(List.of(new Refinement(witness.rounds(), null)));
    return (prints + 2 * trees) * (1 + runs.stream().mapToLong(List::size).max().orElse(0));
  }

  /** A node's fingerprint counts as one more round. Past the limit, the count stops. */
  private static long rounds(List<Refinement> nodes) {
    return Math.min(MOST_REFINED + 1, nodes.stream().mapToLong(node -> node.rounds() + 1L).sum());
  }

  private static String term(LeanWords export, Separation separation) {
    return "([%s, %s], %s)"
        .formatted(
            nat(separation.later()), nat(separation.earlier()), term(export, separation.cases()));
  }

  private static String term(LeanWords export, List<Refinement> preorder) {
    return export.witness.rows(preorder.stream().map(LeanRenamingExport::row).toList());
  }

  private static int[] row(Refinement node) {
    RenamingCertificate.Split split = node.split();
    return split == null
        ? new int[] {node.rounds()}
        : IntStream.concat(
                IntStream.of(node.rounds(), split.event()), Arrays.stream(split.images()))
            .toArray();
  }
}
