package org.tracecert.smt.programs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.Residual;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.programs.SymbolicResidual.Kind;

/**
 * A closed set as an inductive invariant: for each control, a predicate over the variables {@code
 * v0}, {@code v1}, … and the buffered values {@code q0}, {@code q1}, ….
 */
final class ClosedSetInvariant {

  private record Group(SymbolicResidual shape, int pivot) {}

  private final Script script;
  private final SymbolicEffects effects;
  private final PivotCommutation commutation;
  private final List<String> variables;
  private final Map<Group, List<String>> groups = new LinkedHashMap<>();
  private final Map<SymbolicResidual, String> predicates = new HashMap<>();

  /** Where there are assertions: for each control, the place of a member in the list. */
  private final Map<SymbolicResidual, String> places = new HashMap<>();

  ClosedSetInvariant(
      Script script,
      SymbolicEffects effects,
      int variableCount,
      boolean assertions,
      ConfigurationSet closed) {
    this.script = script;
    this.effects = effects;
    this.commutation = new PivotCommutation(script, effects, variableCount);
    this.variables = IntStream.range(0, variableCount).mapToObj(i -> "v" + i).toList();
    List<SymbolicResidual> controls = new ArrayList<>();
    closed.residuals().forEach(row -> controls.add(control(row, controls)));
    Map<SymbolicResidual, List<String>> members = new LinkedHashMap<>();
    Map<SymbolicResidual, List<String>> numbered = new HashMap<>();
    for (int number = 0; number < closed.configurations().length; number++) {
      int[] row = closed.configurations()[number];
      SymbolicResidual control = controls.get(row[0]);
      SymbolicResidual shape = control.shape();
      List<String> state =
          Arrays.stream(row)
              .skip(ConfigurationSet.FIRST_VARIABLE)
              .mapToObj(closed.values()::get)
              .map(Terms::number)
              .toList();
      String member = same(arguments(variables, shape), arguments(state, control));
      members.computeIfAbsent(shape, unused -> new ArrayList<>()).add(member);
      numbered
          .computeIfAbsent(shape, unused -> new ArrayList<>())
          .add(Terms.ite(member, Terms.number(number), "0"));
      groups.computeIfAbsent(new Group(shape, row[1]), unused -> new ArrayList<>()).add(member);
    }
    Set<String> symbols = new LinkedHashSet<>();
    members.forEach(
        (shape, cases) -> {
          List<String> names = arguments(variables, shape);
          symbols.addAll(names);
          List<Script.Parameter> parameters =
              names.stream().map(name -> new Script.Parameter(name, Script.INT)).toList();
          predicates.put(
              shape,
              script.define(
                  "invariant" + predicates.size(), parameters, Script.BOOL, Terms.or(cases)));
          if (assertions) {
            String place = Terms.sum(numbered.getOrDefault(shape, List.of()));
            places.put(
                shape, script.define("place" + places.size(), parameters, Script.INT, place));
          }
        });
    symbols.forEach(symbol -> script.declare(symbol, Script.INT));
  }

  /** That two lists of terms are equal. */
  static String same(List<String> left, List<String> right) {
    Unstatable.unless(
        left.size() == right.size(), "a state does not give one value to each variable");
    return Terms.and(
        IntStream.range(0, left.size())
            .mapToObj(i -> Terms.equal(left.get(i), right.get(i)))
            .toList());
  }

  /**
   * True if the start is outside, a step leads outside or fails, or a final state inside is not
   * listed.
   */
  List<String> failures(SymbolicResidual program, List<String> initial, List<List<String>> listed) {
    String isListed =
        script.define(
            "listed",
            Script.BOOL,
            Terms.or(listed.stream().map(state -> same(variables, state)).toList()));
    List<String> failures = new ArrayList<>(List.of(Terms.not(holds(program, initial))));
    groups.forEach(
        (group, cases) -> {
          List<String> ways = escapes(group);
          if (group.shape().nullable()) {
            ways.add(Terms.not(isListed));
          }
          failures.add(Terms.and(Terms.or(cases), Terms.or(ways)));
        });
    failures.add(commutation.failure());
    return failures;
  }

  private List<String> escapes(Group group) {
    List<SymbolicStep> transitions = SymbolicStep.from(group.shape(), variables, effects);
    if (group.pivot() != ConfigurationSet.NO_PIVOT) {
      transitions =
          commutation.positions(group.shape(), group.pivot()).stream()
              .map(transitions::get)
              .toList();
    }
    List<String> escapes = new ArrayList<>();
    List<String> enabled = new ArrayList<>();
    boolean mustProgress = !places.isEmpty() && group.pivot() != ConfigurationSet.NO_PIVOT;
    for (SymbolicStep step : transitions) {
      if (!step.blocked()) {
        List<String> next = effects.after(step.leaf(), step.value(), variables);
        String inside = holds(step.rest(), next);
        String onward =
            mustProgress
                ? Terms.less(place(group.shape(), variables), place(step.rest(), next))
                : Terms.TRUE;
        String guard = effects.guard(step.leaf(), variables);
        escapes.add(Terms.and(guard, Terms.not(Terms.and(inside, onward))));
        escapes.add(effects.fails(step.leaf(), variables));
        enabled.add(guard);
      }
    }
    if (mustProgress) {
      escapes.add(Terms.not(Terms.or(enabled)));
    }
    return escapes;
  }

  private String place(SymbolicResidual control, List<String> state) {
    String function = places.get(control.shape());
    return function == null ? "0" : Terms.apply(function, arguments(state, control));
  }

  private String holds(SymbolicResidual control, List<String> state) {
    String predicate = predicates.get(control.shape());
    return predicate == null ? Terms.FALSE : Terms.apply(predicate, arguments(state, control));
  }

  private static List<String> arguments(List<String> state, SymbolicResidual control) {
    return Stream.concat(state.stream(), control.buffer().stream()).toList();
  }

  private static SymbolicResidual control(Residual row, List<SymbolicResidual> earlier) {
    if (row instanceof Residual.Do one) {
      return SymbolicResidual.leaf(Kind.DO, one.instruction(), "");
    } else if (row instanceof Residual.Commit commit) {
      String cell = commit.cell() == null ? "" : Terms.number(commit.cell());
      return SymbolicResidual.commit(commit.instruction(), Terms.number(commit.value()), cell);
    } else if (row instanceof Residual.Constrained) {
      throw new IllegalArgumentException("only ARMv8 constrains an access");
    } else if (row instanceof Residual.Sequence pair) {
      return SymbolicResidual.of(
          Kind.SEQUENCE, earlier.get(pair.left()), earlier.get(pair.right()));
    } else if (row instanceof Residual.Choice pair) {
      return SymbolicResidual.of(Kind.CHOICE, earlier.get(pair.left()), earlier.get(pair.right()));
    } else if (row instanceof Residual.Parallel pair) {
      return SymbolicResidual.of(
          Kind.PARALLEL, earlier.get(pair.left()), earlier.get(pair.right()));
    } else if (row instanceof Residual.Repeat loop) {
      return SymbolicResidual.of(Kind.REPEAT, List.of(earlier.get(loop.body())));
    }
    return row instanceof Residual.Skip ? SymbolicResidual.SKIP : SymbolicResidual.FAIL;
  }
}
