package org.tracecert.engines.programs;

import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.Residual;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.engines.programs.ConfigurationSearch.Node;
import org.tracecert.kernel.reordering.Program;
import org.tracecert.kernel.reordering.Step;

/** Writes down a finished search: the runs to its final states, and its configurations. */
final class ProgramWitnessWriter {

  private final ConfigurationSearch search;
  private final List<RunStep> steps = new ArrayList<>();
  private final IdentityHashMap<Node, Integer> stepNumbers = new IdentityHashMap<>();
  private final List<Residual> residuals = new ArrayList<>();
  private final Object2IntMap<Program<WhileOperation>> rows = new Object2IntOpenHashMap<>();

  private ProgramWitnessWriter(ConfigurationSearch search) {
    this.search = search;
  }

  static ProgramWitness of(ConfigurationSearch search, boolean complete) {
    ProgramWitnessWriter witnesses = new ProgramWitnessWriter(search);
    if (search.failure != null) {
      return new ProgramWitness(witnesses.steps, new int[0], null, witnesses.runTo(search.failure));
    }
    int[] runs = search.finals.values().stream().mapToInt(witnesses::runTo).toArray();
    return new ProgramWitness(witnesses.steps, runs, complete ? witnesses.closedSet() : null);
  }

  /** Adds the steps to a node that no earlier run has, and gives the number of the last. */
  private int runTo(Node end) {
    Deque<Node> missing = new ArrayDeque<>();
    for (Node node = end;
        node.parent != null && !stepNumbers.containsKey(node);
        node = node.parent) {
      missing.push(node);
    }
    for (Node node : missing) {
      Node parent = Objects.requireNonNull(node.parent);
      Step<VariableValues, WhileOperation> step = search.stepTo(node, parent);
      WhileOperation operation = step.instruction();
      stepNumbers.put(node, steps.size());
      steps.add(
          new RunStep(
              stepNumbers.getOrDefault(parent, RunStep.START),
              node.position,
              operation.facts().index,
              operation.isCommit(),
              operation.value(parent.state),
              step.overtaken().instructions().stream()
                  .mapToInt(passed -> passed.facts().index)
                  .toArray(),
              operation.pickedCell(parent.state),
              node.way == 0 ? null : node.way));
    }
    return stepNumbers.getOrDefault(end, RunStep.START);
  }

  private ConfigurationSet closedSet() {
    int variables = search.nodes.get(0).state.size();
    Object2IntMap<BigInteger> values = new Object2IntLinkedOpenHashMap<>();
    int[][] configurations =
        new int[search.nodes.size()][ConfigurationSet.FIRST_VARIABLE + variables];
    for (int i = 0; i < configurations.length; i++) {
      Node node = search.nodes.get(i);
      configurations[i][0] = row(node.control.program());
      configurations[i][1] = node.pivot;
      for (int variable = 0; variable < variables; variable++) {
        BigInteger value = node.state.get(variable);
        values.putIfAbsent(value, values.size());
        configurations[i][ConfigurationSet.FIRST_VARIABLE + variable] = values.getInt(value);
      }
    }
    return new ConfigurationSet(residuals, List.copyOf(values.keySet()), configurations);
  }

  private int row(Program<WhileOperation> program) {
    int known = rows.getOrDefault(program, -1);
    if (known >= 0) {
      return known;
    }
    Residual residual =
        switch (program.kind()) {
          case FAIL -> new Residual.Fail();
          case SKIP -> new Residual.Skip();
          case INSTRUCTION -> leaf(program.instruction());
          case SEQUENCE -> new Residual.Sequence(row(program.left()), row(program.right()));
          case CHOICE -> new Residual.Choice(row(program.left()), row(program.right()));
          case PARALLEL -> new Residual.Parallel(row(program.left()), row(program.right()));
          case STAR -> new Residual.Repeat(row(program.left()));
        };
    rows.put(program, residuals.size());
    residuals.add(residual);
    return residuals.size() - 1;
  }

  private static Residual leaf(WhileOperation operation) {
    int index = operation.facts().index;
    ArmNotes notes = operation.notes();
    if (operation.fixed() != null) {
      return new Residual.Commit(index, operation.fixed(), operation.cell());
    }
    return notes.equals(ArmNotes.NONE)
        ? new Residual.Do(index)
        : new Residual.Constrained(index, notes.same(), notes.different());
  }
}
