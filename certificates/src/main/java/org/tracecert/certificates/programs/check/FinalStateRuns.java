package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.check.WhileSemantics.Configuration;
import org.tracecert.certificates.programs.check.WhileTerm.Action;

/** Replays the tree of runs: every listed state is final. */
final class FinalStateRuns {

  private FinalStateRuns() {}

  static void check(
      WhileSemantics machine,
      Allowance allowance,
      ProgramWitness witness,
      List<List<BigInteger>> states) {
    RunProof<Configuration> runs = new RunProof<>(machine.start);
    for (RunStep claimed : witness.steps()) {
      runs.extend(claimed.after(), (from, number) -> replay(machine, from, claimed, number));
      allowance.keep((long) Integer.BYTES * machine.start.state().size());
    }
    require(witness.runs().length == states.size(), "run-count", "each state needs one run");
    for (int i = 0; i < states.size(); i++) {
      Configuration last = runs.after(witness.runs()[i]);
      require(last.program().nullable, "run-complete", "run %s stops before the program ends", i);
      require(last.state().equals(states.get(i)), "run-state", "run %s ends in another state", i);
    }
  }

  private static Configuration replay(
      WhileSemantics machine, Configuration from, RunStep claimed, int number) {
    int position = claimed.position();
    require(
        0 <= position && position < from.program().size,
        "step-position",
        "step %s: there is no position %s",
        number,
        position);
    Action action = from.program().actionAt(position);
    WhileSemantics.Step step =
        machine
            .step(from, position, action)
            .orElseThrow(
                () -> reject("step-allowed", "step %s is blocked, or a failed test", number));
    WhileSyntaxRules.requireSmall(step.value());
    int[] overtaken = step.overtaken().stream().mapToInt(Action::instruction).toArray();
    require(
        claimed.instruction() == action.instruction()
            && claimed.commit() == (action.buffered() != null)
            && claimed.value().equals(step.value())
            && Arrays.equals(claimed.overtakes(), overtaken),
        "step-described",
        "step %s does not do what it says",
        number);
    return step.next();
  }
}
