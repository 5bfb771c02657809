package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.HashSet;
import java.util.List;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Variable;

/** The ranges and sizes that a problem has to respect. */
final class WellFormed {
  private final SchedulesProblem problem;

  private WellFormed(SchedulesProblem problem) {
    this.problem = problem;
  }

  static void check(SchedulesProblem problem) {
    int threads = problem.threads().size();
    require(
        threads >= 1 && threads <= Limits.THREADS,
        "problem-threads",
        "there are %s threads",
        threads);
    names(problem.resources().stream().map(Resource::name).toList());
    names(problem.variables().stream().map(Variable::name).toList());
    for (Resource resource : problem.resources()) {
      int units = resource.capacity();
      require(
          resource.isSignal() || units >= 1,
          "problem-capacity",
          "%s has no capacity",
          resource.name());
      require(
          !resource.isSignal() || (units >= 0 && units <= Limits.UNITS),
          "problem-units",
          "%s cannot start with %s units",
          resource.name(),
          units);
    }
    for (Variable variable : problem.variables()) {
      require(
          variable.low() <= variable.high(),
          "problem-initial",
          "%s has no initial value",
          variable.name());
    }
    require(
        problem.unroll() == null || problem.unroll() >= 0,
        "problem-unroll",
        "the number of rounds is negative");
    WellFormed rules = new WellFormed(problem);
    problem.threads().forEach(thread -> rules.term(thread, 1));
    problem.threads().forEach(thread -> UnitBalance.check(thread, problem.resources()));
  }

  private static void names(List<String> names) {
    require(
        names.size() <= Limits.NAMES && new HashSet<>(names).size() == names.size(),
        "problem-names",
        "names are repeated, or too many");
    require(
        names.stream().allMatch(name -> name.length() <= Limits.NAME_LENGTH),
        "problem-names",
        "a name is too long");
  }

  private void term(PvTerm term, int depth) {
    require(depth <= Limits.DEPTH, "problem-depth", "terms are nested too deeply");
    if (term instanceof PvTerm.Take take) {
      index(take.resource(), problem.resources());
    } else if (term instanceof PvTerm.Release release) {
      index(release.resource(), problem.resources());
    } else if (term instanceof PvTerm.Assign assign) {
      require(assign.divisor() > 0, "problem-divisor", "a divisor is not positive");
      index(assign.variable(), problem.variables());
      assign.summands().forEach(summand -> index(summand.variable(), problem.variables()));
    } else if (term instanceof PvTerm.Sequence sequence) {
      sequence.terms().forEach(part -> term(part, depth + 1));
    } else if (term instanceof PvTerm.Choice choice) {
      require(!choice.terms().isEmpty(), "problem-choice", "a choice has no alternative");
      choice.terms().forEach(part -> term(part, depth + 1));
    } else if (term instanceof PvTerm.Parallel parallel) {
      require(
          parallel.terms().size() <= Limits.THREADS,
          "problem-threads",
          "a fork has too many parts");
      parallel.terms().forEach(part -> term(part, depth + 1));
    } else {
      term(((PvTerm.Loop) term).body(), depth + 1);
    }
  }

  private static void index(int index, List<?> declared) {
    require(
        index >= 0 && index < declared.size(), "problem-index", "name %s is not declared", index);
  }
}
