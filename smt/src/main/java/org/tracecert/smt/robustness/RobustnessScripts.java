package org.tracecert.smt.robustness;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** The scripts for certificates of robustness and of fences. */
public final class RobustnessScripts {
  private static final int MAX_STATES = 5000;
  static final int MAX_ADDRESSES = 64;
  private static final int MAX_TRANSITIONS = 1000;
  private static final int MAX_STEPS = 1000;

  private RobustnessScripts() {}

  public static Script of(RobustnessCertificate certificate) {
    RobustnessProblem problem = certificate.problem();
    boolean robust = certificate.verdict() == RobustnessCertificate.Verdict.ROBUST;
    Unstatable.unless(
        robust != (certificate.witness() instanceof Violation),
        "the witness is for the other verdict");
    if (certificate.witness() instanceof Violation violation) {
      NamedTerms definitions = start("the computation is possible and has a happens-before cycle");
      return definitions.script().require(Terms.not(run(definitions, problem, violation).holds()));
    }
    NamedTerms definitions =
        start(
            "the set is an inductive invariant of the %s, with no cycle"
                .formatted(
                    certificate.witness() instanceof ClosedSet
                        ? "normal-form computations"
                        : "store-buffer machine"));
    return definitions
        .script()
        .require(failure(definitions, problem, Set.of(), certificate.witness()));
  }

  /** The solver looks for a smaller set of fences itself, and does not read the case splits. */
  public static Script of(FencesCertificate certificate) {
    RobustnessProblem problem = certificate.problem();
    List<Place> fences = certificate.verdict().fences();
    for (Place fence : fences) {
      Objects.checkIndex(
          fence.state(), problem.program().threads().get(fence.thread()).states().size());
    }
    NamedTerms definitions =
        start(
            "the set is an inductive invariant of the fenced program, with no cycle, and fewer fences leave a violation");
    List<String> failures = new ArrayList<>();
    failures.add(failure(definitions, problem, Set.copyOf(fences), certificate.witness().set()));
    SortedMap<Place, String> chosen = new TreeMap<>();
    List<String> stopped = new ArrayList<>();
    for (FencesCertificate.Bound bound : certificate.witness().bounds()) {
      for (Violation violation : bound.violations()) {
        ViolationTerms run = run(definitions, problem, violation);
        failures.add(Terms.not(run.holds()));
        List<String> stops = new ArrayList<>();
        run.stoppers()
            .forEach(
                (place, busy) ->
                    stops.add(
                        and(
                            busy,
                            chosen.computeIfAbsent(
                                place,
                                p ->
                                    definitions
                                        .script()
                                        .declare("fence" + chosen.size(), Script.BOOL)))));
        stopped.add(or(stops));
      }
    }
    failures.add(
        and(and(stopped), Words32.not(atLeast(definitions, chosen.values(), fences.size()))));
    return definitions.script().require(or(failures));
  }

  static Map<Integer, Integer> initialMemory(TransitionProgram program) {
    Map<Integer, Integer> memory = new TreeMap<>();
    for (TransitionProgram.Location location : program.locations()) {
      Unstatable.unless(
          memory.put(location.address(), location.initial()) == null,
          "two locations have the same address");
    }
    return memory;
  }

  /** Counts in unary, which solvers reason about far better than about sums of bit vectors. */
  private static String atLeast(NamedTerms definitions, Collection<String> tests, int count) {
    String[] reached = new String[count + 1];
    Arrays.setAll(reached, n -> Terms.bool(n == 0));
    for (String test : tests) {
      for (int n = count; n > 0; n--) {
        reached[n] = definitions.test(or(reached[n], and(test, reached[n - 1])));
      }
    }
    return reached[count];
  }

  private static NamedTerms start(String claim) {
    return new NamedTerms(new Script("QF_BV", Scope.whole(claim)));
  }

  private static ViolationTerms run(
      NamedTerms definitions, RobustnessProblem problem, Violation violation) {
    NoOpinion.requireAtMost(
        violation.computation().size(), MAX_STEPS, "Z3", "steps in a computation");
    return new ViolationTerms(definitions, problem, violation);
  }

  private static String failure(
      NamedTerms definitions, RobustnessProblem problem, Set<Place> fences, Evidence evidence) {
    int transitions =
        problem.program().threads().stream().mapToInt(code -> code.transitions().size()).sum();
    NoOpinion.requireAtMost(transitions, MAX_TRANSITIONS, "Z3", "transitions");
    if (evidence instanceof MachineStates machine) {
      NoOpinion.requireAtMost(machine.states().size(), MAX_STATES, "Z3", "states");
      return MachineInvariant.fails(definitions, problem, fences, machine);
    }
    ClosedSet set = (ClosedSet) evidence;
    NoOpinion.requireAtMost(set.rows().length, MAX_STATES, "Z3", "states");
    NoOpinion.requireAtMost(set.addresses().length, MAX_ADDRESSES, "Z3", "addresses");
    return new NormalFormInvariant(definitions, problem, fences, set).fails();
  }
}
