package org.tracecert.engines.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.tests.support.Certificates;

/** The worked examples of chapters 2 and 4 of Maarand's thesis. */
class TraceThesisTest {
  /**
   * Section 4.2: the least coherent family with five given pairs. Contexts are named by a prefix.
   */
  private static final String GENERALISED =
      "letters a b c d;contexts e a b d ab ac other;"
          + "next e a a;next e b b;next e d d;next e c other;next a b ab;next b a ab;next a c ac;"
          + "next a a other;next a d other;next b b other;next b c other;next b d other;"
          + Stream.of("d", "ab", "ac")
              .flatMap(
                  q -> Stream.of("a", "b", "c", "d").map(x -> "next " + q + " " + x + " other;"))
              .collect(Collectors.joining())
          + "independent a b in e d;independent a d in e b;independent b d in e a ac;independent c d in ab";

  @Test
  void section23HasFourTraces() {
    Relation relation = TraceSamples.relation(TraceSamples.ABCD);
    Map<List<String>, Long> classes =
        classes(
            permutations(TraceSamples.word("a b c d")),
            word -> TraceAnswers.normalize(Form.LEX, relation, word));
    assertThat(classes)
        .hasSize(4)
        .containsEntry(TraceSamples.word("a b c d"), 8L)
        .containsEntry(TraceSamples.word("a c b d"), 4L);
    assertThat(foata(relation, "a b c d")).isEqualTo("[[a, b, d], [c]]");
    assertThat(foata(relation, "a c b d")).isEqualTo("[[a, d], [c], [b]]");
    assertThat(equivalent(relation, "a b c d", "b d a c")).isTrue();
    assertThat(equivalent(relation, "a b c d", "a c b d")).isFalse();
  }

  @Test
  void section42SplitsOneOfThem() {
    Relation relation = TraceSamples.relation(GENERALISED);
    assertThat(assertValid(TraceAnswers.examine(relation))).endsWith("is consistent and coherent");
    Map<List<String>, Long> classes =
        classes(
            permutations(TraceSamples.word("a b c d")),
            word -> TraceAnswers.normalize(Form.LEX, relation, word));
    assertThat(classes)
        .containsEntry(TraceSamples.word("a b c d"), 8L)
        .containsEntry(TraceSamples.word("a c b d"), 2L);
    assertThat(equivalent(relation, "a c b d", "a c d b")).isTrue();
    assertThat(equivalent(relation, "a d c b", "d a c b")).isTrue();
    assertThat(equivalent(relation, "a c b d", "a d c b")).isFalse();
    assertThat(foata(relation, "b a c d")).isEqualTo("[[a, b, d], [c]]");
    assertThat(foata(relation, "a c d b")).isEqualTo("[[a], [c], [b, d]]");
    assertThat(
            TraceAnswers.normalize(Form.LEX, relation, TraceSamples.word("b a c d"))
                .verdict()
                .word())
        .isEqualTo(TraceSamples.word("a b c d"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|independent a b in e;independent b c in a;independent a c in b",
        "2|independent a b in e c;independent b c in e a;independent a c in e",
        "3|independent a b in e;independent b c in e;independent a c in b"
      })
  void section42BreaksEachCondition(int condition, String pairs) {
    String contexts =
        Stream.of("a", "b", "c")
            .map(x -> "next e %s %s;next a %s z;next b %s z;next c %s z;".replace("%s", x))
            .collect(Collectors.joining());
    RelationCertificate certificate =
        TraceAnswers.examine(
            TraceSamples.relation("letters a b c;contexts e a b c z;" + contexts + pairs));
    assertThat(assertValid(certificate)).endsWith("breaks coherence condition " + condition);
    RelationCertificate forged =
        new RelationCertificate(
            certificate.problem(),
            RelationCertificate.Verdict.COHERENT,
            new RelationCertificate.Classes(new int[] {0, 1, 2, 3, 4}));
    assertThat(assertRejected("coherence", forged)).contains("condition " + condition);
  }

  @Test
  void section42ShowsAnInconsistency() {
    Relation relation =
        TraceSamples.relation(
            "letters a b c d;contexts e a b ab;next e a a;next e b b;next a b ab;independent a b in e;independent c d in ab");
    assertThat(assertValid(TraceAnswers.examine(relation))).endsWith("is not consistent");
    assertThrows(
        IncoherentRelation.class, () -> TraceAnswers.compare(relation, List.of(), List.of()));
  }

  @Test
  void section45HasThreeClassesOfTwentyExecutions() {
    Map<String, String> events =
        Map.of(
            "a",
            "T1|w(x)|1",
            "a'",
            "T1|commit(x)|1",
            "b",
            "T1|r(x)|2",
            "c",
            "T2|w(x)|1",
            "c'",
            "T2|commit(x)|1");
    Function<String, List<String>> log =
        text -> TraceSamples.word(text).stream().map(events::get).toList();
    List<List<String>> executions =
        permutations(TraceSamples.word("a a' b c c'")).stream()
            .filter(
                w ->
                    w.indexOf("a") < Math.min(w.indexOf("a'"), w.indexOf("b"))
                        && w.indexOf("c") < w.indexOf("c'"))
            .map(w -> log.apply(String.join(" ", w)))
            .toList();
    assertThat(classes(executions, word -> TraceAnswers.normalize(Form.LEX, LogRelation.TSO, word)))
        .isEqualTo(
            Map.of(
                log.apply("a a' b c c'"),
                8L,
                log.apply("a a' c c' b"),
                3L,
                log.apply("a b c c' a'"),
                9L));
    for (String steps : List.of("a c,a' b,c'", "a c,a',c',b", "a c,b c',a'")) {
      NormalFormCertificate form =
          TraceAnswers.normalize(Form.FOATA, LogRelation.TSO, log.apply(steps.replace(',', ' ')));
      assertThat(form.verdict().steps())
          .isEqualTo(Arrays.stream(steps.split(",")).map(log).toList());
    }
  }

  private static Map<List<String>, Long> classes(
      List<List<String>> words, Function<List<String>, NormalFormCertificate> lex) {
    List<NormalFormCertificate> forms = words.stream().map(lex).toList();
    forms.forEach(Certificates::assertValid);
    return forms.stream()
        .collect(Collectors.groupingBy(form -> form.verdict().word(), Collectors.counting()));
  }

  private static List<List<String>> permutations(List<String> letters) {
    return List.copyOf(
        new BruteForceTraces((prefix, a, b) -> true, Comparator.naturalOrder()).closure(letters));
  }

  private static String foata(Relation relation, String word) {
    NormalFormCertificate form =
        TraceAnswers.normalize(Form.FOATA, relation, TraceSamples.word(word));
    assertValid(form);
    return form.verdict().steps().toString();
  }

  private static boolean equivalent(Relation relation, String left, String right) {
    return assertValid(
            TraceAnswers.compare(relation, TraceSamples.word(left), TraceSamples.word(right)))
        .contains("are equivalent");
  }
}
