package org.tracecert.engines.reach;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.AllPairsCertificate.TwoThreads;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.TwoSides.Pair;

/**
 * Decides whether two threads can be at two labels at once, by the reduction to well-bracketed runs
 * in Theorem 3.7 of Bonnet, Chadha, Madhusudan and Viswanathan, "Reachability under Contextual
 * Locking".
 */
public final class ReachSolver {
  private ReachSolver() {}

  /**
   * Answers for one pair of labels in a well-formed program.
   *
   * @throws ReachRefusal if a location does not exist, or one of the two threads breaks the
   *     discipline
   */
  public static ReachCertificate solve(ReachProblem problem, Budget budget) {
    List<ThreadProgram> threads = ThreadProgram.ofThreads(problem.program());
    ThreadProgram firstCode = threadAt(threads, problem.first());
    ThreadProgram secondCode = threadAt(threads, problem.second());
    if (firstCode.thread().equals(secondCode.thread())) {
      throw new ReachRefusal(
          "both labels are in " + firstCode.thread() + "; name two different threads");
    }
    ThreadGraph first = new ThreadGraph(firstCode, budget);
    ThreadGraph second = new ThreadGraph(secondCode, budget);
    BitSet firstGoals = Objects.requireNonNull(first.statesByLabel().get(problem.first().label()));
    BitSet secondGoals =
        Objects.requireNonNull(second.statesByLabel().get(problem.second().label()));
    if (alwaysShareLock(lockSets(first, firstGoals), lockSets(second, secondGoals))) {
      return new ReachCertificate(
          problem, ReachVerdict.UNREACHABLE, ClosedSets.disjointLocks(first, second));
    }
    TwoSides sides = TwoSides.of(first, second, budget);
    PairSearch search = new PairSearch(sides, budget);
    Optional<Pair> goal = search.find(firstGoals, secondGoals);
    if (goal.isEmpty()) {
      return new ReachCertificate(
          problem, ReachVerdict.UNREACHABLE, ClosedSets.of(sides, search, budget));
    }
    RunTree run = new RunTree(sides, search, budget);
    run.reach(goal.get());
    return new ReachCertificate(problem, ReachVerdict.REACHABLE, run.steps());
  }

  /**
   * Lists every pair of labels that two threads can be at together, with one search per two
   * threads.
   *
   * @throws ReachRefusal if there are not two threads, or one breaks the discipline
   */
  public static AllPairsCertificate solveAll(AllPairsCertificate.Problem problem, Budget budget) {
    List<ThreadGraph> graphs =
        ThreadProgram.ofThreads(problem.program()).stream()
            .map(c -> new ThreadGraph(c, budget))
            .toList();
    if (graphs.size() < 2) {
      throw new ReachRefusal("a pair needs two threads, and the program has " + graphs.size());
    }
    List<LabelPair> pairs = new ArrayList<>();
    List<TwoThreads> witnesses = new ArrayList<>();
    for (int i = 0; i < graphs.size(); i++) {
      for (int j = i + 1; j < graphs.size(); j++) {
        witnesses.add(listPairs(TwoSides.of(graphs.get(i), graphs.get(j), budget), pairs, budget));
      }
    }
    return new AllPairsCertificate(
        problem,
        new AllPairsCertificate.Verdict(pairs),
        new AllPairsCertificate.Witness(witnesses));
  }

  private static TwoThreads listPairs(TwoSides sides, List<LabelPair> pairs, Budget budget) {
    PairSearch search = new PairSearch(sides, budget);
    search.exhaust();
    RunTree runs = new RunTree(sides, search, budget);
    Map<Location, BitSet> secondLocations = locations(sides.graph(1));
    for (Map.Entry<Location, BitSet> a : locations(sides.graph(0)).entrySet()) {
      for (Map.Entry<Location, BitSet> b : secondLocations.entrySet()) {
        Optional<Pair> goal = search.known(a.getValue(), b.getValue());
        if (goal.isPresent()) {
          runs.reach(goal.get());
          pairs.add(new LabelPair(a.getKey(), b.getKey()));
        }
      }
    }
    return new TwoThreads(runs.steps(), runs.after(), ClosedSets.of(sides, search, budget));
  }

  private static Map<Location, BitSet> locations(ThreadGraph graph) {
    Map<Location, BitSet> locations = new LinkedHashMap<>();
    String thread = graph.code().thread();
    graph.statesByLabel().forEach((label, at) -> locations.put(new Location(thread, label), at));
    return locations;
  }

  private static List<BitSet> lockSets(ThreadGraph graph, BitSet states) {
    return states.stream().mapToObj(graph::held).distinct().toList();
  }

  private static boolean alwaysShareLock(List<BitSet> first, List<BitSet> second) {
    return first.stream().allMatch(own -> second.stream().allMatch(own::intersects));
  }

  private static ThreadProgram threadAt(List<ThreadProgram> threads, Location location) {
    for (ThreadProgram thread : threads) {
      if (thread.thread().equals(location.thread())) {
        if (!thread.labels().contains(location.label())) {
          String where = location.thread() + " or in a procedure that it calls";
          throw new ReachRefusal(
              "there is no label '" + location.label() + "' in " + where + known(thread.labels()));
        }
        return thread;
      }
    }
    List<String> names = threads.stream().map(ThreadProgram::thread).toList();
    throw new ReachRefusal("there is no thread " + location.thread() + known(names));
  }

  private static String known(Collection<String> names) {
    return names.isEmpty()
        ? ""
        : "; choose from " + StringUtils.abbreviate(String.join(", ", names), 200);
  }
}
