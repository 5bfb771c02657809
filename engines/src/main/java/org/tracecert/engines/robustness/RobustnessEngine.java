package org.tracecert.engines.robustness;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.FencesCertificate.Proof;
import org.tracecert.certificates.robustness.FencesCertificate.Repair;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** Answers whether store buffers can break a program, and where fences go. */
public final class RobustnessEngine {
  private RobustnessEngine() {}

  public static RobustnessCertificate decide(RobustnessProblem problem, Budget budget) {
    return decide(problem, false, budget);
  }

  /** With {@code allThreads}, the proof lets every thread delay stores, and is larger. */
  public static RobustnessCertificate decide(
      RobustnessProblem problem, boolean allThreads, Budget budget) {
    return decide(problem, RobustnessMethod.TWO_HEADS, allThreads, budget);
  }

  public static RobustnessCertificate decide(
      RobustnessProblem problem, RobustnessMethod method, boolean allThreads, Budget budget) {
    Evidence evidence = decision(problem, method, allThreads, budget).apply(Set.of());
    return new RobustnessCertificate(
        problem, evidence instanceof Violation ? Verdict.NOT_ROBUST : Verdict.ROBUST, evidence);
  }

  public static FencesCertificate fences(RobustnessProblem problem, Budget budget) {
    return fences(problem, false, budget);
  }

  public static FencesCertificate fences(
      RobustnessProblem problem, boolean allThreads, Budget budget) {
    return fences(problem, RobustnessMethod.TWO_HEADS, allThreads, budget);
  }

  /** Tries a smallest set that stops the violations found so far, until no violation is left. */
  public static FencesCertificate fences(
      RobustnessProblem problem, RobustnessMethod method, boolean allThreads, Budget budget) {
    Function<Set<Place>, Evidence> decision = decision(problem, method, allThreads, budget);
    HittingSets hitting = new HittingSets(budget);
    Map<SortedSet<Place>, Violation> violations = new LinkedHashMap<>();
    SortedSet<Place> fences = new TreeSet<>();
    try {
      Evidence evidence = decision.apply(fences);
      while (evidence instanceof Violation violation) {
        SortedSet<Place> stoppers =
            new Computation(problem.program(), violation.computation()).stoppers();
        violations.keySet().removeIf(earlier -> earlier.containsAll(stoppers));
        violations.put(stoppers, violation);
        fences = hitting.smallest(List.copyOf(violations.keySet()));
        evidence = decision.apply(fences);
      }
      List<FencesCertificate.Bound> bounds = hitting.bounds(violations);
      Proof proof =
          evidence instanceof MachineStates states
              ? new Proof(null, bounds, states)
              : new Proof((ClosedSet) evidence, bounds, null);
      return new FencesCertificate(problem, new Repair(List.copyOf(fences)), proof);
    } catch (LimitReached limit) {
      throw violations.isEmpty()
          ? limit
          : new LimitReached(
              limit.getMessage()
                  + " while looking for fences; without --fences the verdict is not-robust");
    }
  }

  /** What the method says of the program with any set of added fences. */
  private static Function<Set<Place>, Evidence> decision(
      RobustnessProblem problem, RobustnessMethod method, boolean allThreads, Budget budget) {
    RobustnessDecision twoHeads = new RobustnessDecision(problem, allThreads, budget);
    return switch (method) {
      case TWO_HEADS -> twoHeads::with;
      case THREE_HEADS -> new ThreeHeadedDecision(problem, twoHeads, budget)::with;
    };
  }
}
