package org.tracecert.agda.equivalence;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaConstant;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.CompiledClaim;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** States each kind of claim about traces in the plain definitions of {@code Trace.agda}. */
public final class EquivalenceExport {
  /** In one word. That takes the type checker two minutes, and half of its 3.5 GiB heap. */
  static final int MOST_EVENTS = 40_000;

  /** Up to this length of a word, the type checker needs less time than compiling does. */
  private static final int QUICK = 5_000;

  /** The compiled checker takes so many times as much as the type checker. */
  private static final int COMPILED = 50;

  private final WordNotation notation;
  private final TraceWitnessTerms witnesses = new TraceWitnessTerms();
  private int longest;

  private EquivalenceExport(WordNotation notation) {
    this.notation = notation;
    notation.requireTestable(COMPILED);
  }

  public static AgdaClaim of(EquivalenceCertificate certificate) {
    EquivalenceExport export;
    List<AgdaConstant> words;
    if (certificate.problem() instanceof EquivalenceProblem.Logs logs) {
      export = new EquivalenceExport(new WordNotation.Recorded(logs.relation()));
      words = List.of(export.word("left", logs.left()), export.word("right", logs.right()));
    } else {
      EquivalenceProblem.Words given = (EquivalenceProblem.Words) certificate.problem();
      export = new EquivalenceExport(new WordNotation.Tabled(given.relation()));
      words = List.of(export.word("left", given.left()), export.word("right", given.right()));
    }
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    String theorem = same ? "equivalent-sound" : "different-sound";
    return export.claim(
        "the left and the right are " + (same ? "equivalent" : "not equivalent"),
        theorem,
        words,
        List.of(new AgdaConstant("witness", "Witness", export.witnesses.of(certificate.witness()))),
        claimModule(export.notation, export.notation.checkers(), theorem)
            .define(
                "claim",
                same ? "left ∼ right" : "¬ (left ∼ right)",
                theorem + " left right witness refl"));
  }

  public static AgdaClaim of(NormalFormCertificate certificate) {
    EquivalenceExport export;
    AgdaConstant word;
    if (certificate.problem() instanceof NormalFormProblem.Recorded recorded) {
      export = new EquivalenceExport(new WordNotation.Recorded(recorded.relation()));
      word = export.word("word", recorded.log());
    } else {
      NormalFormProblem.Word given = (NormalFormProblem.Word) certificate.problem();
      export = new EquivalenceExport(new WordNotation.Tabled(given.relation()));
      word = export.word("word", given.word());
    }
    boolean foata = certificate.problem().form() == NormalFormProblem.Form.FOATA;
    String theorem = foata ? "foata-sound" : "lex-sound";
    NormalFormCertificate.Witness witness = certificate.witness();
    return export.claim(
        "the form is the word's one " + (foata ? "Foata" : "lexicographic") + " normal form",
        theorem,
        List.of(word, export.form(certificate.verdict(), foata)),
        List.of(
            new AgdaConstant(
                "witness", "Moves", export.witnesses.moves("rewrite", witness.moves())),
            new AgdaConstant(
                "partition", "Maybe (List Nat)", TraceWitnessTerms.partition(witness.classes()))),
        claimModule(export.notation, export.notation.checkers(), theorem)
            .code("open NormalForms " + export.notation.order())
            .define(
                "claim",
                (foata ? "IsFoataFormOf" : "IsLexFormOf") + " word form",
                theorem + " word form witness partition refl"));
  }

  public static AgdaClaim of(RelationCertificate certificate) {
    boolean coherent = certificate.verdict() == RelationCertificate.Verdict.COHERENT;
    WordNotation notation;
    String checkers;
    if (certificate.problem() instanceof RelationCertificate.BuiltIn builtIn) {
      notation = new WordNotation.Recorded(builtIn.relation());
      checkers = notation.checkers();
    } else {
      notation =
          new WordNotation.Tabled(((RelationCertificate.Table) certificate.problem()).relation());
      checkers = "Equivalence.Coherence table";
    }
    String theorem = coherent ? "coherent-sound" : "incoherent-sound";
    return new AgdaClaim(
        Scope.whole("the relation is " + (coherent ? "" : "not both ") + "consistent and coherent"),
        notation.problem(),
        witnessModule()
            .define("witness", "RelationWitness", TraceWitnessTerms.of(certificate.witness())),
        claimModule(notation, checkers, theorem)
            .define(
                "claim",
                coherent ? "Consistent × Coherent" : "¬ (Consistent × Coherent)",
                theorem + " witness refl"));
  }

  private AgdaClaim claim(
      String words,
      String theorem,
      List<AgdaConstant> problem,
      List<AgdaConstant> witness,
      AgdaModule claim) {
    witnesses.requireAtMost(COMPILED * MOST_EVENTS, notation.mostSwaps(COMPILED));
    List<Datum> arguments = new ArrayList<>(notation.relationData());
    problem.forEach(part -> arguments.add(part.value()));
    witness.forEach(part -> arguments.add(part.value()));
    return new AgdaClaim(
        Scope.whole(words),
        () -> {
          NoOpinion.requireAtMost(longest, MOST_EVENTS, "Agda's type checker", "events in a word");
          witnesses.requireAtMost(MOST_EVENTS, notation.mostSwaps(1));
          return List.of(
              notation.problem().define(problem), witnessModule().define(witness), claim);
        },
        new CompiledClaim(notation.compiled(), CompiledClaim.Style.STRICT, theorem, arguments),
        longest > QUICK);
  }

  static AgdaModule witnessModule() {
    return new AgdaModule("Witness").open("Equivalence.Witness");
  }

  static AgdaModule claimModule(WordNotation notation, String checkers, String theorem) {
    return new AgdaModule("Claim")
        .open(notation.definitions())
        .open("Problem", "Witness", checkers + " using (" + theorem + ")")
        .code("open Traces " + notation.relation());
  }

  private AgdaConstant form(NormalFormCertificate.NormalForm form, boolean foata) {
    List<List<String>> steps = form.steps();
    List<String> word = form.word();
    if (foata && steps != null && word == null) {
      return new AgdaConstant(
          "form",
          "List (List " + notation.letterType() + ")",
          Datum.of(
              "pieces",
              new Datum.Numbers("step-sizes", steps.stream().mapToInt(List::size).toArray()),
              word("form-letters", steps.stream().flatMap(List::stream).toList()).value()));
    } else if (!foata && word != null && steps == null) {
      return word("form", word);
    }
    throw new Unstatable("the verdict is not of the form that the problem asks for");
  }

  private AgdaConstant word(String name, Log log) {
    requireSize(log.size());
    return word(name, Letters.of(log));
  }

  private AgdaConstant word(String name, List<String> letters) {
    requireSize(letters.size());
    longest = Math.max(longest, letters.size());
    return new AgdaConstant(name, "List " + notation.letterType(), notation.word(name, letters));
  }

  private static void requireSize(int events) {
    NoOpinion.requireAtMost(events, COMPILED * MOST_EVENTS, "Agda", "events in a word");
  }
}
