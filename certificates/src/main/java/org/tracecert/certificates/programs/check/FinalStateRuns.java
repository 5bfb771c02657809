package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.check.WhileSemantics.Configuration;
import org.tracecert.certificates.programs.check.WhileTerm.Action;

/** Replays the tree of runs: every listed state is final, and the stated failure happens. */
final class FinalStateRuns {

  private FinalStateRuns() {}

  static void check(
      WhileSemantics machine,
      Allowance allowance,
      ProgramWitness witness,
      List<List<BigInteger>> states) {
    RunProof<Configuration> runs = new RunProof<>(machine.start);
    Integer failure = witness.failure();
    require(
        failure == null || (0 <= failure && failure < witness.steps().size()),
        "failure-step",
        "the failure is no step");
    for (RunStep claimed : witness.steps()) {
      require(
          failure == null || claimed.after() != failure,
          "failure-last",
          "a run goes on after its failure");
      runs.extend(
          claimed.after(),
          (from, number) ->
              replay(machine, from, claimed, number, Objects.equals(failure, number)));
      allowance.keep((long) Integer.BYTES * machine.start.state().size());
    }
    require(witness.runs().length == states.size(), "run-count", "each state needs one run");
    for (int i = 0; i < states.size(); i++) {
      Configuration last = runs.after(witness.runs()[i]);
      require(last.program().nullable, "run-complete", "run %s stops before the program ends", i);
      require(
          machine.values(last).equals(states.get(i)),
          "run-state",
          "run %s ends in another state",
          i);
    }
  }

  private static Configuration replay(
      WhileSemantics machine, Configuration from, RunStep claimed, int number, boolean fails) {
    int position = claimed.position();
    require(
        0 <= position && position < from.program().size,
        "step-position",
        "step %s: there is no position %s",
        number,
        position);
    Action action = from.program().actionAt(position);
    List<WhileSemantics.Step> ways = machine.steps(from, position, action);
    int way = Objects.requireNonNullElse(claimed.way(), 0);
    require(
        0 <= way && way < ways.size(),
        "step-allowed",
        "step %s is blocked, or a failed test",
        number);
    WhileSemantics.Step step = ways.get(way);
    require(
        step.fails() == fails,
        "step-fails",
        "step %s is the stated failure or an assertion that fails, and not both",
        number);
    WhileSyntaxRules.requireSmall(step.value());
    int[] overtaken = step.overtaken().stream().mapToInt(Action::instruction).toArray();
    require(
        claimed.instruction() == action.instruction()
            && claimed.commit() == (action.buffered() != null)
            && claimed.value().equals(step.value())
            && Objects.equals(claimed.cell(), machine.cell(action, from.state()))
            && Arrays.equals(claimed.overtakes(), overtaken),
        "step-described",
        "step %s does not do what it says",
        number);
    return step.next();
  }
}
