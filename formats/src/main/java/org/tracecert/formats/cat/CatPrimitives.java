package org.tracecert.formats.cat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatValue.Classes;
import org.tracecert.formats.cat.CatValue.Factor;
import org.tracecert.formats.cat.CatValue.Member;
import org.tracecert.formats.cat.CatValue.Orders;
import org.tracecert.formats.cat.CatValue.Primitive;
import org.tracecert.formats.cat.CatValue.Tag;
import org.tracecert.formats.cat.CatValue.Tuple;
import org.tracecert.formats.cat.CatValue.Untyped;

/** The functions of herd7 that cannot be written in cat. */
final class CatPrimitives {
  private static final String UNSUPPORTED =
      "bisimulation delift deliftinter fromto lift loc2events tag2fenced tag2level tag2scope";

  private final CatAlgebra terms;
  private final CatOperators operators;
  private CatScope scope;

  private CatPrimitives(CatEvaluator evaluator, CatScope scope) {
    this.terms = evaluator.terms;
    this.operators = evaluator.operators;
    this.scope = scope;
  }

  static CatScope addTo(CatScope scope, CatEvaluator evaluator) {
    return new CatPrimitives(evaluator, scope).all();
  }

  private CatScope all() {
    ends("domain", terms::domain);
    ends("range", terms::range);
    define("linearisations", this::linearisations);
    define("classes", this::classes);
    define(
        "classes-loc",
        (site, set) ->
            new Classes(operators.term(site, "classes-loc", set, true), terms.baseRelation("loc")));
    define(
        "tag2events",
        (site, value) -> {
          if (value instanceof Tag tag) {
            return terms.baseSet(CatVocabulary.setOfTag(tag.name()));
          }
          throw CatError.mismatch(site, "tag2events", value);
        });
    define(
        "fail",
        (site, value) -> {
          throw CatError.mistake(site, "the model calls 'fail'");
        });
    scope = scope.with("union-of-one-from-each", LibraryCross.function(operators));
    for (String name : UNSUPPORTED.split(" ", -1)) {
      define(
          name,
          (site, value) -> {
            throw CatError.refusal(site, "the function '" + name + "' is not supported");
          });
    }
    return scope;
  }

  private void define(String name, BiFunction<Site, CatValue, CatValue> meaning) {
    scope = scope.with(name, new Primitive(meaning));
  }

  private void ends(String name, UnaryOperator<CatTerm> meaning) {
    define(
        name,
        (site, value) ->
            value instanceof Untyped
                ? value
                : meaning.apply(operators.term(site, name, value, false)));
  }

  /** The connected components of a relation. */
  private CatValue classes(Site site, CatValue value) {
    CatTerm relation = operators.term(site, "classes", value, false);
    CatTerm connected = terms.closure(terms.union(relation, terms.inverse(relation)));
    return new Classes(terms.domain(connected), connected);
  }

  private CatValue linearisations(Site site, CatValue value) {
    if (!(value instanceof Tuple tuple && tuple.parts().size() == 2)) {
      throw CatError.mismatch(site, "linearisations", value);
    }
    List<CatValue> parts = tuple.parts();
    CatTerm base = operators.term(site, "linearisations", parts.get(1), false);
    if (parts.get(0) instanceof Member member && member.set() instanceof Classes classes) {
      return new Factor(member, new Orders(classes, base));
    }
    CatTerm events = operators.term(site, "linearisations", parts.get(0), true);
    return new Orders(new Classes(events, terms.allPairs), base);
  }
}
