package org.tracecert.engines.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.logs.RapidBinFiles;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.tests.support.Mutants;

/** Damaged certificates prove nothing false, and damaged files give a result or an error. */
class TraceFuzzTest {
  private final Random random = new Random(7);

  @Test
  void anAcceptedMutantIsTrue() {
    int rejected = 0;
    for (int round = 0; round < 24; round++) {
      LogRelation builtIn = LogRelation.values()[round % 2];
      List<String> log = TraceSamples.anyLog(random, builtIn, 6);
      List<String> otherLog =
          TraceSamples.stirred(random, BruteForceTraces.of(builtIn), log, round % 3);
      Relation table = TraceAnswers.coherentRelation(random, 1 + round % 2);
      List<String> word = TraceSamples.anyWord(random, table.letters(), 5);
      List<String> otherWord =
          TraceSamples.stirred(random, BruteForceTraces.of(table), word, round % 3);
      Form form = Form.values()[round / 2 % 2];
      if (TraceSamples.isExecution(builtIn, otherLog)) {
        rejected += mutate(TraceAnswers.compare(builtIn, log, otherLog), TraceFuzzTest::confirm);
      }
      rejected += mutate(TraceAnswers.compare(table, word, otherWord), TraceFuzzTest::confirm);
      rejected += mutate(TraceAnswers.normalize(form, builtIn, log), TraceFuzzTest::confirm);
      rejected += mutate(TraceAnswers.normalize(form, table, word), TraceFuzzTest::confirm);
      rejected +=
          mutate(
              TraceAnswers.examine(TraceSamples.anyRelation(random, 3, 2)), TraceFuzzTest::confirm);
    }
    assertThat(rejected).isPositive();
  }

  @Test
  void aDamagedFileGivesAResultOrAPlace() {
    String log = String.join("\n", TraceSamples.anyLog(random, LogRelation.TSO, 12));
    byte[] binary = RapidBinFiles.rapidBin(3, 2L << 10, 3L << 10 | 1, 4L << 10 | 1L << 14);
    for (int round = 0; round < Mutants.rounds(1500); round++) {
      byte[] damaged = Arrays.copyOf(binary, binary.length - random.nextInt(8) / 6);
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      resultOrPlace(Input.ofBytes("f", damaged));
      resultOrPlace(Input.ofText("f", Mutants.text(log, random)));
      try {
        Input text =
            Input.ofText("f", Mutants.text(TraceSamples.BUFFER.replace(';', '\n'), random));
        Checker.check(TraceAnswers.examine(RelationReader.read(text).symmetric()));
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("f:\\d+:\\d+: .+");
      }
    }
  }

  /** Confirms each mutant that the checker accepts, and returns how many it rejects. */
  @SuppressWarnings("unchecked") // A certificate is a record, so its class is exactly C.
  private <C extends Certificate> int mutate(C valid, Consumer<C> confirm) {
    return Mutants.confirmAccepted(valid, (Class<C>) valid.getClass(), random, 40, confirm);
  }

  private static void resultOrPlace(Input input) {
    try {
      Log log = LogFile.read(input, LogRelation.TSO, Ignored.NOTHING).log();
      assertValid(
          TraceEngine.normalize(
              new NormalFormProblem.Recorded(Form.LEX, LogRelation.TSO, Ignored.NOTHING, log),
              Budget.unlimited()));
    } catch (InputException e) {
      assertThat(e.getMessage()).matches("f(:\\d+:\\d+|: byte \\d+): .+");
    }
  }

  private static void confirm(EquivalenceCertificate claim) {
    boolean equivalent;
    if (claim.problem() instanceof EquivalenceProblem.Logs logs) {
      equivalent =
          BruteForceTraces.of(logs.relation())
              .closure(TraceSamples.events(logs.left()))
              .contains(TraceSamples.events(logs.right()));
    } else {
      EquivalenceProblem.Words words = (EquivalenceProblem.Words) claim.problem();
      equivalent =
          BruteForceTraces.of(words.relation()).closure(words.left()).contains(words.right());
    }
    assertThat(claim.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT).isEqualTo(equivalent);
  }

  private static void confirm(NormalFormCertificate claim) {
    BruteForceTraces definition;
    List<String> word;
    if (claim.problem() instanceof NormalFormProblem.Recorded recorded) {
      definition = BruteForceTraces.of(recorded.relation());
      word = TraceSamples.events(recorded.log());
    } else {
      definition = BruteForceTraces.of(((NormalFormProblem.Word) claim.problem()).relation());
      word = ((NormalFormProblem.Word) claim.problem()).word();
    }
    boolean lex = claim.problem().form() == Form.LEX;
    assertThat(claim.verdict())
        .isEqualTo(
            new NormalFormCertificate.NormalForm(
                lex ? null : definition.foata(word), lex ? definition.least(word) : null));
  }

  private static void confirm(RelationCertificate claim) {
    Relation relation = ((RelationCertificate.Table) claim.problem()).relation();
    boolean coherent =
        BruteForceTraces.of(relation)
            .coherentOn(BruteForceTraces.wordsUpTo(3, relation.letters()), relation.letters());
    assertThat(claim.verdict() == RelationCertificate.Verdict.COHERENT).isEqualTo(coherent);
  }
}
