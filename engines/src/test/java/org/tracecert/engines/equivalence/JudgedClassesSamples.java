package org.tracecert.engines.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.NoRenaming;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.equivalence.RenamingCertificate.Renamed;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.JudgedTraceSamples.Sample;

/** Certificates of classes and renamings: true ones, and false claims with plausible witnesses. */
public final class JudgedClassesSamples {
  private static final Moves NO_MOVES = new Moves(new int[0], new int[0]);

  private final Random random;
  private final List<Sample> samples = new ArrayList<>();

  private JudgedClassesSamples(long seed) {
    random = new Random(seed);
  }

  /** A sample is valid exactly if its claim is true. */
  public static List<Sample> draw(long seed, int rounds) {
    JudgedClassesSamples drawn = new JudgedClassesSamples(seed);
    for (int round = 0; round < rounds; round++) {
      for (LogRelation relation : LogRelation.values()) {
        List<List<String>> runs = RenamingAnswers.nearRuns(drawn.random, relation, 7, 3);
        drawn.aboutClasses(RenamingAnswers.problem(relation, runs));
        drawn.aboutRenaming(relation, RenamingAnswers.renamed(drawn.random, runs));
      }
      drawn.aboutRenaming(
          LogRelation.MEMORY,
          Stream.generate(() -> RenamingAnswers.anyRings(drawn.random, 3)).limit(3).toList());
      Relation table = TraceAnswers.coherentRelation(drawn.random, 1 + round % 2);
      drawn.aboutClasses(
          new ClassesProblem.Words(
              table,
              Stream.generate(
                      () -> TraceSamples.anyWord(drawn.random, table.letters().subList(0, 2), 2))
                  .limit(3)
                  .toList()));
    }
    return drawn.samples;
  }

  private void aboutClasses(ClassesProblem problem) {
    ClassesCertificate found = ClassesEngine.group(problem, Budget.unlimited());
    samples.add(new Sample(found, true));
    samples.add(
        new Sample(
            new ClassesCertificate(problem, wrong(found.verdict()), found.witness()), false));
  }

  private void aboutRenaming(LogRelation relation, List<List<String>> runs) {
    RenamingCertificate pair = RenamingAnswers.compare(relation, runs.get(0), runs.get(1));
    samples.add(new Sample(pair, true));
    samples.add(
        new Sample(
            pair.verdict() == Verdict.EQUIVALENT
                ? new RenamingCertificate(
                    pair.problem(),
                    Verdict.DIFFERENT,
                    new NoRenaming(List.of(new Refinement(2, null))))
                : new RenamingCertificate(
                    pair.problem(), Verdict.EQUIVALENT, new Renamed(NO_MOVES)),
            false));
    RenamedClassesCertificate found =
        ClassesEngine.groupRenamed(RenamingAnswers.problem(relation, runs), Budget.unlimited());
    samples.add(new Sample(found, true));
    int[][] wrong = wrong(found.verdict());
    List<Moves> moves = new ArrayList<>(found.witness().moves());
    Arrays.stream(wrong).forEach(members -> moves.set(members[0], NO_MOVES));
    samples.add(
        new Sample(
            new RenamedClassesCertificate(
                found.problem(),
                wrong,
                new RenamedClassesCertificate.Witness(moves, found.witness().rounds(), List.of())),
            false));
  }

  /** Another partition of three runs. */
  private int[][] wrong(int[][] classes) {
    return classes.length == 1 || (classes.length == 2 && random.nextBoolean())
        ? new int[][] {{0}, {1}, {2}}
        : new int[][] {{0, 1, 2}};
  }
}
