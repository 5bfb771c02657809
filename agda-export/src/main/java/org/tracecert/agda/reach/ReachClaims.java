package org.tracecert.agda.reach;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.agda.locks.LockSyntax;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.AllPairsCertificate.TwoThreads;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.WholeCall;

/** Has Agda replay runs step by step, with every call written out and with real stacks. */
public final class ReachClaims {
  private static final int MAX_STEPS = 10_000;
  private static final int MAX_STATEMENTS = 20_000;

  /** Agda looks for each pair among the states of all runs. */
  private static final int MAX_PAIRS_TIMES_STEPS = 100_000;

  private static final int RETURN = 0;

  private final LockProgram program;
  private final List<int[]> runs = new ArrayList<>();
  private int steps;

  private ReachClaims(LockProgram program) {
    this.program = program;
  }

  public static AgdaClaim of(ReachCertificate certificate) {
    ReachProblem problem = certificate.problem();
    Unstatable.unless(
        (certificate.verdict() == ReachVerdict.REACHABLE) == (certificate.witness() instanceof Run),
        "the witness is for the other verdict");
    if (!(certificate.witness() instanceof Run run)) {
      throw new NoOpinion("Agda replays interleavings only, and this pair is unreachable");
    }
    ReachClaims claims = new ReachClaims(problem.program());
    List<String> names = problem.program().threads().stream().map(Definition::name).toList();
    int[] threads = {
      names.indexOf(problem.first().thread()), names.indexOf(problem.second().thread())
    };
    claims.add(Arrays.asList(run.steps()), run.calls(), threads);
    return claims.claim(
        Scope.whole("the two labels can be reached together"),
        List.of(new LabelPair(problem.first(), problem.second())));
  }

  public static AgdaClaim of(AllPairsCertificate certificate) {
    if (certificate.verdict().pairs().isEmpty()) {
      throw new NoOpinion("Agda replays interleavings only, and this list has no pair");
    }
    ReachClaims claims = new ReachClaims(certificate.problem().program());
    Iterator<TwoThreads> witnesses = certificate.witness().threadPairs().iterator();
    int threads = claims.program.threads().size();
    for (int i = 0; i < threads; i++) {
      for (int j = i + 1; j < threads; j++) {
        Unstatable.unless(witnesses.hasNext(), "two threads have no witness");
        claims.addBranches(witnesses.next(), new int[] {i, j});
      }
    }
    return claims.claim(
        Scope.part("each listed pair can be reached", "no other can"),
        certificate.verdict().pairs());
  }

  private void addBranches(TwoThreads witness, int[] threads) {
    int[] after = witness.after();
    Unstatable.unless(after.length == witness.runs().steps().length, "a step follows no other");
    BitSet covered = new BitSet();
    add(List.of(), List.of(), threads);
    for (int leaf = after.length - 1; leaf >= 0; leaf = covered.previousClearBit(leaf)) {
      Deque<int[]> branch = new ArrayDeque<>();
      for (int step = leaf; step != -1; step = after[step]) {
        Unstatable.unless(after[step] >= -1 && after[step] < step, "a step follows no earlier one");
        branch.push(witness.runs().steps()[step]);
        covered.set(step);
      }
      add(branch, witness.runs().calls(), threads);
    }
  }

  private void add(Iterable<int[]> run, List<WholeCall> calls, int[] threads) {
    IntStream.Builder choices = IntStream.builder();
    unfold(run, calls, threads, choices);
    runs.add(choices.build().toArray());
  }

  private void unfold(
      Iterable<int[]> run, List<WholeCall> earlier, int[] threads, IntStream.Builder choices) {
    for (int[] step : run) {
      Unstatable.unless(
          (step.length == 2 || (step.length == 3 && step[2] >= 0 && step[2] < earlier.size()))
              && (step[0] == 0 || step[0] == 1)
              && step[1] >= 0,
          "a step is malformed");
      steps += step.length - 1;
      if (steps > MAX_STEPS) {
        throw new NoOpinion("Agda takes at most " + MAX_STEPS + " steps, with calls written out");
      }
      choices.add(threads[step[0]]).add(step[1] + 1);
      if (step.length == 3) {
        List<int[]> inside = Arrays.asList(earlier.get(step[2]).steps());
        unfold(inside, earlier.subList(0, step[2]), threads, choices);
        choices.add(threads[step[0]]).add(RETURN);
      }
    }
  }

  private AgdaClaim claim(Scope scope, List<LabelPair> pairs) {
    NoOpinion.requireAtMost(
        (long) pairs.size() * steps, MAX_PAIRS_TIMES_STEPS, "Agda", "pairs times steps");
    LockSyntax syntax = new LockSyntax();
    AgdaModule problem =
        new AgdaModule("Problem")
            .open("Locks", "Reach")
            .list("procs", "Definition", syntax.definitions(program.procs()))
            .list("threads", "Definition", syntax.definitions(program.threads()))
            .list("pairs", "Location × Location", pairs.stream().map(ReachClaims::pair).toList());
    NoOpinion.requireAtMost(syntax.statements(), MAX_STATEMENTS, "Agda", "statements");
    return new AgdaClaim(
        scope,
        problem,
        new AgdaModule("Witness").rows("runs", runs),
        new AgdaModule("Claim")
            .open("Reach", "Reach.Check", "Problem", "Witness")
            .define(
                "claim",
                "All (Reachable (program procs threads)) pairs",
                "sound (program procs threads) pairs runs refl"));
  }

  private static String pair(LabelPair pair) {
    return Literals.tuple(location(pair.first()), location(pair.second()));
  }

  private static String location(Location location) {
    return Literals.tuple(Literals.string(location.thread()), Literals.string(location.label()));
  }
}
