package org.tracecert.agda.reach;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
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
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.WholeCall;

/**
 * Has Agda replay runs step by step, with every call written out and with real stacks, and check
 * that closed sets hold all that any run reaches.
 */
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
    ReachClaims claims = new ReachClaims(problem.program());
    List<String> names = problem.program().threads().stream().map(Definition::name).toList();
    int[] threads = {
      names.indexOf(problem.first().thread()), names.indexOf(problem.second().thread())
    };
    LabelPair pair = new LabelPair(problem.first(), problem.second());
    if (!(certificate.witness() instanceof Run run)) {
      return claims.apart(pair, (ClosedSet) certificate.witness(), threads);
    }
    claims.add(Arrays.asList(run.steps()), run.calls(), threads);
    return claims.reached(Scope.whole("the two labels can be reached together"), List.of(pair));
  }

  /** If the closed sets are past a limit, the claim is only that each listed pair is reachable. */
  public static AgdaClaim of(AllPairsCertificate certificate) {
    ReachClaims claims = new ReachClaims(certificate.problem().program());
    List<LabelPair> pairs = certificate.verdict().pairs();
    List<TwoThreads> witnesses = certificate.witness().threadPairs();
    List<int[]> threads = new ArrayList<>();
    int count = claims.program.threads().size();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        Unstatable.unless(threads.size() < witnesses.size(), "two threads have no witness");
        claims.addBranches(witnesses.get(threads.size()), new int[] {i, j});
        threads.add(new int[] {i, j});
      }
    }
    try {
      return claims.exactly(pairs, witnesses, threads);
    } catch (NoOpinion tooLarge) {
      if (pairs.isEmpty()) {
        throw tooLarge;
      }
      String omitted = "no other can (" + tooLarge.getMessage() + ")";
      return claims.reached(Scope.part("each listed pair can be reached", omitted), pairs);
    }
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

  private AgdaClaim reached(Scope scope, List<LabelPair> pairs) {
    return new AgdaClaim(
        scope,
        problem(pairs),
        new AgdaModule("Witness").rows("runs", runs),
        claim(
            "Reach.Check", "All (Reachable code) pairs", "allReached-sound code pairs runs refl"));
  }

  private AgdaClaim apart(LabelPair pair, ClosedSet set, int[] threads) {
    AgdaModule problem = problem().define("pair", "Location × Location", pair(pair));
    ClosedSetRows sets = new ClosedSetRows(program);
    AgdaModule witness =
        new AgdaModule("Witness").rows("closed", sets.of(set, threads[0], threads[1]));
    return new AgdaClaim(
        Scope.whole("the two labels cannot be reached together"),
        problem,
        withLocks(witness, sets),
        claim("Reach.Apart", "¬ Reachable code pair", "apart-sound code pair locks closed refl"));
  }

  private AgdaClaim exactly(
      List<LabelPair> pairs, List<TwoThreads> witnesses, List<int[]> threads) {
    AgdaModule problem = problem(pairs);
    ClosedSetRows sets = new ClosedSetRows(program);
    AgdaModule witness = new AgdaModule("Witness").rows("runs", runs);
    List<String> owned = new ArrayList<>();
    for (int[] two : threads) {
      String name = "closed-" + owned.size();
      witness.rows(name, sets.of(witnesses.get(owned.size()).closed(), two[0], two[1]));
      owned.add(Literals.tuple(Literals.tuple(threadName(two[0]), threadName(two[1])), name));
    }
    sets.requireQuickAgainst(pairs.size());
    witness.list("closed", "(String × String) × List (List Nat)", owned);
    return new AgdaClaim(
        Scope.whole("exactly the listed pairs of labels can be reached together"),
        problem,
        withLocks(witness, sets),
        claim(
            "Reach.Apart",
            "ExactlyReachable code pairs",
            "exact-sound code pairs runs locks closed refl"));
  }

  private AgdaModule problem(List<LabelPair> pairs) {
    NoOpinion.requireAtMost(
        (long) pairs.size() * steps, MAX_PAIRS_TIMES_STEPS, "Agda", "pairs times steps");
    return problem()
        .list("pairs", "Location × Location", pairs.stream().map(ReachClaims::pair).toList());
  }

  private AgdaModule problem() {
    LockSyntax syntax = new LockSyntax();
    AgdaModule problem =
        new AgdaModule("Problem")
            .open("Locks", "Reach")
            .list("procs", "Definition", syntax.definitions(program.procs()))
            .list("threads", "Definition", syntax.definitions(program.threads()))
            .define("code", "Program", "program procs threads");
    NoOpinion.requireAtMost(syntax.statements(), MAX_STATEMENTS, "Agda", "statements");
    return problem;
  }

  private static AgdaModule withLocks(AgdaModule witness, ClosedSetRows sets) {
    return witness.list("locks", "String", sets.locks().stream().map(Literals::string).toList());
  }

  private static AgdaModule claim(String checker, String statement, String proof) {
    return new AgdaModule("Claim")
        .open("Reach", checker, "Problem", "Witness")
        .define("claim", statement, proof);
  }

  private String threadName(int thread) {
    return Literals.string(program.threads().get(thread).name());
  }

  private static String pair(LabelPair pair) {
    return Literals.tuple(location(pair.first()), location(pair.second()));
  }

  private static String location(Location location) {
    return Literals.tuple(Literals.string(location.thread()), Literals.string(location.label()));
  }
}
