package org.tracecert.lean;

import static org.tracecert.lean.LeanDefinitions.nat;

import java.util.List;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** States each kind of claim about traces in the plain definitions of {@code Trace.lean}. */
final class LeanTraceExport {
  private LeanTraceExport() {}

  static LeanClaim of(EquivalenceCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation;
    List<List<String>> sides;
    if (certificate.problem() instanceof EquivalenceProblem.Logs logs) {
      relation = new LeanRelation.OfLogs(logs.relation());
      sides = LeanWords.letters(List.of(logs.left(), logs.right()));
    } else {
      EquivalenceProblem.Words words = (EquivalenceProblem.Words) certificate.problem();
      relation = new LeanRelation.OfTable(words.relation());
      sides = List.of(words.left(), words.right());
    }
    LeanWords export = new LeanWords(relation, sides, ifSmall);
    export.defineWord("left", sides.get(0));
    export.defineWord("right", sides.get(1));
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    Unstatable.unless(
        same == certificate.witness() instanceof Rewrite, "the witness is for the other verdict");
    export.defineClassesOfContexts(
        certificate.witness() instanceof NormalForms forms ? forms.classes() : null);
    export.witness.define(
        "witness", same ? "Positions" : "Difference", term(export, certificate.witness(), sides));
    return export.claim(
        Scope.whole("the left and the right are " + (same ? "equivalent" : "not equivalent")),
        (same ? "" : "¬ ") + "Equivalent " + relation.relation() + " left right",
        same ? "checkEquivalent" : "checkDifferent",
        same ? "equivalent_sound" : "different_sound",
        " left right witness");
  }

  static LeanClaim of(NormalFormCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation;
    List<String> word;
    if (certificate.problem() instanceof NormalFormProblem.Recorded recorded) {
      relation = new LeanRelation.OfLogs(recorded.relation());
      word = LeanWords.letters(List.of(recorded.log())).get(0);
    } else {
      NormalFormProblem.Word given = (NormalFormProblem.Word) certificate.problem();
      relation = new LeanRelation.OfTable(given.relation());
      word = given.word();
    }
    boolean foata = certificate.problem().form() == NormalFormProblem.Form.FOATA;
    List<List<String>> steps = steps(certificate.verdict(), foata);
    List<String> form = steps.stream().flatMap(List::stream).toList();
    LeanWords export = new LeanWords(relation, List.of(word, form), ifSmall);
    export.defineWord("word", word);
    if (foata) {
      export.defineSteps(steps, form);
    } else {
      export.defineWord("form", form);
    }
    export.defineClassesOfContexts(certificate.witness().classes());
    int[] positions = export.positions(certificate.witness().moves(), word);
    export.witness.define("witness", "Positions", export.witness.numbers(positions));
    return export.claim(
        Scope.whole(
            "the form is the word's one " + (foata ? "Foata" : "lexicographic") + " normal form"),
        "%s %s %s word form"
            .formatted(
                foata ? "IsFoataFormOf" : "IsLexFormOf", relation.order(), relation.relation()),
        foata ? "checkFoata" : "checkLex",
        foata ? "foata_sound" : "lex_sound",
        " word form witness");
  }

  static LeanClaim of(ClassesCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation;
    List<List<String>> runs;
    if (certificate.problem() instanceof ClassesProblem.Logs logs) {
      relation = new LeanRelation.OfLogs(logs.relation());
      runs = LeanWords.letters(logs.runs());
    } else {
      ClassesProblem.Words words = (ClassesProblem.Words) certificate.problem();
      relation = new LeanRelation.OfTable(words.relation());
      runs = words.runs();
    }
    LeanWords export = new LeanWords(relation, runs, ifSmall);
    export.defineGroups(runs, certificate.verdict(), certificate.witness().forms());
    export.defineClassesOfContexts(certificate.witness().contexts());
    return export.claim(
        Scope.whole("two runs are equivalent just when they are in one class"),
        "Grouped " + relation.relation() + " groups",
        "checkGrouped",
        "grouped_sound",
        " groups witness");
  }

  static LeanClaim of(RelationCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation =
        certificate.problem() instanceof RelationCertificate.BuiltIn builtIn
            ? new LeanRelation.OfLogs(builtIn.relation())
            : new LeanRelation.OfTable(
                ((RelationCertificate.Table) certificate.problem()).relation());
    LeanWords export = new LeanWords(relation, List.of(), ifSmall);
    RelationCertificate.Witness witness = certificate.witness();
    String statement = "Coherent " + relation.relation();
    if (certificate.verdict() == RelationCertificate.Verdict.COHERENT) {
      Unstatable.unless(
          witness instanceof RelationCertificate.Classes
              || witness instanceof RelationCertificate.Theorem,
          "the witness is for the other verdict");
      export.defineClassesOfContexts(
          witness instanceof RelationCertificate.Classes classes ? classes.classes() : null);
      return export.claim(
          Scope.whole("the relation is consistent and coherent"),
          statement,
          "checkCoherent",
          "coherent_sound",
          "");
    }
    Unstatable.unless(relation instanceof LeanRelation.OfTable, "no witness refutes a theorem");
    return new LeanClaim(
        Scope.whole("the relation is not both consistent and coherent"),
        export.problem,
        export.witness.define("witness", "Table.Flaw", term(export, witness)),
        new LeanClaim.Proof(
            List.of(relation.module()),
            "¬ " + statement,
            "table.checkIncoherent witness",
            "table.incoherent_sound witness"));
  }

  /** A lexicographic form counts as one step. */
  private static List<List<String>> steps(NormalFormCertificate.NormalForm form, boolean foata) {
    List<List<String>> steps = form.steps();
    List<String> word = form.word();
    if (foata && steps != null && word == null) {
      return steps;
    } else if (!foata && word != null && steps == null) {
      return List.of(word);
    }
    throw new Unstatable("the verdict is not of the form that the problem asks for");
  }

  private static String term(
      LeanWords export, EquivalenceCertificate.Witness given, List<List<String>> sides) {
    if (given instanceof Rewrite rewrite) {
      return export.witness.numbers(export.positions(rewrite.moves(), sides.get(0)));
    } else if (given instanceof Surplus surplus) {
      return (surplus.side() == Side.LEFT ? ".surplusLeft " : ".surplusRight ")
          + nat(surplus.event());
    } else if (given instanceof Conflict conflict) {
      return ".conflict " + term(conflict);
    }
    NormalForms forms = (NormalForms) given;
    return ".normalForms\n  %s\n  %s\n  %s %s"
        .formatted(
            export.witness.numbers(export.positions(forms.left(), sides.get(0))),
            export.witness.numbers(export.positions(forms.right(), sides.get(1))),
            term(forms.conflict()),
            nat(forms.context()));
  }

  private static String term(Conflict conflict) {
    return "⟨%s, %s, %s, %s⟩"
        .formatted(
            nat(conflict.first().left()),
            nat(conflict.first().right()),
            nat(conflict.second().left()),
            nat(conflict.second().right()));
  }

  private static String term(LeanWords export, RelationCertificate.Witness given) {
    if (given instanceof Inconsistency flaw) {
      return String.join(
          " ",
          ".inconsistency",
          export.witness.numbers(flaw.prefix()),
          nat(flaw.a()),
          nat(flaw.b()),
          export.witness.numbers(flaw.suffix()),
          nat(flaw.c()),
          nat(flaw.d()));
    } else if (given instanceof Incoherence flaw) {
      return String.join(
          " ",
          ".incoherence",
          nat(flaw.condition()),
          export.witness.numbers(flaw.prefix()),
          nat(flaw.a()),
          nat(flaw.b()),
          nat(flaw.c()));
    }
    throw new Unstatable("the witness is for the other verdict");
  }
}
