package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;

/** Checks that a user's relation is a semicommutation on the instructions of its program. */
final class RelationRules {

  private RelationRules() {}

  static void check(ProgramProblem problem, List<InstructionPair> relation) {
    require(problem.model() == ReorderingModel.SC, "relation-model", "a relation relaxes only sc");
    int count = problem.instructions().size();
    boolean assertions = problem.hasAssertions();
    Set<InstructionPair> seen = new HashSet<>();
    for (InstructionPair pair : relation) {
      require(
          Math.min(pair.earlier(), pair.later()) >= 0
              && Math.max(pair.earlier(), pair.later()) < count
              && pair.earlier() != pair.later()
              && seen.add(pair),
          "relation-pair",
          "(%s, %s) is no new pair of two instructions",
          pair.earlier(),
          pair.later());
      // Otherwise an assertion could fail on the strength of a branch that is never taken.
      WhileInstruction earlier = problem.instructions().get(pair.earlier());
      require(
          !(assertions
              && (earlier instanceof WhileInstruction.Test
                  || earlier instanceof WhileInstruction.Atomic)),
          "relation-speculation",
          "in a program with assertions, instruction %s can block and is overtaken",
          pair.earlier());
    }
  }
}
