package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.Case.Contradiction;
import org.tracecert.certificates.litmus.Case.Cut;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Filtered;
import org.tracecert.certificates.litmus.Case.Intrusion;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;
import org.tracecert.certificates.litmus.legacy.check.ThreadPath.End;

/**
 * Checks a litmus certificate. Its case split covers every candidate execution, and each leaf shows
 * its candidates forbidden, impossible or left out, or is one allowed execution with a listed
 * state.
 */
public final class LitmusChecker {

  private static final String ARM_CONDITIONS =
      " (Arm's model as of herdtools7 7.58, where a store-exclusive to another address fails)";

  private final LitmusProblem problem;
  private final LitmusVerdict verdict;
  private final Map<String, Integer> locations = new HashMap<>();
  private final boolean[] reached;
  private long positive;
  private long negative;
  private long refuted;
  private boolean cut;

  private LitmusChecker(LitmusCertificate certificate) {
    this.problem = certificate.problem();
    this.verdict = certificate.verdict();
    this.reached = new boolean[verdict.states().size()];
    problem.locations().forEach(location -> locations.put(location.name(), locations.size()));
  }

  /** Returns in words what was verified, or throws what is wrong. */
  public static String check(LitmusCertificate certificate) {
    ProblemRules.check(certificate.problem());
    LitmusChecker checker = new LitmusChecker(certificate);
    CaseWalk.walk(certificate.problem(), certificate.witness(), checker::leaf);
    checker.checkVerdict();
    return checker.summary();
  }

  private void leaf(Candidate candidate, Case leaf) {
    if (leaf instanceof Allowed allowed) {
      allowed(candidate, allowed);
    } else if (leaf instanceof Filtered) {
      require(!passesFilter(finished(candidate)), "filtered", "the filter keeps a case");
    } else if (leaf instanceof Cut) {
      require(somePathEnds(candidate, End.CUT), "cut", "no path passes the bound on loops");
      cut = true;
    } else {
      refutation(candidate, leaf);
      refuted++;
    }
  }

  private void refutation(Candidate candidate, Case leaf) {
    if (leaf instanceof Cycle cycle) {
      Axioms.requireForbidden(candidate, cycle);
    } else if (leaf instanceof Intrusion intrusion) {
      Axioms.requireForbidden(candidate, intrusion);
    } else {
      int t = ((Contradiction) leaf).thread();
      require(
          0 <= t && t < candidate.threadCount() && new Valuation(problem, candidate).contradicts(t),
          "contradiction",
          "nothing takes thread %s off its path",
          t);
    }
  }

  private void allowed(Candidate candidate, Allowed allowed) {
    Valuation values = finished(candidate);
    Axioms.requireAllowed(candidate, allowed.run());
    for (int t = 0; t < candidate.threadCount(); t++) {
      require(!values.contradicts(t), "guards", "thread %s does not take its path", t);
    }
    require(passesFilter(values), "filter", "the filter rejects an execution");
    long[] state = state(problem.condition(), values);
    int index = allowed.state();
    require(
        0 <= index && index < reached.length && Arrays.equals(state, verdict.states().get(index)),
        "listed-state",
        "an allowed execution does not end in listed state %s",
        index);
    reached[index] = true;
    if (holds(problem.condition().proposition(), state)) {
      positive++;
    } else {
      negative++;
    }
  }

  /** The values of a candidate in which all is decided and every thread runs to its end. */
  private Valuation finished(Candidate candidate) {
    require(
        !somePathEnds(candidate, End.CUT) && !somePathEnds(candidate, End.STRAY),
        "finished",
        "a thread stops before its end");
    Axioms.requireOneSize(candidate);
    Valuation values = new Valuation(problem, candidate);
    boolean complete = values.isComplete();
    for (int e = 0; e < candidate.size(); e++) {
      complete &= candidate.choice(e) != Candidate.OPEN;
    }
    require(complete, "complete", "an execution leaves a source, a position or a value open");
    return values;
  }

  private static boolean somePathEnds(Candidate candidate, End end) {
    for (int t = 0; t < candidate.threadCount(); t++) {
      if (candidate.path(t).end() == end) {
        return true;
      }
    }
    return false;
  }

  private void checkVerdict() {
    Set<long[]> distinct = new TreeSet<>(Arrays::compare);
    for (int i = 0; i < reached.length; i++) {
      require(reached[i], "state-reached", "no execution ends in state %s", i);
      require(
          distinct.add(verdict.states().get(i)), "distinct-states", "state %s is listed twice", i);
    }
    require(
        positive == verdict.positive() && negative == verdict.negative(),
        "counts",
        "there are %s positive and %s negative executions",
        positive,
        negative);
    boolean ok =
        switch (problem.quantifier()) {
          case EXISTS -> positive > 0;
          case NOT_EXISTS -> positive == 0;
          case FORALL -> negative == 0;
        };
    require(ok == verdict.ok(), "ok", "the condition %s", ok ? "holds" : "does not hold");
    require(cut == verdict.loop(), "loop", "%s case passes the bound on loops", cut ? "a" : "no");
  }

  private String summary() {
    return "under "
        + problem.model().name().toLowerCase(Locale.ROOT)
        + (problem.model() == Model.ARMV8 ? ARM_CONDITIONS : "")
        + ", test "
        + Printable.quoted(problem.name())
        + " has exactly the listed final states ("
        + reached.length
        + "); executions that satisfy the axioms: "
        + (positive + negative)
        + "; refuted cases that cover all others: "
        + refuted
        + (cut
            ? "; executions that jump back more than "
                + problem.unroll()
                + " times to one instruction are left out"
            : "");
  }

  private long[] state(Condition condition, Valuation values) {
    return values.state(condition.places(), name -> Objects.requireNonNull(locations.get(name)));
  }

  private boolean passesFilter(Valuation values) {
    return holds(problem.filter().proposition(), state(problem.filter(), values));
  }

  private static boolean holds(Proposition proposition, long[] state) {
    if (proposition instanceof Is is) {
      return state[is.place()] == is.value();
    } else if (proposition instanceof Same same) {
      return state[same.left()] == state[same.right()];
    } else if (proposition instanceof Not not) {
      return !holds(not.operand(), state);
    } else if (proposition instanceof And and) {
      return !someIs(false, and.operands(), state);
    } else if (proposition instanceof Or or) {
      return someIs(true, or.operands(), state);
    }
    Implies implies = (Implies) proposition;
    return !holds(implies.premise(), state) || holds(implies.conclusion(), state);
  }

  private static boolean someIs(boolean truth, List<Proposition> operands, long[] state) {
    for (Proposition operand : operands) {
      if (holds(operand, state) == truth) {
        return true;
      }
    }
    return false;
  }
}
