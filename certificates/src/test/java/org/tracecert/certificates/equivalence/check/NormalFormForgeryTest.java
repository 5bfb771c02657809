package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.equivalence.TraceSamples.word;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormCertificate.NormalForm;
import org.tracecert.certificates.equivalence.NormalFormCertificate.Witness;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.TraceSamples;

/** One forgery for each rule of the normal-form checker. */
class NormalFormForgeryTest {
  private static final Relation ABCD = TraceSamples.relation(TraceSamples.ABCD);
  private static final Moves NONE = new Moves(new int[0], new int[0]);

  /** Each form is the input itself, cut at the commas: equivalent, but not normal. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "lex; LEX; b a",
        "lex; LEX; c d b a",
        "lex; LEX; T10|r(x)|1 T2|r(x)|1",
        "lex; LEX; T2|w(y)|1 T3|r(x)|1 T3|w(z)|1 T1|w(q)|1",
        "lex; LEX; T1|r(x)|1 T01|r(x)|1",
        "foata-independent; FOATA; a c",
        "foata-independent; FOATA; T1|w(x)|1 T2|r(x)|1",
        "foata-sorted; FOATA; b a",
        "foata-sorted; FOATA; T10|r(x)|1 T2|r(x)|1",
        "foata-supported; FOATA; a,b",
        "foata-supported; FOATA; T1|r(x)|1,T2|r(x)|1",
        "foata-empty; FOATA; ,a"
      })
  void anEquivalentFormMustBeNormal(String rule, Form form, String text) {
    List<List<String>> steps = Arrays.stream(text.split(",")).map(TraceSamples::word).toList();
    List<String> word = steps.stream().flatMap(List::stream).toList();
    boolean recorded = text.contains("|");
    NormalFormProblem problem =
        recorded
            ? new NormalFormProblem.Recorded(
                form, LogRelation.MEMORY, Ignored.NOTHING, TraceSamples.log(word))
            : new NormalFormProblem.Word(form, ABCD, word);
    int[] classes = recorded ? null : new int[1];
    BruteForceTraces definition =
        recorded ? BruteForceTraces.of(LogRelation.MEMORY) : BruteForceTraces.of(ABCD);
    List<List<String>> parts =
        form == Form.LEX ? List.of(definition.least(word)) : definition.foata(word);
    Moves moves =
        TraceSamples.moves(TraceSamples.order(word, parts.stream().flatMap(List::stream).toList()));
    NormalForm real =
        form == Form.LEX ? new NormalForm(null, parts.get(0)) : new NormalForm(parts, null);
    assertValid(new NormalFormCertificate(problem, real, new Witness(moves, classes)));
    NormalForm forged = form == Form.LEX ? new NormalForm(null, word) : new NormalForm(steps, null);
    assertRejected(rule, new NormalFormCertificate(problem, forged, new Witness(NONE, classes)));
  }

  @Test
  void aNormalFormMustBeOfThisWord() {
    NormalFormCertificate real =
        new NormalFormCertificate(
            new NormalFormProblem.Word(Form.LEX, ABCD, word("c a")),
            new NormalForm(null, word("c a")),
            new Witness(NONE, new int[1]));
    assertValid(real);
    Function<NormalForm, Certificate> claim =
        form -> new NormalFormCertificate(real.problem(), form, real.witness());
    assertRejected("result", claim.apply(new NormalForm(null, word("a c"))));
    assertRejected("length", claim.apply(new NormalForm(null, word("c"))));
    assertRejected("verdict", claim.apply(new NormalForm(List.of(word("c"), word("a")), null)));
    assertRejected(
        "verdict", claim.apply(new NormalForm(List.of(word("c"), word("a")), word("c a"))));
    Witness swap =
        new Witness(EquivalenceForgeryTest.rewrite(1, 0).moves(), real.witness().classes());
    assertRejected(
        "move-dependent",
        new NormalFormCertificate(real.problem(), new NormalForm(null, word("a c")), swap));
    assertRejected(
        "witness-kind",
        new NormalFormCertificate(real.problem(), real.verdict(), new Witness(NONE, null)));
  }

  @Test
  void theRelationMustBeCoherent() {
    Relation relation = TraceSamples.relation(TraceSamples.INCOHERENT);
    NormalFormProblem problem = new NormalFormProblem.Word(Form.LEX, relation, word("a"));
    assertRejected(
        "coherence",
        new NormalFormCertificate(
            problem, new NormalForm(null, word("a")), new Witness(NONE, new int[] {0, 1})));
  }
}
