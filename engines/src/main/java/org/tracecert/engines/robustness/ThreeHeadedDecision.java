package org.tracecert.engines.robustness;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.multiheaded.Language;

/**
 * Decides robustness by the theorem of the lecture notes: a program is robust exactly if, for each
 * cycle type, no word of the three-headed automaton has a cycle of that type.
 *
 * <p>A word is a violation, and so its own witness. The checker has no rule for three heads, so
 * where there is no word, the two-headed search is asked for a closed set that proves the verdict.
 */
record ThreeHeadedDecision(RobustnessProblem problem, RobustnessDecision prover, Budget budget) {

  Evidence with(Set<Place> fences) {
    Optional<Violation> violation = violation(problem, fences, budget);
    if (violation.isPresent()) {
      return violation.get();
    }
    Evidence proof = prover.with(fences);
    if (!(proof instanceof Violation)) {
      return proof;
    }
    if (ThreadFlow.of(problem.program()).stream().allMatch(ThreadFlow::locksOneAddress)) {
      throw new IllegalStateException("three heads miss a violation that two heads find");
    }
    throw new LimitReached(
        "three heads find no cycle, but they do not cover locked sections with several addresses, and the default method finds one");
  }

  /** Tries the shorter types first, and all of one length in one search. */
  static Optional<Violation> violation(
      RobustnessProblem problem, Set<Place> fences, Budget budget) {
    ThreeHeadedAutomaton automaton = new ThreeHeadedAutomaton(problem, fences, budget);
    int threads = problem.program().threads().size();
    if (IntStream.range(0, threads).noneMatch(automaton::mayReorder)) {
      return Optional.empty();
    }
    CycleTypes types = new CycleTypes(problem.program(), budget);
    for (int length = 2; length <= threads; length++) {
      // Edges between threads go forwards in the word, so some thread must lead a cycle backwards.
      List<List<Integer>> wanted =
          types.ofLength(length).stream()
              .filter(type -> type.stream().anyMatch(automaton::mayReorder))
              .toList();
      Optional<List<Step>> word =
          new Language<>(new CycleTypeProduct(automaton, types, wanted), budget).word();
      if (word.isPresent()) {
        return Optional.of(Computation.violation(problem.program(), word.get()).orElseThrow());
      }
    }
    return Optional.empty();
  }
}
