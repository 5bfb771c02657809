package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.check.Machine.Configuration;
import org.tracecert.certificates.programs.check.Term.Action;

/** Replays the tree of runs: every listed state is final. */
final class Runs {

  private final Machine machine;
  private final Allowance allowance;
  private final List<Configuration> reached = new ArrayList<>();

  private Runs(Machine machine, Allowance allowance) {
    this.allowance = allowance;
    this.machine = machine;
  }

  static void check(
      Machine machine, Allowance allowance, ProgramWitness witness, List<List<BigInteger>> states) {
    Runs runs = new Runs(machine, allowance);
    witness.steps().forEach(runs::replay);
    require(witness.runs().length == states.size(), "run-count", "each state needs one run");
    for (int i = 0; i < states.size(); i++) {
      Configuration last = runs.after(witness.runs()[i]);
      require(last.program().nullable, "run-complete", "run %s stops before the program ends", i);
      require(last.state().equals(states.get(i)), "run-state", "run %s ends in another state", i);
    }
  }

  private void replay(RunStep claimed) {
    int number = reached.size();
    Configuration from = after(claimed.after());
    int position = claimed.position();
    require(
        0 <= position && position < from.program().size,
        "step-position",
        "step %s: there is no position %s",
        number,
        position);
    Action action = from.program().actionAt(position);
    Machine.Step step =
        machine
            .step(from, position, action)
            .orElseThrow(
                () -> reject("step-allowed", "step %s is blocked, or a failed test", number));
    WellFormed.requireSmall(step.value());
    int[] overtaken = step.overtaken().stream().mapToInt(Action::instruction).toArray();
    require(
        claimed.instruction() == action.instruction()
            && claimed.commit() == (action.buffered() != null)
            && claimed.value().equals(step.value())
            && Arrays.equals(claimed.overtakes(), overtaken),
        "step-described",
        "step %s does not do what it says",
        number);
    allowance.keep((long) Integer.BYTES * from.state().size());
    reached.add(step.next());
  }

  private Configuration after(int step) {
    require(
        RunStep.START <= step && step < reached.size(),
        "step-order",
        "step %s is not an earlier step",
        step);
    return step == RunStep.START ? machine.start : reached.get(step);
  }
}
