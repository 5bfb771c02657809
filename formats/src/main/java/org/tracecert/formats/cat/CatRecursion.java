package org.tracecert.formats.cat;

import static org.tracecert.formats.cat.CatValue.Untyped.NOTHING;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.tracecert.formats.cat.CatSyntax.Binding;
import org.tracecert.formats.cat.CatSyntax.Lambda;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatValue.Closure;

/** {@code let rec}: functions that call each other, or equations between sets and relations. */
final class CatRecursion {
  private final CatEvaluator evaluator;
  private final List<Binding> bindings;

  private CatRecursion(CatEvaluator evaluator, List<Binding> bindings) {
    this.evaluator = evaluator;
    this.bindings = bindings;
  }

  static CatScope define(CatEvaluator evaluator, List<Binding> bindings, CatScope scope) {
    boolean functions = bindings.get(0).value() instanceof Lambda;
    for (Binding binding : bindings) {
      if (binding.pattern().size() != 1) {
        throw CatError.refusal(binding.site(), "'let rec' is not supported for a tuple");
      } else if (binding.value() instanceof Lambda != functions) {
        throw CatError.refusal(
            binding.site(), "one 'let rec' for both functions and relations is not supported");
      }
    }
    CatRecursion recursion = new CatRecursion(evaluator, bindings);
    return functions ? recursion.functions(scope) : recursion.equations(scope);
  }

  private CatScope functions(CatScope outer) {
    AtomicReference<CatScope> complete = new AtomicReference<>(outer);
    Supplier<CatScope> inner = () -> Objects.requireNonNull(complete.get());
    complete.set(
        bind(outer, bindings.stream().map(b -> new Closure((Lambda) b.value(), inner)).toList()));
    return inner.get();
  }

  private CatScope equations(CatScope outer) {
    // Only the equations tell which unknowns are sets and which are relations. As in herd7, each
    // starts as {}, and takes its kind from the first value that it gets.
    List<CatValue> unknowns = new ArrayList<>(bindings.stream().map(b -> NOTHING).toList());
    List<CatValue> values = new ArrayList<>(unknowns);
    for (boolean learnt = true; learnt; ) {
      learnt = false;
      for (int i = 0; i < bindings.size(); i++) {
        Binding binding = bindings.get(i);
        CatValue value = evaluator.evaluate(binding.value(), bind(outer, unknowns));
        values.set(i, value);
        if (value instanceof CatTerm term && unknowns.get(i) == NOTHING) {
          unknowns.set(i, evaluator.terms.unknown(term.isSet));
          learnt = true;
        }
      }
    }
    List<CatTerm> variables = new ArrayList<>();
    List<CatTerm> equations = new ArrayList<>();
    for (int i = 0; i < bindings.size(); i++) {
      Site site = bindings.get(i).site();
      if (unknowns.get(i) instanceof CatTerm variable) {
        variables.add(variable);
        equations.add(evaluator.operators.term(site, "'rec'", values.get(i), variable.isSet));
      } else if (values.get(i) != NOTHING) {
        throw CatError.refusal(site, "'let rec' is not supported for " + values.get(i).kind());
      }
    }
    unknowns.replaceAll(
        unknown ->
            unknown instanceof CatTerm variable
                ? evaluator.terms.solution(variables, equations, variables.indexOf(variable))
                : unknown);
    return bind(outer, unknowns);
  }

  private CatScope bind(CatScope outer, List<? extends CatValue> values) {
    CatScope scope = outer;
    for (int i = 0; i < bindings.size(); i++) {
      Binding binding = bindings.get(i);
      CatScope before = scope;
      CatValue value = values.get(i);
      scope = evaluator.step(binding.site(), () -> before.with(binding.pattern().get(0), value));
    }
    return scope;
  }
}
