package org.tracecert.engines.programs;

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
final class Search {

  /** The most nodes, over all programs met, by which they exceed twice the first one. */
  private static final long MAX_GROWTH = 5_000_000;

  private static final String GROWTH =
      "the limit on waiting instructions was reached: a loop keeps running ahead of them";

  /** What is left to run, with the steps to follow. There is one object for equal programs. */
  record Control(Program<Operation> program, Reduction.Plan plan) {}

  /** A configuration, and the step by which it was first reached. */
  static final class Node {
    final Control control;
    final Valuation state;
    final @Nullable Node parent;
    final int position;

    Node(Control control, Valuation state, @Nullable Node parent, int position) {
      this.control = control;
      this.state = state;
      this.parent = parent;
      this.position = position;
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
  final SortedMap<Valuation, Node> finals = new TreeMap<>();

  private final MemoryModel<Valuation, Operation> model;
  private final Semantics<Valuation, Operation> semantics;
  private final boolean reduce;
  private final Budget budget;
  private final Map<Program<Operation>, Control> controls = new HashMap<>();
  private final Set<Node> seen = new HashSet<>();
  private int usualNodes;
  private long growth;
  private @Nullable String limit;

  Search(MemoryModel<Valuation, Operation> model, boolean reduce, Budget budget) {
    this.model = model;
    this.semantics = new Semantics<>(model);
    this.reduce = reduce;
    this.budget = budget;
  }

  /** Explores, and names the limit if one has kept a configuration out. */
  Optional<String> explore(Program<Operation> program, Valuation state) {
    usualNodes = 2 * program.nodes();
    try {
      add(program, state, null, 0);
      for (int next = 0; next < nodes.size(); next++) {
        expand(nodes.get(next));
      }
    } catch (LimitReached reached) {
      limit = reached.getMessage();
    }
    seen.clear();
    controls.clear();
    return Optional.ofNullable(limit);
  }

  /** The step from a node's parent to the node. */
  Step<Valuation, Operation> stepTo(Node node, Node parent) {
    BitSet position = new BitSet();
    position.set(node.position);
    return semantics.steps(parent.state, parent.control.program(), position).get(0);
  }

  private void expand(Node node) {
    Control control = node.control;
    for (Step<Valuation, Operation> step :
        semantics.steps(node.state, control.program(), control.plan().positions())) {
      budget.tick();
      if (node.state.evaluate(step.instruction().source).bitLength() > ProgramProblem.MAX_BITS) {
        limit = "a value is past the limit of " + ProgramProblem.MAX_BITS + " bits";
      } else if (step.rest().nodes() > ProgramProblem.MAX_NODES) {
        limit = GROWTH;
      } else {
        add(step.rest(), step.state(), node, step.position());
      }
    }
  }

  private void add(
      Program<Operation> program, Valuation state, @Nullable Node parent, int position) {
    Node node =
        new Node(
            controls.computeIfAbsent(program, p -> control(p, state)), state, parent, position);
    if (seen.add(node)) {
      budget.visit();
      nodes.add(node);
      if (program.nullable()) {
        finals.putIfAbsent(state, node);
      }
    }
  }

  /** No model here has a relation that depends on the state, so a plan serves every state. */
  private Control control(Program<Operation> program, Valuation anyState) {
    growth += Math.max(0, program.nodes() - usualNodes);
    if (growth > MAX_GROWTH) {
      throw new LimitReached(GROWTH);
    }
    return new Control(
        program,
        reduce
            ? Reduction.plan(
                program, (earlier, later) -> model.mayOvertake(anyState, earlier, later))
            : Reduction.Plan.everything(program));
  }
}
