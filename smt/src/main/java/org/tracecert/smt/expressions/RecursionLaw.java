package org.tracecert.smt.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * The defining equation of a recursive function, with a parameter for the result of each call in
 * its body: if the calls that are reached have these results, the function has that value. This
 * holds for any guessed results, and right guesses leave a solver nothing to search.
 */
final class RecursionLaw {
  /** The calls in the body, in the order of their parameters. */
  final List<SExpression> calls = new ArrayList<>();

  /** What a form becomes with parameters for its calls, and when those are the right results. */
  private record Guessed(String value, String right) {}

  private final Map<String, String> recursiveSorts;
  private final List<Script.Parameter> parameters;

  /** Defines {@code NAME-law}. The map has the result sort of each recursive function. */
  RecursionLaw(Script script, SExpression definition, Map<String, String> recursiveSorts) {
    this.recursiveSorts = recursiveSorts;
    this.parameters = new ArrayList<>(definition.parameters());
    String call =
        Terms.apply(definition.name(1), parameters.stream().map(Script.Parameter::name).toList());
    Guessed body = guess(definition.get(4));
    script.define(
        definition.name(1) + "-law",
        parameters,
        Script.BOOL,
        Terms.implies(body.right(), Terms.equal(call, body.value())));
  }

  /** Any value of the right sort will do for a call that is not reached. */
  String anyResult(SExpression call) {
    return switch (recursiveSorts.getOrDefault(call.name(0), "")) {
      case "Expr" -> "zero";
      case "Exprs" -> "none";
      default -> Terms.FALSE;
    };
  }

  private Guessed guess(SExpression form) {
    if (form.isSymbol()) {
      return new Guessed(form.symbol(), Terms.TRUE);
    }
    List<Guessed> operands = form.arguments().stream().map(this::guess).toList();
    String value =
        Terms.apply(form.get(0).toString(), operands.stream().map(Guessed::value).toList());
    String sort = recursiveSorts.get(form.name(0));
    String right = reached(form.name(0), operands);
    if (sort == null) {
      return new Guessed(value, right);
    }
    String result = "r" + calls.size();
    calls.add(form);
    parameters.add(new Script.Parameter(result, sort));
    return new Guessed(result, Terms.and(right, Terms.equal(value, result)));
  }

  /** Connectives skip the operands that cannot change their value. */
  private static String reached(String head, List<Guessed> operands) {
    List<String> rights = operands.stream().map(Guessed::right).toList();
    if (operands.size() < 2 || Terms.and(rights.subList(1, rights.size())).equals(Terms.TRUE)) {
      return Terms.and(rights);
    }
    Guessed first = operands.get(0);
    String later = head.equals("ite") ? "" : reached(head, operands.subList(1, operands.size()));
    return Terms.and(
        first.right(),
        switch (head) {
          case "ite" -> Terms.ite(first.value(), rights.get(1), rights.get(2));
          case "and" -> Terms.implies(first.value(), later);
          case "or" -> Terms.or(first.value(), later);
          default -> later;
        });
  }
}
