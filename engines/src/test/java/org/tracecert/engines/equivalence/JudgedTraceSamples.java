package org.tracecert.engines.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;

/** Certificates of every sort about traces: true ones, near misses and random mutants. */
public final class JudgedTraceSamples {
  /** Rules about where a problem came from, which have no bearing on its claim. */
  private static final Set<String> PROVENANCE =
      Set.of("log-commit", "log-ignored", "relation-names");

  /** A certificate, and whether the Java checker accepts it. */
  public record Sample(Certificate certificate, boolean valid) {
    @Override
    public String toString() {
      return (valid ? "valid " : "invalid ") + Certificates.text(certificate);
    }
  }

  private final Random random;
  private final List<Sample> samples = new ArrayList<>();

  private JudgedTraceSamples(long seed) {
    random = new Random(seed);
  }

  /** Each round has samples under memory, tso, a fixed and a context-dependent relation. */
  public static List<Sample> draw(long seed, int rounds) {
    JudgedTraceSamples drawn = new JudgedTraceSamples(seed);
    for (int round = 0; round < rounds; round++) {
      for (LogRelation relation : LogRelation.values()) {
        drawn.aboutLogs(relation);
      }
      drawn.aboutWords(1);
      drawn.aboutWords(2);
      drawn.addWithMutant(TraceAnswers.examine(TraceSamples.anyRelation(drawn.random, 3, 3)));
    }
    return drawn.samples;
  }

  private void aboutLogs(LogRelation relation) {
    List<String> left = TraceSamples.anyLog(random, relation, 7);
    List<String> right =
        TraceSamples.stirred(random, BruteForceTraces.of(relation), left, random.nextInt(3));
    if (TraceSamples.isExecution(relation, right)) {
      aboutEquivalence(TraceAnswers.compare(relation, left, right), left, right);
    }
    aboutNormalForm(TraceAnswers.normalize(anyForm(), relation, left), left, right);
  }

  private void aboutWords(int contexts) {
    Relation relation = TraceAnswers.coherentRelation(random, contexts);
    List<String> left = TraceSamples.anyWord(random, relation.letters(), 6);
    List<String> right =
        TraceSamples.stirred(random, BruteForceTraces.of(relation), left, random.nextInt(3));
    aboutEquivalence(TraceAnswers.compare(relation, left, right), left, right);
    aboutNormalForm(TraceAnswers.normalize(anyForm(), relation, left), left, right);
  }

  /** Besides the true answer, the other one with the most plausible witness. */
  private void aboutEquivalence(
      EquivalenceCertificate answer, List<String> left, List<String> right) {
    addWithMutant(answer);
    int[] order = TraceSamples.order(left, right);
    if (answer.verdict() == EquivalenceCertificate.Verdict.DIFFERENT) {
      add(
          new EquivalenceCertificate(
              answer.problem(),
              EquivalenceCertificate.Verdict.EQUIVALENT,
              new EquivalenceCertificate.Rewrite(TraceSamples.moves(order))));
      return;
    }
    IntStream.range(1, order.length)
        .filter(p -> order[p] < order[p - 1])
        .mapToObj(
            p ->
                new EquivalenceCertificate.Conflict(
                    new EquivalenceCertificate.Occurrence(order[p], p),
                    new EquivalenceCertificate.Occurrence(order[p - 1], p - 1)))
        .findFirst()
        .ifPresent(
            conflict ->
                add(
                    new EquivalenceCertificate(
                        answer.problem(), EquivalenceCertificate.Verdict.DIFFERENT, conflict)));
  }

  /** Besides the true form, another order of the word passed off as one. */
  private void aboutNormalForm(
      NormalFormCertificate answer, List<String> word, List<String> other) {
    addWithMutant(answer);
    List<List<String>> steps = new ArrayList<>();
    for (String letter : other) {
      if (steps.isEmpty() || random.nextInt(3) > 0) {
        steps.add(new ArrayList<>());
      }
      steps.get(steps.size() - 1).add(letter);
    }
    boolean foata = answer.problem().form() == Form.FOATA;
    add(
        new NormalFormCertificate(
            answer.problem(),
            new NormalFormCertificate.NormalForm(foata ? steps : null, foata ? null : other),
            new NormalFormCertificate.Witness(
                TraceSamples.moves(TraceSamples.order(word, other)), answer.witness().classes())));
  }

  private Form anyForm() {
    return random.nextBoolean() ? Form.FOATA : Form.LEX;
  }

  private void addWithMutant(Certificate certificate) {
    add(certificate);
    while (true) {
      try {
        add(Certificates.read(Mutants.of(certificate, random)));
        return;
      } catch (Rejection e) {
        // It is not even of the right shape, so no judge would ever see it.
      }
    }
  }

  private void add(Certificate certificate) {
    try {
      Checker.check(certificate);
      samples.add(new Sample(certificate, true));
    } catch (Rejection e) {
      // The judges take a claim of equivalence under any relation. The checker wants a coherent
      // one.
      boolean incoherent =
          certificate instanceof EquivalenceCertificate
              && Set.of("classes-pairs", "coherence").contains(e.rule());
      if (!PROVENANCE.contains(e.rule()) && !incoherent) {
        samples.add(new Sample(certificate, false));
      }
    }
  }
}
