package org.tracecert.engines.programs;

import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.kernel.reordering.MemoryModel;
import org.tracecert.kernel.reordering.Program;
import org.tracecert.kernel.reordering.Semantics;
import org.tracecert.kernel.reordering.Step;

/** Breadth-first search of the configurations, so each final state gets a shortest run. */
final class ConfigurationSearch {

  /** The most nodes by which programs exceed twice the first one, counted by {@link #grow}. */
  private static final long MAX_GROWTH = 10_000_000;

  private static final long MAX_IN_ORDER = 20_000;

  private static final String GROWTH =
      "the limit on waiting instructions was reached: a loop keeps running ahead of them";

  /** Which steps to follow. */
  enum Mode {
    ALL,
    REDUCED,
    /** Only steps that need not overtake. This finds plainer runs, and may miss states. */
    IN_ORDER
  }

  /** What is left to run, with the steps to follow. There is one object for equal programs. */
  record Control(Program<WhileOperation> program, PivotReduction.Plan plan) {}

  /** A configuration, and the last step of the best run to it. */
  static final class Node {
    final Control control;
    final VariableValues state;
    @Nullable Node parent;
    int position;
    private int length;
    private int overtakings;

    Node(Control control, VariableValues state) {
      this.control = control;
      this.state = state;
    }

    /** Among the shortest runs, keeps one in which the fewest steps overtake. */
    private void offer(Node from, Step<VariableValues, WhileOperation> step, boolean first) {
      int cost = from.overtakings + (step.overtaken().nullable() ? 0 : 1);
      if (first || (length == from.length + 1 && cost < overtakings)) {
        parent = from;
        position = step.position();
        length = from.length + 1;
        overtakings = cost;
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node that
          && control.program().equals(that.control.program())
          && state.equals(that.state);
    }

    @Override
    public int hashCode() {
      return control.program().hashCode() + state.hashCode();
    }
  }

  final List<Node> nodes = new ArrayList<>();
  final SortedMap<VariableValues, Node> finals = new TreeMap<>();

  private final MemoryModel<VariableValues, WhileOperation> model;
  private final Semantics<VariableValues, WhileOperation> semantics;
  private final Mode mode;
  private final Budget budget;
  private final Map<Program<WhileOperation>, Control> controls = new HashMap<>();
  private final ObjectOpenHashSet<Node> seen = new ObjectOpenHashSet<>();
  private final Set<Program<WhileOperation>> grown = new HashSet<>();
  private int usualNodes;
  private long growth;
  private @Nullable String limit;

  ConfigurationSearch(MemoryModel<VariableValues, WhileOperation> model, Mode mode, Budget budget) {
    this.model = model;
    this.semantics = new Semantics<>(model);
    this.mode = mode;
    this.budget = budget;
  }

  /** Explores, and names the limit if one has kept a configuration out. */
  Optional<String> explore(Program<WhileOperation> program, VariableValues state) {
    usualNodes = 2 * program.nodes();
    try {
      visit(program, state);
      for (int next = 0; next < nodes.size(); next++) {
        expand(nodes.get(next));
      }
    } catch (LimitReached reached) {
      limit = reached.getMessage();
    }
    seen.clear();
    controls.clear();
    grown.clear();
    return Optional.ofNullable(limit);
  }

  /**
   * A pivot goes first even where that overtakes for nothing. So where a small search reaches a
   * final state in program order, its run is taken instead.
   */
  void preferRunsInOrder() {
    if (finals.values().stream().anyMatch(end -> end.overtakings > 0)) {
      ConfigurationSearch plain =
          new ConfigurationSearch(model, Mode.IN_ORDER, new Budget(null, MAX_IN_ORDER));
      plain.explore(nodes.get(0).control.program(), nodes.get(0).state);
      finals.replaceAll((state, end) -> plain.finals.getOrDefault(state, end));
    }
  }

  /** The step from a node's parent to the node. */
  Step<VariableValues, WhileOperation> stepTo(Node node, Node parent) {
    BitSet position = new BitSet();
    position.set(node.position);
    return semantics.steps(parent.state, parent.control.program(), position).get(0);
  }

  private void expand(Node node) {
    Control control = node.control;
    List<Step<VariableValues, WhileOperation>> steps =
        semantics.steps(node.state, control.program(), control.plan().positions());
    grow(control.program(), steps.size());
    for (Step<VariableValues, WhileOperation> step : steps) {
      budget.tick();
      if (node.state.evaluate(step.instruction().source).bitLength() > ProgramProblem.MAX_BITS) {
        limit = "a value is past the limit of " + ProgramProblem.MAX_BITS + " bits";
      } else if (step.rest().nodes() > ProgramProblem.MAX_NODES) {
        limit = GROWTH;
      } else if (mode != Mode.IN_ORDER || step.overtaken().nullable()) {
        int known = nodes.size();
        visit(step.rest(), step.state()).offer(node, step, nodes.size() > known);
      }
    }
  }

  /**
   * Each step copies the program, so a program that has grown counts once for each of its steps.
   */
  private void grow(Program<WhileOperation> program, int steps) {
    if (program.nodes() > usualNodes && grown.add(program)) {
      growth += (long) (program.nodes() - usualNodes) * Math.max(1, steps);
    }
    if (growth > MAX_GROWTH) {
      throw new LimitReached(GROWTH);
    }
  }

  /** The one node for a configuration, which is queued if it is new. */
  private Node visit(Program<WhileOperation> program, VariableValues state) {
    int known = seen.size();
    Node node =
        seen.addOrGet(new Node(controls.computeIfAbsent(program, p -> control(p, state)), state));
    if (seen.size() > known) {
      budget.visit();
      nodes.add(node);
      if (program.nullable()) {
        finals.putIfAbsent(state, node);
      }
    }
    return node;
  }

  /** No model here has a relation that depends on the state, so a plan serves every state. */
  private Control control(Program<WhileOperation> program, VariableValues anyState) {
    return new Control(
        program,
        switch (mode) {
          case ALL -> PivotReduction.Plan.everything(program);
          case REDUCED ->
              PivotReduction.plan(
                  program, (earlier, later) -> model.mayOvertake(anyState, earlier, later));
          case IN_ORDER -> PivotReduction.plan(program, (earlier, later) -> false);
        });
  }
}
