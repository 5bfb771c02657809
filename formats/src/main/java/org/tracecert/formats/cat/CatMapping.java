package org.tracecert.formats.cat;

import static org.tracecert.formats.cat.CatValue.Untyped.NOTHING;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.cat.CatSyntax.Application;
import org.tracecert.formats.cat.CatSyntax.Formula;
import org.tracecert.formats.cat.CatSyntax.Name;
import org.tracecert.formats.cat.CatSyntax.Operation;
import org.tracecert.formats.cat.CatSyntax.Operator;
import org.tracecert.formats.cat.CatSyntax.SetMatch;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatValue.Classes;
import org.tracecert.formats.cat.CatValue.Closure;
import org.tracecert.formats.cat.CatValue.Column;
import org.tracecert.formats.cat.CatValue.Factor;
import org.tracecert.formats.cat.CatValue.Factors;
import org.tracecert.formats.cat.CatValue.Listed;
import org.tracecert.formats.cat.CatValue.Member;
import org.tracecert.formats.cat.CatValue.Picks;
import org.tracecert.formats.cat.CatValue.Singleton;
import org.tracecert.formats.cat.CatValue.Tag;

/**
 * Matches on sets. A set that depends on the execution cannot be taken apart, but most functions
 * that do so treat each member alike:
 *
 * <pre>let rec f S = match S with {} -> {} || e ++ rest -> g e ++ f rest end</pre>
 *
 * <p>or the same with a union for the last {@code ++}. There {@code g} is worked out once, for a
 * member that stands for all.
 */
final class CatMapping {
  private final CatEvaluator evaluator;
  private int walks;

  CatMapping(CatEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  CatValue match(SetMatch match, CatScope scope) {
    Site site = match.site();
    CatValue set = evaluator.evaluate(match.subject(), scope);
    if (!isSet(set)) {
      throw CatError.mismatch(site, "a match on a set", set);
    }
    CatValue member = unknownPart(site);
    CatValue rest = member;
    if (set instanceof Listed listed && (listed.isKnown() || listed.members().size() == 1)) {
      // herd7 takes the tag that is first in the alphabet.
      List<CatValue> members = new ArrayList<>(listed.members());
      members.sort(Comparator.comparing(tag -> ((Tag) tag).name()));
      member = members.get(0);
      rest = CatOperators.listed(site, members.subList(1, members.size()));
    }
    CatScope parts = scope.with(match.member(), member).with(match.rest(), rest);
    return evaluator.ifEmpty(site, set, match.ifEmpty(), scope, match.otherwise(), parts);
  }

  private static boolean isSet(CatValue value) {
    return value == NOTHING || value instanceof CatTerm || value instanceof Listed;
  }

  private static CatError unknownPart(Site site) {
    return CatError.refusal(
        site,
        "this match takes apart a set that depends on the execution; that is supported only in a"
            + " function that maps each member alike, as 'map' does");
  }

  /** The function's value on a set that it maps member by member, or else null. */
  @Nullable CatValue applyToMembers(Closure function, CatValue set) {
    List<String> parameters = function.lambda().parameters();
    if (!(function.lambda().body() instanceof SetMatch match
        && match.subject() instanceof Name subject
        && parameters.equals(List.of(subject.name()))
        && match.otherwise() instanceof Operation step
        && step.operands().size() == 2
        && needsMapping(set))) {
      return null;
    }
    CatValue unknown = unknownPart(match.site());
    CatScope outer = function.scope().get().with(subject.name(), unknown);
    CatScope inner = outer.with(match.member(), unknown).with(match.rest(), unknown);
    boolean isUnion = step.operator() == Operator.UNION;
    Formula body;
    if ((isUnion || step.operator() == Operator.INSERTION)
        && recurs(step.operands().get(1), function, match, inner)) {
      body = step.operands().get(0);
    } else if (isUnion && recurs(step.operands().get(0), function, match, inner)) {
      body = step.operands().get(1);
    } else {
      return null;
    }
    CatValue result = evaluator.evaluate(match.ifEmpty(), outer);
    if (set instanceof Listed listed) {
      for (CatValue member : listed.members()) {
        CatValue image = evaluator.evaluate(body, inner.with(match.member(), member));
        result = evaluator.operators.apply(step.site(), step.operator(), List.of(image, result));
      }
      return result;
    }
    Member member = new Member(set, walks++);
    CatValue image = evaluator.certain(body, inner.with(match.member(), member));
    CatValue images = isUnion ? unionOf(member, image) : setOf(member, image);
    if (images == null || (!isUnion && result != NOTHING)) {
      throw CatError.refusal(
          match.site(),
          "mapping each member of a set to " + image.kind() + " is not supported here");
    }
    return evaluator.operators.combine(step.site(), Operator.UNION, images, result);
  }

  private static boolean needsMapping(CatValue set) {
    return (set instanceof CatTerm term && !term.isEmpty())
        || (set instanceof Listed && !set.isKnown())
        || set instanceof Classes
        || set instanceof Column;
  }

  /** Whether the formula is the function itself, applied to the rest of the set. */
  private static boolean recurs(Formula formula, Closure function, SetMatch match, CatScope scope) {
    return formula instanceof Application call
        && call.function() instanceof Name callee
        && function.equals(scope.find(callee.name()))
        && call.argument() instanceof Name argument
        && argument.name().equals(match.rest())
        && !match.member().equals(match.rest());
  }

  /** The set of the images of all members. */
  private static @Nullable CatValue setOf(Member member, CatValue image) {
    if (image.equals(member)) {
      return member.set();
    } else if (image instanceof Factor factor && factor.member().equals(member)) {
      return new Factors(factor.crossed());
    } else if (!image.equals(new Singleton(member))) {
      return null;
    } else if (member.set() instanceof Column column) {
      return new Factor(
          column.event(), new Picks(column.relation(), (CatTerm) column.event().set()));
    }
    return member.set() instanceof CatTerm pairs && !pairs.isSet ? new Picks(pairs, null) : null;
  }

  /** The union of the images of all members. */
  private @Nullable CatValue unionOf(Member member, CatValue image) {
    if (image instanceof Column column && column.event().equals(member)) {
      CatTerm targets = evaluator.terms.identity((CatTerm) member.set());
      return evaluator.terms.sequence(column.relation(), targets);
    }
    return image.equals(new Singleton(member)) ? member.set() : null;
  }
}
