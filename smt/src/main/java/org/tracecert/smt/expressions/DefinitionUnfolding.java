package org.tracecert.smt.expressions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Puts {@link DerivativeDefinitions} to a solver without recursion or quantifiers. A recursive
 * function becomes an uninterpreted one with a {@link RecursionLaw}, and this class runs a formula
 * to learn which instances of the laws the solver will need. Every instance is true, so a fault
 * here can lose a proof but not make one.
 */
final class DefinitionUnfolding {
  private static final int MOST_INSTANCES = 30_000;

  private record Constructor(String sort, List<String> fields) {}

  /** A constructor or a function with its arguments. Values are their names in the script. */
  private record Application(String head, List<String> arguments) {}

  /** The values of a body's parameters, and of the calls that it has made. */
  private record Frame(Map<String, String> parameters, IdentityHashMap<SExpression, String> calls) {
    Frame() {
      this(new HashMap<>(), new IdentityHashMap<>());
    }
  }

  private final Script script;
  private final Map<String, SExpression> functions = new HashMap<>();
  private final Map<String, RecursionLaw> laws = new HashMap<>();
  private final Map<String, Constructor> constructors = new HashMap<>();
  private final Map<Application, String> results = new HashMap<>();
  private final Map<String, Application> values = new HashMap<>();
  private int instances;

  /** {@code relation} defines {@code swaps}. */
  DefinitionUnfolding(Script script, String relation) {
    this.script = script;
    SExpression.parse(DerivativeDefinitions.DATATYPES).forEach(this::datatype);
    List<SExpression> definitions = SExpression.parse(relation + DerivativeDefinitions.FUNCTIONS);
    Map<String, String> recursive = new HashMap<>();
    for (SExpression definition : definitions) {
      if (definition.name(0).equals("define-fun-rec")) {
        List<String> sorts = definition.parameters().stream().map(Script.Parameter::sort).toList();
        recursive.put(
            script.declare(definition.name(1), sorts, definition.name(3)), definition.name(3));
      }
    }
    for (SExpression definition : definitions) {
      functions.put(definition.name(1), definition);
      if (recursive.containsKey(definition.name(1))) {
        laws.put(definition.name(1), new RecursionLaw(script, definition, recursive));
      } else {
        definition.defineIn(script);
      }
    }
  }

  /** Names the value of a constructor. */
  String construct(String constructor, String... arguments) {
    return construct(new Application(constructor, List.of(arguments)));
  }

  /** Asserts the instances that a closed term needs, and returns its value as a hint. */
  String unfold(String term) {
    return evaluate(SExpression.parse(term).get(0), new Frame());
  }

  private void datatype(SExpression sort) {
    script.datatype(sort.name(0), sort.arguments().stream().map(SExpression::toString).toList());
    for (SExpression constructor : sort.arguments()) {
      List<String> fields = constructor.arguments().stream().map(field -> field.name(0)).toList();
      constructors.put(constructor.name(0), new Constructor(sort.name(0), fields));
    }
  }

  private String evaluate(SExpression form, Frame frame) {
    if (form.isSymbol()) {
      return frame.parameters().getOrDefault(form.symbol(), form.symbol());
    }
    List<SExpression> operands = form.arguments();
    Predicate<SExpression> holds = operand -> evaluate(operand, frame).equals(Terms.TRUE);
    return switch (form.name(0)) {
      case "" -> Terms.bool(parts(evaluate(form.get(1), frame)).head().equals(form.get(0).name(2)));
      case "ite" -> evaluate(form.get(holds.test(form.get(1)) ? 2 : 3), frame);
      case "and" -> Terms.bool(operands.stream().allMatch(holds));
      case "or" -> Terms.bool(operands.stream().anyMatch(holds));
      case "not" -> Terms.bool(!holds.test(form.get(1)));
      case "=" -> Terms.bool(evaluate(form.get(1), frame).equals(evaluate(form.get(2), frame)));
      default -> {
        List<String> arguments =
            operands.stream().map(operand -> evaluate(operand, frame)).toList();
        String result = apply(new Application(form.name(0), arguments));
        frame.calls().put(form, result);
        yield result;
      }
    };
  }

  private String apply(Application call) {
    if (constructors.containsKey(call.head())) {
      return construct(call);
    }
    SExpression function = functions.get(call.head());
    if (function == null) {
      Application value = parts(call.arguments().get(0));
      return value.arguments().get(constructor(value).fields().indexOf(call.head()));
    }
    String result = results.get(call);
    if (result == null) {
      Frame frame = new Frame();
      for (int i = 0; i < call.arguments().size(); i++) {
        frame.parameters().put(function.get(2).get(i).name(0), call.arguments().get(i));
      }
      result = evaluate(function.get(4), frame);
      results.put(call, result);
      RecursionLaw law = laws.get(call.head());
      if (law != null) {
        instantiate(law, call, frame);
      }
    }
    return result;
  }

  private void instantiate(RecursionLaw law, Application call, Frame frame) {
    if (++instances > MOST_INSTANCES) {
      throw new NoOpinion(
          "Z3 takes at most "
              + MOST_INSTANCES
              + " unfolded equations, and this certificate needs more");
    }
    List<String> arguments = new ArrayList<>(call.arguments());
    law.calls.forEach(form -> arguments.add(frame.calls().getOrDefault(form, law.anyResult(form))));
    script.require(Terms.apply(call.head() + "-law", arguments));
  }

  private String construct(Application value) {
    String name = value.arguments().isEmpty() ? value.head() : results.get(value);
    if (name == null) {
      name = "t" + values.size();
      script.define(name, constructor(value).sort(), Terms.apply(value.head(), value.arguments()));
      results.put(value, name);
      values.put(name, value);
    }
    return name;
  }

  private Constructor constructor(Application value) {
    return Objects.requireNonNull(constructors.get(value.head()));
  }

  private Application parts(String value) {
    return values.getOrDefault(value, new Application(value, List.of()));
  }
}
