package org.tracecert.formats.cat;

import static org.tracecert.formats.cat.CatValue.Untyped.NOTHING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.tracecert.formats.cat.CatSyntax.Application;
import org.tracecert.formats.cat.CatSyntax.Attempt;
import org.tracecert.formats.cat.CatSyntax.Binding;
import org.tracecert.formats.cat.CatSyntax.Comparison;
import org.tracecert.formats.cat.CatSyntax.Conditional;
import org.tracecert.formats.cat.CatSyntax.Definitions;
import org.tracecert.formats.cat.CatSyntax.Formula;
import org.tracecert.formats.cat.CatSyntax.Lambda;
import org.tracecert.formats.cat.CatSyntax.LetIn;
import org.tracecert.formats.cat.CatSyntax.Name;
import org.tracecert.formats.cat.CatSyntax.Operation;
import org.tracecert.formats.cat.CatSyntax.Operator;
import org.tracecert.formats.cat.CatSyntax.SetMatch;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatSyntax.TagMatch;
import org.tracecert.formats.cat.CatSyntax.TagName;
import org.tracecert.formats.cat.CatSyntax.VariantIsSet;
import org.tracecert.formats.cat.CatSyntax.VariantJunction;
import org.tracecert.formats.cat.CatSyntax.VariantNegation;
import org.tracecert.formats.cat.CatSyntax.VariantQuestion;
import org.tracecert.formats.cat.CatValue.Closure;
import org.tracecert.formats.cat.CatValue.Listed;
import org.tracecert.formats.cat.CatValue.Primitive;
import org.tracecert.formats.cat.CatValue.Tag;
import org.tracecert.formats.cat.CatValue.Tuple;
import org.tracecert.formats.cat.CatValue.Untyped;

/** Works out what expressions stand for. Functions are unfolded, so that only terms remain. */
final class CatEvaluator {
  private static final int MAX_STEPS = 500_000;
  private static final int MAX_DEPTH = 400;
  private static final int MAX_TERMS = 20_000;
  private static final int MAX_TERM_DEPTH = 1_000;

  final CatAlgebra terms = new CatAlgebra();
  final CatOperators operators = new CatOperators(terms);

  /** Every tag that an {@code enum} has declared, by its name. */
  final Map<String, Tag> tags = new HashMap<>();

  /** Where each base set or relation was last named, for a message. */
  final Map<String, Site> lastUses = new HashMap<>();

  private final CatMapping mapping = new CatMapping(this);
  private final Predicate<String> variants;
  private int steps;
  private int depth;

  CatEvaluator(Predicate<String> variants) {
    this.variants = variants;
  }

  /** Does one step of the work, within the limits that end a model which does not terminate. */
  <T> T step(Site site, Supplier<T> work) {
    if (++steps > MAX_STEPS) {
      throw site.error("the model does not come to an end within 500,000 steps");
    } else if (depth >= MAX_DEPTH) {
      throw CatError.refusal(site, "this recursion does not come to an end within 400 levels");
    }
    depth++;
    try {
      return work.get();
    } finally {
      depth--;
    }
  }

  CatValue evaluate(Formula formula, CatScope scope) {
    CatValue value = step(formula.site(), () -> meaning(formula, scope));
    if (value instanceof CatTerm term
        && (term.depth > MAX_TERM_DEPTH || terms.size() > MAX_TERMS)) {
      throw formula
          .site()
          .error("a model may unfold to at most 20,000 operations, nested at most 1,000 deep");
    }
    if (value instanceof CatTerm term
        && term.form == CatTerm.Form.BASE
        && !CatLibrary.isBuiltIn(formula.site().file())) {
      lastUses.put(term.label, formula.site());
    }
    return value;
  }

  private CatValue meaning(Formula formula, CatScope scope) {
    Site site = formula.site();
    if (formula instanceof Name name) {
      return lookUp(site, name.name(), scope);
    } else if (formula instanceof Operation operation) {
      List<CatValue> operands = new ArrayList<>();
      for (Formula operand : operation.operands()) {
        operands.add(evaluate(operand, scope));
      }
      return operators.apply(site, operation.operator(), operands);
    } else if (formula instanceof Application call) {
      return apply(site, evaluate(call.function(), scope), evaluate(call.argument(), scope));
    } else if (formula instanceof Lambda lambda) {
      return new Closure(lambda, () -> scope);
    } else if (formula instanceof LetIn let) {
      return evaluate(let.body(), define(let.definitions(), scope));
    } else if (formula instanceof Attempt attempt) {
      CatValue first = valueOrError(attempt.first(), scope);
      boolean failed = first instanceof CatError error && error.catchable;
      return failed ? evaluate(attempt.fallback(), scope) : use(first);
    } else if (formula instanceof Conditional conditional) {
      return conditional(conditional, scope);
    } else if (formula instanceof TagMatch match) {
      return evaluate(caseOf(match.subject(), match.cases(), scope), scope);
    } else if (formula instanceof SetMatch match) {
      return mapping.match(match, scope);
    }
    String tag = ((TagName) formula).tag();
    Tag declared = tags.get(tag);
    if (declared == null) {
      throw CatError.mistake(site, "no enum declares the tag '" + tag);
    }
    return declared;
  }

  static CatValue lookUp(Site site, String name, CatScope scope) {
    CatValue value = scope.find(name);
    if (value == null) {
      throw CatError.mistake(site, "'" + name + "' is not defined" + CatVocabulary.hint(name));
    } else if (value instanceof CatError error) {
      throw error.seenFrom(site);
    }
    return value;
  }

  private static CatValue use(CatValue value) {
    if (value instanceof CatError error) {
      throw error;
    }
    return value;
  }

  private CatValue valueOrError(Formula formula, CatScope scope) {
    try {
      return evaluate(formula, scope);
    } catch (CatError error) {
      return error;
    }
  }

  CatScope define(Definitions definitions, CatScope scope) {
    if (definitions.recursive()) {
      return CatRecursion.define(this, definitions.bindings(), scope);
    }
    // As in herd7, the first of two definitions of a name that are joined by 'and' counts.
    CatScope defined = scope;
    for (int i = definitions.bindings().size() - 1; i >= 0; i--) {
      Binding binding = definitions.bindings().get(i);
      defined =
          bind(binding.site(), binding.pattern(), valueOrError(binding.value(), scope), defined);
    }
    return defined;
  }

  /** Gives one name the value, or several names its parts. */
  static CatScope bind(Site site, List<String> names, CatValue value, CatScope scope) {
    if (names.size() == 1) {
      return scope.with(names.get(0), value);
    }
    CatScope bound = scope;
    for (int i = 0; i < names.size(); i++) {
      CatValue part = value;
      if (value instanceof Tuple tuple && tuple.parts().size() == names.size()) {
        part = tuple.parts().get(i);
      } else if (!(value instanceof CatError)) {
        part = CatError.refusal(site, names.size() + " names are given " + value.kind());
      }
      bound = bound.with(names.get(i), part);
    }
    return bound;
  }

  /**
   * As in herd7, a repeated parameter gets its first argument, while in a let the last one wins.
   */
  static CatScope bindArguments(Site site, List<String> names, CatValue argument, CatScope scope) {
    if (names.size() != 1
        && !(argument instanceof Tuple tuple && tuple.parts().size() == names.size())) {
      throw CatError.mismatch(site, "what has " + names.size() + " parameters", argument);
    }
    List<String> firsts = new ArrayList<>();
    names.forEach(name -> firsts.add(firsts.contains(name) ? CatSyntax.ANY : name));
    return bind(site, firsts, argument, scope);
  }

  private CatValue apply(Site site, CatValue function, CatValue argument) {
    if (function instanceof Primitive primitive) {
      return primitive.meaning().apply(site, argument);
    }
    if (!(function instanceof Closure closure)) {
      throw CatError.mistake(
          site,
          "this is " + function.kind() + ", not a function; is an operator missing after it?");
    }
    try {
      CatValue mapped = mapping.applyToMembers(closure, argument);
      List<String> parameters = closure.lambda().parameters();
      return mapped != null
          ? mapped
          : evaluate(
              closure.lambda().body(),
              bindArguments(site, parameters, argument, closure.scope().get()));
    } catch (CatError error) {
      throw error.seenFrom(site);
    }
  }

  <T> T caseOf(Formula subject, Map<String, T> cases, CatScope scope) {
    CatValue value = evaluate(subject, scope);
    if (!(value instanceof Tag tag)) {
      throw CatError.mismatch(subject.site(), "a match on tags", value);
    }
    T found = cases.getOrDefault(tag.name(), cases.get(CatSyntax.ANY));
    if (found == null) {
      throw CatError.mistake(subject.site(), "the match has no case for the tag '" + tag.name());
    }
    return found;
  }

  boolean holds(VariantQuestion question) {
    if (question instanceof VariantIsSet named) {
      return variants.test(named.variant());
    } else if (question instanceof VariantJunction junction) {
      return junction.all()
          ? junction.operands().stream().allMatch(this::holds)
          : junction.operands().stream().anyMatch(this::holds);
    }
    return !holds(((VariantNegation) question).operand());
  }

  private CatValue conditional(Conditional conditional, CatScope scope) {
    if (conditional.question() instanceof VariantQuestion question) {
      return evaluate(holds(question) ? conditional.yes() : conditional.no(), scope);
    }
    Site site = conditional.site();
    Comparison comparison = (Comparison) conditional.question();
    CatValue left = evaluate(comparison.left(), scope);
    CatValue right = evaluate(comparison.right(), scope);
    if (left instanceof Tuple || (comparison.relation().equals("in") && !(left instanceof Tag))) {
      throw CatError.refusal(
          site, "'" + comparison.relation() + "' is not supported on " + left.kind());
    }
    CatValue excess = operators.combine(site, Operator.DIFFERENCE, left, right);
    if (comparison.relation().equals("=")) {
      CatValue lack = operators.combine(site, Operator.DIFFERENCE, right, left);
      excess = operators.combine(site, Operator.UNION, excess, lack);
    }
    return ifEmpty(site, excess, conditional.yes(), scope, conditional.no(), scope);
  }

  /** One of two expressions, by whether a set is empty. That may depend on the execution. */
  CatValue ifEmpty(
      Site site, CatValue set, Formula yes, CatScope yesScope, Formula no, CatScope noScope) {
    if (set == NOTHING || (set instanceof CatTerm term && term.isEmpty())) {
      return evaluate(yes, yesScope);
    } else if (set instanceof Listed) {
      return evaluate(no, noScope);
    }
    CatValue first = certain(yes, yesScope);
    CatValue second = certain(no, noScope);
    CatValue typed = first instanceof Untyped ? second : first;
    if (set instanceof CatTerm subject && typed instanceof CatTerm example) {
      CatTerm whenEmpty = operators.asTerm(first, example.isSet);
      CatTerm otherwise = operators.asTerm(second, example.isSet);
      if (whenEmpty != null && otherwise != null) {
        CatTerm any = terms.allIfAny(subject, example.isSet);
        return terms.union(terms.difference(whenEmpty, any), terms.intersection(otherwise, any));
      }
    }
    throw CatError.refusal(
        site,
        "a case distinction that depends on the execution is supported between two sets or two"
            + " relations, not between %s and %s".formatted(first.kind(), second.kind()));
  }

  /** Evaluates what only some executions reach, where {@code try} could not be sure to catch. */
  CatValue certain(Formula formula, CatScope scope) {
    try {
      return evaluate(formula, scope);
    } catch (CatError error) {
      throw CatError.refusal(error.site, error.reason);
    }
  }
}
