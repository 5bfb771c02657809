package org.tracecert.smt.expressions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Puts {@link Definitions} to a solver without recursion or quantifiers. A recursive function
 * becomes an uninterpreted one with a defining equation, and this class runs a formula to learn
 * which instances of the equations the solver will need. It states no value that it computed, so a
 * fault here can lose a proof but not make one.
 */
final class Unfolding {
  static final int MOST_INSTANCES = 30_000;

  private record Function(List<String> parameters, Form body, boolean recursive) {}

  private record Constructor(String sort, List<String> fields) {}

  /** A constructor or a function with its arguments. Values are their names in the script. */
  private record Application(String head, List<String> arguments) {}

  private final Script script;
  private final Map<String, Function> functions = new HashMap<>();
  private final Map<String, Constructor> constructors = new HashMap<>();
  private final Map<Application, String> results = new HashMap<>();
  private final Map<String, Application> values = new HashMap<>();
  private int instances;

  /** {@code relation} defines {@code swaps}. */
  Unfolding(Script script, String relation) {
    this.script = script;
    Form.parse(Definitions.DATATYPES).forEach(this::datatype);
    List<Form> definitions = Form.parse(relation + Definitions.FUNCTIONS);
    for (Form definition : definitions) {
      if (definition.name(0).equals("define-fun-rec")) {
        List<String> sorts = definition.parameters().stream().map(Script.Parameter::sort).toList();
        script.declare(definition.name(1), sorts, definition.name(3));
      }
    }
    definitions.forEach(this::function);
  }

  /** Names the value of a constructor. */
  String construct(String constructor, String... arguments) {
    return construct(new Application(constructor, List.of(arguments)));
  }

  /** Asserts the instances that a closed term needs, and returns its value as a hint. */
  String unfold(String term) {
    return evaluate(Form.parse(term).get(0), Map.of());
  }

  private void datatype(Form sort) {
    script.datatype(sort.name(0), sort.arguments().stream().map(Form::toString).toList());
    for (Form constructor : sort.arguments()) {
      List<String> fields = constructor.arguments().stream().map(field -> field.name(0)).toList();
      constructors.put(constructor.name(0), new Constructor(sort.name(0), fields));
    }
  }

  private void function(Form definition) {
    String name = definition.name(1);
    List<Script.Parameter> parameters = definition.parameters();
    List<String> names = parameters.stream().map(Script.Parameter::name).toList();
    boolean recursive = definition.name(0).equals("define-fun-rec");
    String body = definition.get(4).toString();
    functions.put(name, new Function(names, definition.get(4), recursive));
    if (recursive) {
      script.define(
          name + "-law", parameters, Script.BOOL, Terms.equal(Terms.apply(name, names), body));
    } else {
      script.define(name, parameters, definition.name(3), body);
    }
  }

  private String evaluate(Form form, Map<String, String> scope) {
    if (form.isSymbol()) {
      return scope.getOrDefault(form.symbol(), form.symbol());
    }
    List<Form> operands = form.arguments();
    Predicate<Form> holds = operand -> evaluate(operand, scope).equals(Terms.TRUE);
    return switch (form.name(0)) {
      case "" -> Terms.bool(parts(evaluate(form.get(1), scope)).head().equals(form.get(0).name(2)));
      case "ite" -> evaluate(form.get(holds.test(form.get(1)) ? 2 : 3), scope);
      case "and" -> Terms.bool(operands.stream().allMatch(holds));
      case "or" -> Terms.bool(operands.stream().anyMatch(holds));
      case "not" -> Terms.bool(!holds.test(form.get(1)));
      case "=" -> Terms.bool(evaluate(form.get(1), scope).equals(evaluate(form.get(2), scope)));
      default ->
          apply(
              new Application(
                  form.name(0), operands.stream().map(f -> evaluate(f, scope)).toList()));
    };
  }

  private String apply(Application call) {
    if (constructors.containsKey(call.head())) {
      return construct(call);
    }
    Function function = functions.get(call.head());
    if (function == null) {
      Application value = parts(call.arguments().get(0));
      return value.arguments().get(constructor(value).fields().indexOf(call.head()));
    }
    String result = results.get(call);
    if (result == null) {
      if (function.recursive()) {
        if (++instances > MOST_INSTANCES) {
          throw new NoOpinion(
              "Z3 takes at most "
                  + MOST_INSTANCES
                  + " unfolded equations, and this certificate needs more");
        }
        script.require(Terms.apply(call.head() + "-law", call.arguments()));
      }
      Map<String, String> scope = new HashMap<>();
      function.parameters().forEach(name -> scope.put(name, call.arguments().get(scope.size())));
      result = evaluate(function.body(), scope);
      results.put(call, result);
    }
    return result;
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
