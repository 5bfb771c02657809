package org.tracecert.agda.equivalence;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.nat;
import static org.tracecert.agda.Literals.tuple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Datum;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Partitions;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/**
 * States claims about classes and renamings, in the definitions of {@code Trace/Classes.agda} and
 * {@code Log/Renaming.agda}.
 */
public final class ClassesExport {
  private static final int MOST_RUNS = 500;

  /** Events times rounds of refinement, on both sides. */
  private static final int MOST_REFINED = 40_000;

  private static final int MOST_CASES = 500;
  private static final String FINGERPRINT = "Equivalence.Fingerprint";

  private final WordNotation notation;
  private final AgdaModule problem;
  private final AgdaModule witness = EquivalenceExport.witnessModule();
  private long refined;
  private int cases;

  private ClassesExport(WordNotation notation) {
    this.notation = notation;
    problem = notation.problem();
  }

  public static AgdaClaim of(RenamingCertificate certificate) {
    EquivalenceProblem.Logs logs = certificate.problem().upToRenaming();
    ClassesExport export = new ClassesExport(new WordNotation.Recorded(logs.relation()));
    export.defineWord("left", letters(logs.left()));
    export.defineWord("right", letters(logs.right()));
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    AgdaModule witness = export.witness;
    AgdaModule claim = export.renamingClaim();
    if (same && certificate.witness() instanceof RenamingCertificate.Renamed renamed) {
      export.defineMoves("witness", "rewrite", renamed.moves());
      claim
          .open(export.renamedCheckers("renamed-sound"))
          .define("claim", "left ≈ right", "renamed-sound left right witness refl");
    } else if (!same && certificate.witness() instanceof RenamingCertificate.NoRenaming tree) {
      if (logs.relation() == LogRelation.TSO) {
        throw new NoOpinion("Agda rules out a renaming only under the relation memory");
      }
      witness.define(
          "witness", "Cases", export.tree(tree.cases(), logs.left().size() + logs.right().size()));
      claim
          .open(FINGERPRINT + " using (noRenaming-sound)")
          .define("claim", "¬ (left ≈ right)", "noRenaming-sound left right witness refl");
    } else {
      throw new Unstatable("the witness is for the other verdict");
    }
    return new AgdaClaim(
        Scope.whole(
            "the left and the right are " + (same ? "" : "not ") + "equivalent up to renaming"),
        export.problem,
        witness,
        claim);
  }

  public static AgdaClaim of(ClassesCertificate certificate) {
    ClassesExport export;
    List<List<String>> runs;
    if (certificate.problem() instanceof ClassesProblem.Logs logs) {
      export = new ClassesExport(new WordNotation.Recorded(logs.relation()));
      runs = letters(logs);
    } else {
      ClassesProblem.Words words = (ClassesProblem.Words) certificate.problem();
      export = new ClassesExport(new WordNotation.Tabled(words.relation()));
      runs = words.runs();
      requireSize(runs.size(), runs.stream().mapToLong(List::size).sum());
    }
    AgdaModule witness =
        export.defineClasses(runs, certificate.verdict(), certificate.witness().forms());
    Datum contexts = TraceWitnessTerms.partition(certificate.witness().contexts());
    return new AgdaClaim(
        Scope.whole(
            "each run is equivalent to the first of its class, and no two of those are equivalent"),
        export.problem,
        witness.define("partition", "Maybe (List Nat)", contexts),
        EquivalenceExport.claimModule(export.notation, export.notation.checkers(), "grouped-sound")
            .open("Trace.Classes")
            .define(
                "claim",
                "Together _∼_ groups × Apart _∼_ groups",
                "grouped-sound groups rewrites partition refl"));
  }

  public static AgdaClaim of(RenamedClassesCertificate certificate) {
    ClassesProblem.Logs logs = certificate.problem().upToRenaming();
    int[][] classes = certificate.verdict();
    ClassesExport export = new ClassesExport(new WordNotation.Recorded(logs.relation()));
    AgdaModule witness =
        export.defineClasses(letters(logs), classes, certificate.witness().moves());
    AgdaModule claim =
        export.renamingClaim().open("Trace.Classes", export.renamedCheckers("together-sound"));
    String together = "each run is equivalent up to renaming to the first of its class";
    if (logs.relation() == LogRelation.TSO) {
      claim.define("claim", "Together _≈_ groups", "together-sound groups rewrites refl");
      Scope scope =
          classes.length == 1 ? Scope.whole(together) : Scope.part(together, "the classes differ");
      return new AgdaClaim(scope, export.problem, witness, claim);
    }
    export.defineSeparations(certificate);
    claim
        .open(FINGERPRINT + " using (apart-sound)")
        .define(
            "claim",
            "Together _≈_ groups × Apart _≈_ groups",
            "together-sound groups rewrites refl , apart-sound groups rounds separations refl");
    return new AgdaClaim(
        Scope.whole(together + ", and no two of those are"), export.problem, witness, claim);
  }

  private void defineWord(String name, List<String> letters) {
    problem.define(name, "List " + notation.letterType(), notation.word(name, letters));
  }

  private void defineMoves(String name, String parts, Moves moves) {
    TraceWitnessTerms terms = new TraceWitnessTerms();
    Datum value = terms.moves(parts, moves);
    terms.requireAtMost(EquivalenceExport.MOST_EVENTS, notation.mostSwaps(1));
    witness.define(name, "Moves", value);
  }

  private static List<String> letters(Log log) {
    NoOpinion.requireAtMost(log.size(), EquivalenceExport.MOST_EVENTS, "Agda", "events in a word");
    return Letters.of(log);
  }

  private static List<List<String>> letters(ClassesProblem.Logs logs) {
    requireSize(logs.runs().size(), logs.runs().stream().mapToLong(Log::size).sum());
    return logs.runs().stream().map(Letters::of).toList();
  }

  private static void requireSize(int runs, long events) {
    NoOpinion.requireAtMost(runs, MOST_RUNS, "Agda", "runs");
    NoOpinion.requireAtMost(events, EquivalenceExport.MOST_EVENTS, "Agda", "events in all runs");
  }

  private AgdaModule renamingClaim() {
    return new AgdaModule("Claim")
        .open(notation.definitions())
        .open("Log.Renaming using (module UpToRenaming)", "Problem", "Witness")
        .code("open UpToRenaming " + notation.relation());
  }

  private String renamedCheckers(String theorem) {
    return notation.checkers() + " using (" + theorem + ")";
  }

  /** Defines each run, {@code groups} as first runs with the others, and their {@code rewrites}. */
  private AgdaModule defineClasses(List<List<String>> runs, int[][] classes, List<Moves> moves) {
    Partitions.require(classes, runs.size(), moves.size());
    for (int run = 0; run < runs.size(); run++) {
      defineWord("run-" + (run + 1), runs.get(run));
      defineMoves("moves-" + (run + 1), "rewrite" + (run + 1), moves.get(run));
    }
    String word = "List " + notation.letterType();
    problem.list("groups", word + " × List (" + word + ")", byClass(classes, "run-"));
    return witness.list("rewrites", "Moves × List Moves", byClass(classes, "moves-"));
  }

  private static List<String> byClass(int[][] classes, String prefix) {
    return Arrays.stream(classes)
        .map(members -> Arrays.stream(members).mapToObj(run -> prefix + (run + 1)).toList())
        .map(names -> tuple(names.get(0), Literals.list(names.subList(1, names.size()))))
        .toList();
  }

  private void defineSeparations(RenamedClassesCertificate certificate) {
    int[][] classes = certificate.verdict();
    List<Log> runs = certificate.problem().upToRenaming().runs();
    int rounds = certificate.witness().rounds();
    Arrays.stream(classes).forEach(members -> spend(rounds, runs.get(members[0]).size()));
    List<String> separations = new ArrayList<>();
    for (RenamedClassesCertificate.Separation apart : certificate.witness().separations()) {
      Unstatable.unless(
          apart.later() >= 0 && apart.later() < classes.length, "a separation is of no class");
      String tree = tree(apart.cases(), 2 * runs.get(classes[apart.later()][0]).size());
      separations.add(tuple(tuple(nat(apart.later()), nat(apart.earlier())), tree));
    }
    witness
        .define("rounds", "Nat", nat(rounds))
        .list("separations", "(Nat × Nat) × Cases", separations);
  }

  private String tree(List<Refinement> preorder, int events) {
    cases += preorder.size();
    NoOpinion.requireAtMost(cases, MOST_CASES, "Agda", "cases");
    preorder.forEach(node -> spend(node.rounds(), events));
    Iterator<Refinement> nodes = preorder.iterator();
    String tree = subtree(nodes);
    Unstatable.unless(!nodes.hasNext(), "a case split goes on past its end");
    return tree;
  }

  private void spend(int rounds, int events) {
    refined += (rounds + 1L) * (events + 1);
    NoOpinion.requireAtMost(refined, MOST_REFINED, "Agda", "events times rounds of refinement");
  }

  private static String subtree(Iterator<Refinement> nodes) {
    Unstatable.unless(nodes.hasNext(), "a case is missing");
    Refinement node = nodes.next();
    RenamingCertificate.Split split = node.split();
    if (split == null) {
      return apply("leaf", nat(node.rounds()));
    }
    List<String> images = new ArrayList<>();
    for (int image : split.images()) {
      images.add(tuple(nat(image), subtree(nodes)));
    }
    return apply("split", nat(node.rounds()), nat(split.event()), Literals.list(images));
  }
}
