package org.tracecert.agda.programs;

import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;

/** The models and instructions that {@code Programs.agda} defines. */
final class AgdaFragment {

  private AgdaFragment() {}

  /** Gives no opinion on a problem that Agda would take for another. */
  static void require(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    unless(problem.model() != ReorderingModel.ARMV8, "the model armv8");
    unless(problem.relation() == null, "a user's relation");
    unless(certificate.verdict().outcome() != ProgramVerdict.Outcome.FAILED, "assertions");
    problem.instructions().forEach(AgdaFragment::instruction);
  }

  private static void instruction(WhileInstruction instruction) {
    unless(!(instruction instanceof WhileInstruction.Assert), "assertions, arrays or locks");
    unless(!(instruction instanceof WhileInstruction.Atomic), "atomic operations");
    unless(!(instruction instanceof WhileInstruction.Barrier), "ARMv8's barriers");
    if (instruction instanceof WhileInstruction.Assign assign) {
      unless(assign.subscript() == null && plain(assign.value()), "arrays");
    } else if (instruction instanceof WhileInstruction.Test test) {
      unless(plain(test.condition()), "arrays");
    } else if (instruction instanceof WhileInstruction.Load load) {
      unless(load.subscript() == null, "arrays");
      unless(load.ordering() == null, "acquiring loads");
    } else if (instruction instanceof WhileInstruction.Store store) {
      unless(store.subscript() == null && plain(store.value()), "arrays");
      unless(store.ordering() == null, "releasing stores");
    }
  }

  private static boolean plain(Formula formula) {
    if (formula instanceof Formula.Binary binary) {
      return plain(binary.left()) && plain(binary.right());
    }
    return formula instanceof Formula.Not not
        ? plain(not.operand())
        : !(formula instanceof Formula.Element);
  }

  private static void unless(boolean defined, String what) {
    if (!defined) {
      throw new NoOpinion("the Agda library does not define " + what);
    }
  }
}
