package org.tracecert.smt.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Puts to a solver the claim that a form is equivalent to the word, and well formed. */
public final class NormalFormEncoding {
  private NormalFormEncoding() {}

  public static Script of(NormalFormCertificate certificate) {
    AlphabetSource source;
    List<String> word;
    if (certificate.problem() instanceof NormalFormProblem.Recorded recorded) {
      source = AlphabetSource.of(recorded.relation());
      word = AlphabetSource.letters(recorded.log());
    } else {
      NormalFormProblem.Word given = (NormalFormProblem.Word) certificate.problem();
      source = AlphabetSource.of(given.relation());
      word = given.word();
    }
    boolean foata = certificate.problem().form() == NormalFormProblem.Form.FOATA;
    List<List<String>> parts = parts(certificate.verdict(), foata);
    List<String> letters = parts.stream().flatMap(List::stream).toList();
    Scope scope =
        Scope.whole(
            "the form is equivalent to the word and is a "
                + (foata ? "Foata" : "lexicographic")
                + " normal form");
    ScriptAlphabet alphabet = source.about(scope, word, letters);
    List<List<String>> events = alphabet.events(word);
    List<List<String>> form = alphabet.events(letters);
    int[] position = RewriteFaults.positions(certificate.witness().moves(), word.size());
    return alphabet
        .script()
        .require(
            Terms.or(
                CoherenceFaults.notShown(alphabet, certificate.witness().classes()),
                RewriteFaults.unequal(alphabet, RewriteFaults.arranged(events, position), form),
                RewriteFaults.illegal(alphabet, "word", events, position),
                foata
                    ? NormalFormFaults.notFoata(
                        alphabet, form, parts.stream().mapToInt(List::size).toArray())
                    : NormalFormFaults.notLex(alphabet, "form", form)));
  }

  /** The steps of a Foata form, or a lexicographic form as one part. */
  private static List<List<String>> parts(NormalFormCertificate.NormalForm form, boolean foata) {
    List<List<String>> steps = form.steps();
    List<String> word = form.word();
    if (foata && steps != null && word == null) {
      return steps;
    }
    if (!foata && word != null && steps == null) {
      return List.of(word);
    }
    throw new Unstatable("the verdict is not of the form that the problem asks for");
  }
}
