package org.tracecert.agda.equivalence;

import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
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
  /** In one word. That takes Agda two minutes, and half of its 3.5 GiB heap. */
  static final int MOST_EVENTS = 40_000;

  private EquivalenceExport() {}

  public static AgdaClaim of(EquivalenceCertificate certificate) {
    WordNotation notation;
    List<String> left;
    List<String> right;
    if (certificate.problem() instanceof EquivalenceProblem.Logs logs) {
      notation = new WordNotation.Recorded(logs.relation());
      left = letters(logs.left());
      right = letters(logs.right());
    } else {
      EquivalenceProblem.Words words = (EquivalenceProblem.Words) certificate.problem();
      notation = new WordNotation.Tabled(words.relation());
      left = words.left();
      right = words.right();
    }
    AgdaModule problem = notation.problem();
    define(notation, problem, "left", left);
    define(notation, problem, "right", right);
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    String theorem = same ? "equivalent-sound" : "different-sound";
    return new AgdaClaim(
        Scope.whole("the left and the right are " + (same ? "equivalent" : "not equivalent")),
        problem,
        new TraceWitnessTerms(notation).of(certificate.witness()),
        claim(notation, notation.checkers(), theorem)
            .define(
                "claim",
                same ? "left ∼ right" : "¬ (left ∼ right)",
                theorem + " left right witness refl"));
  }

  public static AgdaClaim of(NormalFormCertificate certificate) {
    WordNotation notation;
    List<String> word;
    if (certificate.problem() instanceof NormalFormProblem.Recorded recorded) {
      notation = new WordNotation.Recorded(recorded.relation());
      word = letters(recorded.log());
    } else {
      NormalFormProblem.Word given = (NormalFormProblem.Word) certificate.problem();
      notation = new WordNotation.Tabled(given.relation());
      word = given.word();
    }
    AgdaModule problem = notation.problem();
    define(notation, problem, "word", word);
    boolean foata = certificate.problem().form() == NormalFormProblem.Form.FOATA;
    defineForm(notation, problem, certificate.verdict(), foata);
    String theorem = foata ? "foata-sound" : "lex-sound";
    return new AgdaClaim(
        Scope.whole(
            "the form is the word's one " + (foata ? "Foata" : "lexicographic") + " normal form"),
        problem,
        new TraceWitnessTerms(notation).of(certificate.witness()),
        claim(notation, notation.checkers(), theorem)
            .code("open NormalForms " + notation.order())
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
        new TraceWitnessTerms(notation).of(certificate.witness()),
        claim(notation, checkers, theorem)
            .define(
                "claim",
                coherent ? "Consistent × Coherent" : "¬ (Consistent × Coherent)",
                theorem + " witness refl"));
  }

  static AgdaModule claim(WordNotation notation, String checkers, String theorem) {
    return new AgdaModule("Claim")
        .open(notation.definitions())
        .open("Problem", "Witness", checkers + " using (" + theorem + ")")
        .code("open Traces " + notation.relation());
  }

  private static void defineForm(
      WordNotation notation,
      AgdaModule problem,
      NormalFormCertificate.NormalForm form,
      boolean foata) {
    List<List<String>> steps = form.steps();
    List<String> word = form.word();
    if (foata && steps != null && word == null) {
      define(notation, problem, "form-letters", steps.stream().flatMap(List::stream).toList());
      problem
          .numbers("step-sizes", steps.stream().mapToInt(List::size).toArray())
          .define(
              "form",
              "List (List " + notation.letterType() + ")",
              "pieces step-sizes form-letters");
    } else if (!foata && word != null && steps == null) {
      define(notation, problem, "form", word);
    } else {
      throw new Unstatable("the verdict is not of the form that the problem asks for");
    }
  }

  private static void define(
      WordNotation notation, AgdaModule module, String name, List<String> word) {
    requireSize(word.size());
    notation.define(module, name, word);
  }

  static List<String> letters(Log log) {
    requireSize(log.size());
    return Letters.of(log);
  }

  private static void requireSize(int events) {
    NoOpinion.requireAtMost(events, MOST_EVENTS, "Agda", "events in a word");
  }
}
