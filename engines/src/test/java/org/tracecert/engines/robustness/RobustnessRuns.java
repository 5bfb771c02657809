package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.IntExpression.Binary;
import org.tracecert.certificates.robustness.IntExpression.Constant;
import org.tracecert.certificates.robustness.IntExpression.Operator;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.TrencherTexts;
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

  /** Store buffering that gets to its cycle only if division rounds down. */
  public static RobustnessCertificate dividing() {
    int[][] cases = {
      {7, 2, 3, 1},
      {-7, 2, -4, 1},
      {-6, 3, -2, 0},
      {5, 0, 0, 5},
      {5, -2, 0, 5},
      {Integer.MIN_VALUE, 3, -715827883, 1}
    };
    IntExpression all = new Constant(1);
    for (int[] row : cases) {
      all = new Binary(Operator.AND, all, gives(Operator.DIVIDE, row[0], row[1], row[2]));
      all = new Binary(Operator.AND, all, gives(Operator.REMAINDER, row[0], row[1], row[3]));
    }
    String text = TrencherTexts.straight("noop; write 1 0; read r 1", "write 1 1; read r 0");
    List<Code> threads = file(text).program().threads();
    Code first = threads.get(0);
    List<Transition> transitions = new ArrayList<>(first.transitions());
    transitions.set(0, new Transition(0, 1, new TransitionInstruction.Check(all)));
    Code guarded = new Code(first.name(), first.states(), first.registers(), 0, transitions);
    TransitionProgram program = new TransitionProgram(List.of(guarded, threads.get(1)), List.of());
    return RobustnessEngine.decide(
        new RobustnessProblem(Buffering.TSO, program), Budget.unlimited());
  }

  private static IntExpression gives(Operator operator, int a, int b, int result) {
    IntExpression value = new Binary(operator, new Constant(a), new Constant(b));
    return new Binary(Operator.EQUAL, value, new Constant(result));
  }

  public static RobustnessCertificate explore(RobustnessProblem problem) {
    Evidence evidence = MachineExploration.of(problem, Set.of(), Budget.unlimited());
    return new RobustnessCertificate(
        problem, evidence instanceof Violation ? Verdict.NOT_ROBUST : Verdict.ROBUST, evidence);
  }
}
