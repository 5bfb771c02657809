package org.tracecert.formats.cat;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.certificates.relational.Axiom.Role;
import org.tracecert.formats.cat.CatSyntax.Binding;
import org.tracecert.formats.cat.CatSyntax.Call;
import org.tracecert.formats.cat.CatSyntax.Check;
import org.tracecert.formats.cat.CatSyntax.Enumeration;
import org.tracecert.formats.cat.CatSyntax.ForAll;
import org.tracecert.formats.cat.CatSyntax.Formula;
import org.tracecert.formats.cat.CatSyntax.IfVariant;
import org.tracecert.formats.cat.CatSyntax.Include;
import org.tracecert.formats.cat.CatSyntax.Instructions;
import org.tracecert.formats.cat.CatSyntax.Lambda;
import org.tracecert.formats.cat.CatSyntax.Let;
import org.tracecert.formats.cat.CatSyntax.Name;
import org.tracecert.formats.cat.CatSyntax.Procedure;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatSyntax.Statement;
import org.tracecert.formats.cat.CatSyntax.Switch;
import org.tracecert.formats.cat.CatSyntax.With;
import org.tracecert.formats.cat.CatValue.Listed;
import org.tracecert.formats.cat.CatValue.Routine;
import org.tracecert.formats.cat.CatValue.Tag;
import org.tracecert.formats.cat.CatValue.Untyped;

/** Runs the statements of a model, and gathers its tests. */
final class CatInterpreter {
  final CatExport export;

  /** For each kind of instruction in a bell file, the tags that it may carry. */
  final Map<String, Set<String>> instructionTags = new HashMap<>();

  /** The names by which tests can be skipped. */
  final Set<String> testNames = new TreeSet<>();

  private final CatEvaluator evaluator;
  private final CatLibrary library;
  private final Set<String> skipped;
  private final CatChoices choices;
  private final Set<String> including = new HashSet<>();

  /** The name of the procedure's call that is running, which a test without a name takes. */
  private String callName = "";

  private boolean declaring;

  CatInterpreter(CatEvaluator evaluator, CatLibrary library, Set<String> skipped) {
    this.evaluator = evaluator;
    this.library = library;
    this.skipped = skipped;
    this.export = new CatExport(evaluator.terms);
    this.choices = new CatChoices(evaluator);
  }

  /** Runs only what leads up to the {@code instructions} of a bell file. */
  void runDeclarations(List<Statement> statements, CatScope start) {
    declaring = true;
    run(statements, start);
  }

  /** Adds what herd7 demands of every candidate, ahead of the model's own tests. */
  void finish(boolean builtIn) {
    int own = export.axioms.size();
    export.test("with FW", Role.REQUIRED, false, Demand.EMPTY, choices.overwrittenFinalWrites());
    // An atomic instruction never reads its own write. The built-in models say so themselves.
    CatAlgebra terms = evaluator.terms;
    CatTerm ownWrites = builtIn ? terms.empty(false) : terms.inverse(terms.baseRelation("amo"));
    CatTerm ownReads = terms.intersection(terms.baseRelation("rf"), ownWrites);
    export.test("with rf", Role.REQUIRED, false, Demand.EMPTY, ownReads);
    Collections.rotate(export.axioms, -own);
  }

  CatScope run(List<Statement> statements, CatScope start) {
    CatScope scope = start;
    for (Statement statement : statements) {
      CatScope before = scope;
      if (!declaring || mayDeclare(statement)) {
        scope = evaluator.step(statement.site(), () -> run(statement, before));
      }
    }
    return scope;
  }

  private static boolean mayDeclare(Statement statement) {
    if (statement instanceof Let let && let.definitions().recursive()) {
      return let.definitions().bindings().get(0).value() instanceof Lambda;
    }
    return !(statement instanceof Check
        || statement instanceof Call
        || statement instanceof ForAll
        || statement instanceof With);
  }

  private CatScope run(Statement statement, CatScope scope) {
    Site site = statement.site();
    if (statement instanceof Let let) {
      return let(let, scope);
    } else if (statement instanceof Include include) {
      return include(include, scope);
    } else if (statement instanceof With with) {
      CatValue chosen =
          choices.choose(
              site,
              evaluator.evaluate(with.set(), scope),
              (demand, term) ->
                  export.test("with " + with.name(), Role.REQUIRED, false, demand, term));
      if (chosen instanceof CatTerm term) {
        export.index(term);
        export.name(with.name(), term);
      }
      return scope.with(with.name(), chosen);
    } else if (statement instanceof IfVariant choice) {
      return run(evaluator.holds(choice.question()) ? choice.yes() : choice.no(), scope);
    } else if (statement instanceof Switch match) {
      return run(evaluator.caseOf(match.subject(), match.cases(), scope), scope);
    } else if (statement instanceof Procedure procedure) {
      return scope.with(procedure.name(), new Routine(procedure, scope));
    } else if (statement instanceof Enumeration enumeration) {
      List<Tag> tags =
          enumeration.tags().stream().map(t -> new Tag(enumeration.name(), t)).toList();
      tags.forEach(tag -> evaluator.tags.put(tag.name(), tag));
      CatValue all = CatOperators.listed(site, tags);
      evaluator.operators.enumerations.put(enumeration.name(), all);
      return scope.with(enumeration.name(), all);
    } else if (statement instanceof Instructions instructions) {
      declare(instructions, scope);
    } else if (statement instanceof Check check) {
      check(check, scope);
    } else if (statement instanceof Call call) {
      call(call, scope);
    } else {
      forAll((ForAll) statement, scope);
    }
    return scope;
  }

  private CatScope let(Let let, CatScope scope) {
    CatScope defined = evaluator.define(let.definitions(), scope);
    for (Binding binding : let.definitions().bindings()) {
      for (String name : binding.pattern()) {
        if (defined.find(name) instanceof CatTerm term) {
          export.name(name, term);
        }
      }
    }
    Check when = let.when();
    if (when != null) {
      // herd7 tests after each round. If the relation only grows, the last round decides.
      if (when.negated()
          || !(when.subject() instanceof Name name
              && defined.find(name.name()) instanceof CatTerm term
              && term.isMonotone)) {
        throw CatError.refusal(
            when.site(), "'when' is supported only for a plain test of a name that can only grow");
      }
      check(when, defined);
    }
    return defined;
  }

  private CatScope include(Include include, CatScope scope) {
    CatSyntax.Unit unit = library.included(include.site(), include.file());
    String file = unit.site().file().name();
    if (!including.add(file)) {
      throw include.site().error("'" + include.file() + "' includes itself");
    }
    try {
      return run(unit.statements(), scope);
    } catch (CatError error) {
      throw error.seenFrom(include.site());
    } finally {
      including.remove(file);
    }
  }

  private boolean skips(String name) {
    if (!name.isEmpty()) {
      testNames.add(name);
    }
    return skipped.contains(name);
  }

  private void check(Check check, CatScope scope) {
    if (skips(check.name())) {
      return;
    }
    Demand demand = Demand.valueOf(check.property().toUpperCase(Locale.ROOT));
    CatValue value = evaluator.evaluate(check.subject(), scope);
    boolean isSet = demand == Demand.EMPTY && value instanceof CatTerm set && set.isSet;
    CatTerm term =
        evaluator.operators.term(check.site(), "'" + check.property() + "'", value, isSet);
    String name = check.name().isEmpty() ? callName : check.name();
    switch (check.role()) {
      case "flag" -> {
        if (check.name().isEmpty()) {
          throw check.site().error("a flag needs a name, as in 'flag ~empty r as name'");
        }
        export.test(name, Role.FLAG, check.negated(), demand, term);
      }
      case "assert" -> {
        String flag = CatReading.FAILED_ASSERTION + check.site().error(name).getMessage();
        export.test(flag, Role.FLAG, !check.negated(), demand, term);
      }
      case "undefined_unless" ->
          export.test(name, Role.UNDEFINED_UNLESS, check.negated(), demand, term);
      default -> export.test(name, Role.REQUIRED, check.negated(), demand, term);
    }
  }

  private void call(Call call, CatScope scope) {
    boolean skipsCall = skips(call.name());
    if (skips(call.procedure()) || skipsCall) {
      return;
    }
    CatValue callee = CatEvaluator.lookUp(call.site(), call.procedure(), scope);
    if (!(callee instanceof Routine routine)) {
      throw CatError.mismatch(call.site(), "'call'", callee);
    }
    Procedure procedure = routine.procedure();
    CatScope inner =
        procedure.recursive() ? routine.scope().with(procedure.name(), routine) : routine.scope();
    CatValue argument = evaluator.evaluate(call.argument(), scope);
    String outerName = callName;
    callName =
        !call.name().isEmpty() ? call.name() : callName.isEmpty() ? call.procedure() : callName;
    try {
      run(
          procedure.body(),
          CatEvaluator.bindArguments(call.site(), procedure.parameters(), argument, inner));
    } catch (CatError error) {
      throw error.seenFrom(call.site());
    }
    callName = outerName;
  }

  private void forAll(ForAll loop, CatScope scope) {
    CatValue set = evaluator.evaluate(loop.set(), scope);
    int chosen = choices.count();
    for (CatValue member : members(loop.site(), "'forall'", set)) {
      run(loop.body(), scope.with(loop.name(), member));
    }
    if (choices.count() > chosen && !set.isKnown()) {
      throw CatError.refusal(loop.site(), "'with' is not supported in a loop over relations");
    }
  }

  private static Set<CatValue> members(Site site, String what, CatValue set) {
    if (set instanceof Listed listed) {
      return listed.members();
    } else if (set instanceof Tag || set == Untyped.NOTHING) {
      return set instanceof Tag ? Set.of(set) : Set.of();
    }
    throw CatError.mismatch(site, what, set);
  }

  private void declare(Instructions instructions, CatScope scope) {
    Set<String> tags = instructionTags.computeIfAbsent(instructions.kind(), k -> new TreeSet<>());
    for (Formula formula : instructions.tags()) {
      for (CatValue member :
          members(formula.site(), "'instructions'", evaluator.evaluate(formula, scope))) {
        if (!(member instanceof Tag tag)) {
          throw CatError.mismatch(formula.site(), "'instructions'", member);
        }
        tags.add(tag.name());
      }
    }
  }
}
