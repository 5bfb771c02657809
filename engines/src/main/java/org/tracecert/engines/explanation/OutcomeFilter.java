package org.tracecert.engines.explanation;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Operator;

/** Keeps only those candidates of a test that run to their end, and have an outcome there. */
final class OutcomeFilter {
  private final RelationalProblem problem;
  private final List<ValueTerm> values;

  private OutcomeFilter(RelationalProblem problem) {
    this.problem = problem;
    this.values = new ArrayList<>(problem.program().values());
  }

  static EventProgram program(RelationalProblem problem, Proposition outcome) {
    OutcomeFilter filter = new OutcomeFilter(problem);
    List<Exclusion> exclusions = new ArrayList<>();
    for (Exclusion exclusion : problem.program().exclusions()) {
      exclusions.add(new Exclusion(Cause.REJECTED, exclusion.condition(), exclusion.reason()));
    }
    int otherOutcome = filter.not(filter.holds(outcome));
    exclusions.add(new Exclusion(Cause.REJECTED, otherOutcome, "it has another outcome"));
    return new EventProgram(
        filter.values, problem.program().events(), problem.program().edges(), exclusions);
  }

  private int holds(Proposition proposition) {
    if (proposition instanceof Proposition.Is is) {
      return apply(Operator.EQUAL, place(is.place()), constant(is.value()));
    } else if (proposition instanceof Proposition.Same same) {
      return apply(Operator.EQUAL, place(same.left()), place(same.right()));
    } else if (proposition instanceof Proposition.Not not) {
      return not(holds(not.operand()));
    } else if (proposition instanceof Proposition.And and) {
      return join(and.operands(), true);
    } else if (proposition instanceof Proposition.Or or) {
      return join(or.operands(), false);
    }
    Proposition.Implies implies = (Proposition.Implies) proposition;
    return join(List.of(new Proposition.Not(implies.premise()), implies.conclusion()), false);
  }

  private int join(List<Proposition> operands, boolean all) {
    int joined = constant(all ? 1 : 0);
    for (Proposition operand : operands) {
      joined = apply(all ? Operator.AND : Operator.OR, joined, holds(operand));
    }
    return joined;
  }

  private int place(int place) {
    return problem.observed().get(place).value();
  }

  private int not(int condition) {
    return apply(Operator.EQUAL, condition, constant(0));
  }

  private int constant(long value) {
    return add(new ValueTerm.Constant(value));
  }

  private int apply(Operator operator, int left, int right) {
    return add(new ValueTerm.Apply(operator, left, right));
  }

  private int add(ValueTerm term) {
    values.add(term);
    return values.size() - 1;
  }
}
