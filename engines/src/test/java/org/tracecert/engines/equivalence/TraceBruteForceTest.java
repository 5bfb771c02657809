package org.tracecert.engines.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.kernel.traces.AdjacentSwaps;
import org.tracecert.kernel.traces.Independence;
import org.tracecert.kernel.traces.InsertionForms;
import org.tracecert.kernel.traces.Normalized;
import org.tracecert.kernel.traces.RewriteSequence;

/** Engines, kernel and checker against the closure under swaps. */
class TraceBruteForceTest {
  @Property(seed = "1", tries = 400)
  void wordsAgreeWithTheClosure(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int contexts) {
    Random random = new Random(seed);
    Relation relation = TraceAnswers.coherentRelation(random, contexts);
    BruteForceTraces definition = BruteForceTraces.of(relation);
    List<String> word = TraceSamples.anyWord(random, relation.letters(), random.nextInt(8));
    Set<List<String>> closure = definition.closure(word);
    for (int forced = 0; forced < 6; forced++) {
      List<String> other = edited(random, TraceSamples.stirred(random, definition, word, forced));
      assertVerdict(TraceAnswers.compare(relation, word, other), closure.contains(other));
    }
    assertForms(form -> TraceAnswers.normalize(form, relation, word), definition, word);
  }

  @Property(seed = "2", tries = 600)
  void logsAgreeWithTheClosure(@ForAll long seed, @ForAll LogRelation relation) {
    Random random = new Random(seed);
    BruteForceTraces definition = BruteForceTraces.of(relation);
    List<String> log = TraceSamples.anyLog(random, relation, random.nextInt(9));
    Set<List<String>> closure = definition.closure(log);
    for (int forced = 0; forced < 8; forced++) {
      List<String> other = edited(random, TraceSamples.stirred(random, definition, log, forced));
      if (TraceSamples.isExecution(relation, other)) {
        assertVerdict(TraceAnswers.compare(relation, log, other), closure.contains(other));
      }
    }
    assertForms(form -> TraceAnswers.normalize(form, relation, log), definition, log);
  }

  /** The checker accepts the moves into an order exactly when each of their swaps is allowed. */
  @Property(seed = "3", tries = 1500)
  void checkedMovesOfLogsAreTheLegalOnes(@ForAll long seed, @ForAll LogRelation relation) {
    Random random = new Random(seed);
    BruteForceTraces definition = BruteForceTraces.of(relation);
    List<String> log = TraceSamples.anyLog(random, relation, 2 + random.nextInt(14));
    List<String> other = TraceSamples.stirred(random, definition, log, random.nextInt(4));
    if (TraceSamples.isExecution(relation, other)) {
      EquivalenceProblem problem =
          new EquivalenceProblem.Logs(
              relation, Ignored.NOTHING, TraceSamples.log(log), TraceSamples.log(other));
      assertAcceptedIfLegal(problem, definition, log, other);
    }
  }

  /** Long words reach the checker's tree of summaries. The relation need not be coherent here. */
  @Property(seed = "4", tries = 150)
  void checkedMovesOfLongWordsAreTheLegalOnes(@ForAll long seed) {
    Random random = new Random(seed);
    Relation relation =
        TraceSamples.relation(
            "letters a b t m;contexts even odd;next even t odd;next odd t even;"
                + "independent m a;independent m t;independent m b in even");
    List<String> word =
        new ArrayList<>(TraceSamples.anyWord(random, TraceSamples.word("a a a a a a t"), 200));
    word.set(random.nextInt(200), "b");
    List<String> other = new ArrayList<>(word);
    word.addAll(TraceSamples.word("m m m"));
    random.ints(3, 0, 200).forEach(at -> other.add(at, "m"));
    assertAcceptedIfLegal(
        new EquivalenceProblem.Words(relation, word, other),
        BruteForceTraces.of(relation),
        word,
        other);
  }

  /** Once t has moved ahead of s, the context at b is another than when the first m passed it. */
  @Property(seed = "7", tries = 100)
  void summariesFollowTheLettersThatHaveMoved(@ForAll long seed) {
    Random random = new Random(seed);
    Relation relation =
        TraceSamples.relation(
            "letters a b s t m;contexts off on;next off s on;next on t off;"
                + "independent m a;independent m s;independent m t;independent t a;independent t s;independent m b in off");
    List<String> rest = new ArrayList<>(Collections.nCopies(300, "a"));
    rest.set(random.nextInt(100), "s");
    rest.add("b");
    List<String> word = new ArrayList<>(rest);
    word.add(100 + random.nextInt(200), "t");
    word.addAll(TraceSamples.word("m m"));
    List<String> other = new ArrayList<>(TraceSamples.word("m m"));
    other.add(random.nextInt(3), "t");
    other.addAll(rest);
    assertAcceptedIfLegal(
        new EquivalenceProblem.Words(relation, word, other),
        BruteForceTraces.of(relation),
        word,
        other);
  }

  @Property(seed = "5", tries = 60)
  void theFastPathAgreesWithTheKernel(@ForAll long seed, @ForAll LogRelation relation) {
    Random random = new Random(seed);
    BruteForceTraces definition = BruteForceTraces.of(relation);
    List<String> log = TraceSamples.anyLog(random, relation, 80);
    Independence<List<String>, String> plain = plain(definition);
    Normalized foata = InsertionForms.foata(plain, log);
    List<List<String>> steps = TraceAnswers.normalize(Form.FOATA, relation, log).verdict().steps();
    assertThat(steps.stream().flatMap(List::stream)).containsExactlyElementsOf(letters(foata, log));
    assertThat(steps.stream().mapToInt(List::size).toArray()).isEqualTo(foata.steps());
    List<String> lex = letters(InsertionForms.lex(plain, log), log);
    assertThat(TraceAnswers.normalize(Form.LEX, relation, log).verdict().word()).isEqualTo(lex);
    List<String> other = TraceSamples.stirred(random, definition, log, 1);
    if (TraceSamples.isExecution(relation, other)) {
      assertVerdict(
          TraceAnswers.compare(relation, log, other),
          letters(InsertionForms.lex(plain, other), other).equals(lex));
    }
  }

  /** With n contexts, a shortest breach has n - 1 letters, a swap and n - 2 more letters. */
  @Property(seed = "6", tries = 200)
  void coherenceAgreesWithTheDefinition(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int contexts) {
    Relation relation = TraceSamples.anyRelation(new Random(seed), 3, contexts);
    RelationCertificate certificate = TraceAnswers.examine(relation);
    assertValid(certificate);
    List<List<String>> prefixes = BruteForceTraces.wordsUpTo(2 * contexts - 1, relation.letters());
    assertThat(certificate.verdict() == RelationCertificate.Verdict.COHERENT)
        .isEqualTo(BruteForceTraces.of(relation).coherentOn(prefixes, relation.letters()));
  }

  @Test
  void theEngineFindsTheSuffixThatShowsAnInconsistency() {
    RelationCertificate found =
        TraceAnswers.examine(TraceSamples.relation(TraceSamples.INCONSISTENT));
    assertValid(found);
    assertThat(((RelationCertificate.Inconsistency) found.witness()).suffix()).containsExactly(2);
  }

  @Test
  void tsoIsCoherentOnShortContexts() {
    List<String> letters =
        TraceSamples.word(
            "T1|w(x)|1 T1|commit(x)|1 T1|r(x)|1 T1|w(y)|1 T1|acq(m)|1 T2|w(x)|1 T2|commit(x)|1 T2|r(x)|1");
    assertThat(
            BruteForceTraces.of(LogRelation.TSO)
                .coherentOn(BruteForceTraces.wordsUpTo(3, letters), letters))
        .isTrue();
  }

  private static List<String> letters(Normalized form, List<String> word) {
    return Arrays.stream(form.order()).mapToObj(word::get).toList();
  }

  private static List<String> edited(Random random, List<String> word) {
    List<String> result = new ArrayList<>(word);
    if (!word.isEmpty() && random.nextInt(8) == 0) {
      result.remove(random.nextInt(word.size()));
    }
    if (!word.isEmpty() && random.nextInt(8) == 0) {
      result.add(random.nextInt(result.size() + 1), word.get(random.nextInt(word.size())));
    }
    return result;
  }

  private static void assertVerdict(EquivalenceCertificate certificate, boolean equivalent) {
    assertThat(certificate.verdict())
        .isEqualTo(equivalent ? Verdict.EQUIVALENT : Verdict.DIFFERENT);
    assertValid(certificate);
  }

  private static void assertForms(
      Function<Form, NormalFormCertificate> normalize,
      BruteForceTraces definition,
      List<String> word) {
    assertThat(normalize.apply(Form.LEX).verdict().word()).isEqualTo(definition.least(word));
    assertThat(normalize.apply(Form.FOATA).verdict().steps()).isEqualTo(definition.foata(word));
    assertValid(normalize.apply(Form.LEX));
    assertValid(normalize.apply(Form.FOATA));
  }

  private static void assertAcceptedIfLegal(
      EquivalenceProblem problem,
      BruteForceTraces definition,
      List<String> left,
      List<String> right) {
    int[] order = TraceSamples.order(left, right);
    RewriteSequence rewrite = RewriteSequence.into(order);
    Certificate claim =
        new EquivalenceCertificate(
            problem,
            Verdict.EQUIVALENT,
            new EquivalenceCertificate.Rewrite(new Moves(rewrite.events(), rewrite.to())));
    if (AdjacentSwaps.firstBlocked(plain(definition), left, order).isPresent()) {
      assertRejected("move-dependent", claim);
    } else if (problem instanceof EquivalenceProblem.Words words
        && TraceAnswers.examine(words.relation()).verdict()
            == RelationCertificate.Verdict.INCOHERENT) {
      // The relation is tested last, so the moves have passed.
      assertThatThrownBy(() -> assertValid(claim))
          .message()
          .containsPattern("^(classes-pairs|coherence): ");
    } else {
      assertValid(claim);
    }
  }

  /** The definition as the kernel takes it, with the whole prefix as the context. */
  private static Independence<List<String>, String> plain(BruteForceTraces definition) {
    return new Independence<>() {
      @Override
      public List<String> start() {
        return List.of();
      }

      @Override
      public List<String> after(List<String> context, String letter) {
        List<String> longer = new ArrayList<>(context);
        longer.add(letter);
        return longer;
      }

      @Override
      public boolean independent(List<String> context, String a, String b) {
        return definition.independent().test(context, a, b);
      }

      @Override
      public int compare(String a, String b) {
        return definition.order().compare(a, b);
      }
    };
  }
}
