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
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.kernel.reordering.Program;
import org.tracecert.kernel.reordering.Semantics;
import org.tracecert.kernel.reordering.Step;

/** Breadth-first search of the configurations, so each final state gets a shortest run. */
final class ConfigurationSearch {

  /** The most nodes by which programs exceed twice the first one, counted by {@link #grow}. */
  private static final long MAX_GROWTH = 10_000_000;

  private static final long MAX_SMALL_SEARCH = 20_000;

  private static final String GROWTH =
      "the limit on waiting instructions was reached: a loop keeps running ahead of them";

  /** Which steps to follow. */
  enum Mode {
    ALL(Integer.MAX_VALUE),
    REDUCED(Integer.MAX_VALUE),
    /** Only steps that need not overtake. This finds plainer runs, and may miss states. */
    IN_ORDER(0),
    /** Likewise, but a run may overtake once, or twice. Most failures need no more. */
    ONCE(1),
    TWICE(2);

    private final int overtakings;

    Mode(int overtakings) {
      this.overtakings = overtakings;
    }
  }

  /** What is left to run, with the steps to follow. There is one object for equal programs. */
  record Control(Program<WhileOperation> program, PivotReduction.Plan plan) {}

  /** A configuration, and the last step of the best run to it. */
  static final class Node {
    final Control control;
    final VariableValues state;
    @Nullable Node parent;
    int position;

    /** Which of the steps at that position it is. */
    int way;

    /** The pivot whose steps were followed from here. */
    int pivot;

    private boolean expanded;
    private int length;
    private int overtakings;

    Node(Control control, VariableValues state) {
      this.control = control;
      this.state = state;
    }

    /** Among the shortest runs, keeps one in which the fewest steps overtake. */
    private void offer(
        Node from, Step<VariableValues, WhileOperation> step, int stepWay, boolean first) {
      int cost = from.overtakings + (step.overtaken().nullable() ? 0 : 1);
      if (first || (length == from.length + 1 && cost < overtakings)) {
        parent = from;
        position = step.position();
        way = stepWay;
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

  /** The end of a run whose last step is an assertion that fails. The search stops there. */
  @Nullable Node failure;

  private final ProgramProblem problem;
  private final boolean assertions;
  private final ScModel model;
  private final Semantics<VariableValues, WhileOperation> semantics;
  private final Mode mode;
  private final Budget budget;
  private final Map<Program<WhileOperation>, Control> controls = new HashMap<>();
  private final ObjectOpenHashSet<Node> seen = new ObjectOpenHashSet<>();
  private final Set<Program<WhileOperation>> grown = new HashSet<>();
  private int usualNodes;
  private long growth;
  private @Nullable String limit;

  ConfigurationSearch(ProgramProblem problem, ScModel model, Mode mode, Budget budget) {
    this.problem = problem;
    this.assertions = problem.hasAssertions();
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
      for (int next = 0; next < nodes.size() && failure == null; next++) {
        expand(nodes.get(next));
      }
    } catch (LimitReached reached) {
      limit = reached.getMessage();
    }
    seen.clear();
    controls.clear();
    grown.clear();
    return failure == null ? Optional.ofNullable(limit) : Optional.empty();
  }

  /**
   * A pivot goes first even where that overtakes for nothing. So where a small search reaches a
   * final state in program order, its run is taken instead.
   */
  void preferRunsInOrder() {
    if (finals.values().stream().anyMatch(end -> end.overtakings > 0)) {
      ConfigurationSearch plain = small(problem, model, Mode.IN_ORDER);
      plain.explore(nodes.get(0).control.program(), nodes.get(0).state);
      finals.replaceAll((state, end) -> plain.finals.getOrDefault(state, end));
    }
  }

  /** A search that gives up soon. */
  static ConfigurationSearch small(ProgramProblem problem, ScModel model, Mode mode) {
    return new ConfigurationSearch(problem, model, mode, new Budget(null, MAX_SMALL_SEARCH));
  }

  /** The step from a node's parent to the node. */
  Step<VariableValues, WhileOperation> stepTo(Node node, Node parent) {
    BitSet position = new BitSet();
    position.set(node.position);
    return semantics.steps(parent.state, parent.control.program(), position).get(node.way);
  }

  /**
   * A failure need not wait for the pivot. So where there are assertions, a pivot that is stuck
   * gives way to that of another thread, and one that turns back is given up.
   */
  private void expand(Node node) {
    Program<WhileOperation> program = node.control.program();
    PivotReduction.Plan plan = node.control.plan();
    List<Step<VariableValues, WhileOperation>> steps = steps(node, plan.positions());
    if (assertions && steps.isEmpty() && plan.pivot() != ConfigurationSet.NO_PIVOT) {
      plan =
          PivotReduction.ofEachThread(program, model, mode != Mode.REDUCED).stream()
              .filter(other -> !steps(node, other.positions()).isEmpty())
              .findFirst()
              .orElseGet(() -> PivotReduction.Plan.everything(program));
      steps = steps(node, plan.positions());
    }
    node.expanded = true;
    node.pivot = plan.pivot();
    boolean progress = follow(node, steps);
    if (assertions && !progress && failure == null && node.pivot != ConfigurationSet.NO_PIVOT) {
      node.pivot = ConfigurationSet.NO_PIVOT;
      BitSet others = (BitSet) plan.positions().clone();
      others.flip(0, program.size());
      follow(node, steps(node, others));
    }
  }

  private List<Step<VariableValues, WhileOperation>> steps(Node node, BitSet positions) {
    return semantics.steps(node.state, node.control.program(), positions);
  }

  /** Makes the steps, and tells whether they all lead to nodes that still wait. */
  private boolean follow(Node node, List<Step<VariableValues, WhileOperation>> steps) {
    grow(node.control.program(), steps.size());
    boolean progress = true;
    int way = 0;
    for (int i = 0; i < steps.size() && failure == null; i++) {
      budget.tick();
      Step<VariableValues, WhileOperation> step = steps.get(i);
      way = i > 0 && steps.get(i - 1).position() == step.position() ? way + 1 : 0;
      boolean overtakes = !step.overtaken().nullable();
      if (!withinLimits(node, step) || (overtakes && node.overtakings >= mode.overtakings)) {
        progress = false;
      } else if (step.instruction().fails(node.state)) {
        failure = new Node(node.control, node.state);
        failure.offer(node, step, way, true);
      } else {
        int known = nodes.size();
        Node next = visit(step.rest(), step.state());
        next.offer(node, step, way, nodes.size() > known);
        progress &= !next.expanded;
      }
    }
    return progress;
  }

  private boolean withinLimits(Node node, Step<VariableValues, WhileOperation> step) {
    if (step.instruction().bits(node.state) > ProgramProblem.MAX_BITS) {
      limit = "a value is past the limit of " + ProgramProblem.MAX_BITS + " bits";
      return false;
    } else if (step.rest().nodes() > ProgramProblem.MAX_NODES) {
      limit = GROWTH;
      return false;
    }
    return true;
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
    Node node = seen.addOrGet(new Node(controls.computeIfAbsent(program, this::control), state));
    if (seen.size() > known) {
      budget.visit();
      nodes.add(node);
      if (program.nullable()) {
        finals.putIfAbsent(state.first(problem.variables().size()), node);
      }
    }
    return node;
  }

  private Control control(Program<WhileOperation> program) {
    return new Control(
        program,
        mode == Mode.ALL
            ? PivotReduction.Plan.everything(program)
            : PivotReduction.plan(program, model, mode != Mode.REDUCED));
  }
}
