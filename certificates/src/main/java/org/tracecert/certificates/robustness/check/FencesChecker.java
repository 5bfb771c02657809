package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.check.WellFormedProgram.inRange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.FencesCertificate.Bound;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram.Code;

/** Checks that fences make a program robust, and that no fewer do. */
final class FencesChecker {
  private FencesChecker() {}

  static String check(FencesCertificate certificate) {
    RobustnessProblem problem = certificate.problem();
    WellFormedProgram.check(problem.program());
    List<Place> fences = certificate.verdict().fences();
    List<Code> threads = problem.program().threads();
    for (Place fence : fences) {
      inRange(fence.thread(), threads.size(), "thread");
      inRange(fence.state(), threads.get(fence.thread()).states().size(), "state");
    }
    require(
        fences.equals(List.copyOf(new TreeSet<>(fences))),
        "order",
        "the fences are not in rising order");
    long needed = lowerBound(problem, certificate.witness().bounds());
    require(
        needed == fences.size(),
        "smallest",
        "%s fences are listed, and %s shown to be needed",
        fences.size(),
        needed);
    require(
        (certificate.witness().repaired() == null) != (certificate.witness().explored() == null),
        "one-set",
        "the witness needs exactly one of repaired and explored");
    RobustnessChecker.checkSet(problem, new HashSet<>(fences), certificate.witness().set());
    return RobustnessWording.statement(certificate);
  }

  /** Bounds add up, since no fence counts towards two of them. */
  private static long lowerBound(RobustnessProblem problem, List<Bound> bounds) {
    Set<Place> taken = new HashSet<>();
    long needed = 0;
    for (Bound bound : bounds) {
      List<SortedSet<Place>> stoppers =
          bound.violations().stream()
              .map(violation -> ViolationRules.check(problem, violation))
              .toList();
      require(
          stoppers.stream().allMatch(places -> Collections.disjoint(taken, places)),
          "disjoint",
          "one fence stops violations of two groups");
      stoppers.forEach(taken::addAll);
      checkSplits(bound, stoppers);
      needed += bound.fences();
    }
    return needed;
  }

  private static void checkSplits(Bound bound, List<SortedSet<Place>> stoppers) {
    require(bound.fences() > 0, "positive", "a group needs %s fences", bound.fences());
    List<Case> cases = new ArrayList<>(List.of(new Case(null, null, 0)));
    for (int i = 0; i < cases.size(); i++) {
      require(cases.size() <= bound.splits().length, "cases", "a case has no violation");
      inRange(bound.splits()[i], stoppers.size(), "violation");
      Case current = cases.get(i);
      SortedSet<Place> places = stoppers.get(bound.splits()[i]);
      require(!current.meets(places), "unstopped", "the fences of case %s stop its violation", i);
      if (current.size() + 1 < bound.fences()) {
        places.forEach(place -> cases.add(new Case(current, place, current.size() + 1)));
      }
    }
    require(cases.size() == bound.splits().length, "cases", "a violation has no case");
  }

  /** A set of fences: those of the parent, and one more. */
  private record Case(@Nullable Case parent, @Nullable Place added, int size) {
    boolean meets(Set<Place> places) {
      for (Case part = this; part != null && part.added != null; part = part.parent) {
        if (places.contains(part.added)) {
          return true;
        }
      }
      return false;
    }
  }
}
