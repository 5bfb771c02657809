package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tracecert.certificates.equivalence.BruteForceRenamings;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.Budget;

/** The engine's answers about classes and renamings, and runs to ask about. */
public final class RenamingAnswers {
  private RenamingAnswers() {}

  public static RenamingCertificate compare(
      LogRelation relation, List<String> left, List<String> right) {
    return TraceEngine.compareRenamed(problem(relation, left, right), Budget.unlimited());
  }

  public static EquivalenceProblem.Logs problem(
      LogRelation relation, List<String> left, List<String> right) {
    return new EquivalenceProblem.Logs(
        relation, Ignored.NOTHING, TraceSamples.log(left), TraceSamples.log(right));
  }

  public static ClassesProblem.Logs problem(LogRelation relation, List<List<String>> runs) {
    return new ClassesProblem.Logs(
        relation, Ignored.NOTHING, runs.stream().map(TraceSamples::log).toList());
  }

  /** Reorderings of one run, some of them not equivalent, and some with one operand changed. */
  public static List<List<String>> nearRuns(
      Random random, LogRelation relation, int length, int count) {
    List<String> start = TraceSamples.anyLog(random, relation, length);
    List<List<String>> runs = new ArrayList<>(List.of(start));
    while (runs.size() < count) {
      List<String> run =
          TraceSamples.stirred(random, BruteForceTraces.of(relation), start, random.nextInt(4));
      if (length > 0 && random.nextInt(5) == 0) {
        int at = random.nextInt(length);
        run.set(at, run.get(at).replace("(x)", "(y)").replace("branch|", "branch(a)|"));
      }
      if (TraceSamples.isExecution(relation, run)) {
        runs.add(run);
      }
    }
    return runs;
  }

  public static List<List<String>> renamed(Random random, List<List<String>> runs) {
    return runs.stream().map(run -> BruteForceRenamings.renamed(random, run)).toList();
  }

  /** Threads that all look alike: each reads two variables, and each variable is read twice. */
  public static List<String> anyRings(Random random, int threads) {
    IntList sizes = new IntArrayList();
    for (int rest = threads; rest > 0; rest -= sizes.getInt(sizes.size() - 1)) {
      sizes.add(1 + random.nextInt(rest));
    }
    return BruteForceRenamings.renamed(random, BruteForceRenamings.rings(sizes.toIntArray()));
  }
}
