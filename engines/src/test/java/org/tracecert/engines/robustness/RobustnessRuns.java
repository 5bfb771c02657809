package org.tracecert.engines.robustness;

import java.util.Set;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.formats.robustness.TrencherReader;

/** The engine's answers for programs in Trencher's format. */
public final class RobustnessRuns {
  private RobustnessRuns() {}

  public static ProgramFile file(String text) {
    return TrencherReader.read(Input.ofText("program", text));
  }

  public static RobustnessProblem problem(Buffering model, String text) {
    return new RobustnessProblem(model, file(text).program());
  }

  public static RobustnessCertificate decide(Buffering model, String text) {
    return RobustnessEngine.decide(problem(model, text), Budget.unlimited());
  }

  public static FencesCertificate repair(Buffering model, String text) {
    return RobustnessEngine.fences(problem(model, text), Budget.unlimited());
  }

  public static RobustnessCertificate tso(String text) {
    return decide(Buffering.TSO, text);
  }

  public static RobustnessCertificate explore(RobustnessProblem problem) {
    Evidence evidence = MachineExploration.of(problem, Set.of(), Budget.unlimited());
    return new RobustnessCertificate(
        problem, evidence instanceof Violation ? Verdict.NOT_ROBUST : Verdict.ROBUST, evidence);
  }
}
