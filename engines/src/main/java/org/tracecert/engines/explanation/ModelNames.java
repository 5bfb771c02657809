package org.tracecert.engines.explanation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Union;

/** Spells the terms of a model in cat, by the names that the model gives them. */
final class ModelNames {
  private static final int LONGEST = 40;

  /** How tightly the operators of cat bind. */
  private static final int UNION = 1;

  private static final int SEQUENCE = 2;
  private static final int DIFFERENCE = 3;
  private static final int INTERSECTION = 4;
  private static final int ATOM = 5;

  /** A spelling, and how tightly its outermost operator binds. */
  private record Spelling(String text, int tightness) {
    String within(int needed) {
      return tightness >= needed ? text : "(" + text + ")";
    }
  }

  private final List<RelationTerm> terms;
  private final Map<Integer, String> names = new HashMap<>();
  private final boolean[] isSet;
  private final @Nullable Spelling[] spellings;

  ModelNames(CatModel model) {
    this.terms = model.terms();
    this.isSet = new boolean[terms.size()];
    this.spellings = new Spelling[terms.size()];
    model.names().forEach(name -> names.putIfAbsent(name.term(), name.name()));
    for (int term = 0; term < terms.size(); term++) {
      if (terms.get(term) instanceof Base base) {
        names.put(term, base.name());
      }
      isSet[term] = isSet(terms.get(term));
      String name = names.get(term);
      Spelling spelling = name == null ? spell(terms.get(term)) : new Spelling(name, ATOM);
      spellings[term] = name == null && spelling.text().length() > LONGEST ? null : spelling;
    }
  }

  @Nullable String name(int term) {
    return names.get(term);
  }

  boolean isSet(int term) {
    return isSet[term];
  }

  /** The term as a relation, or the fallback if that would be long. */
  String text(int term, String fallback) {
    return spellings[term] == null ? fallback : operand(term, false).text();
  }

  /** A term says only "relation". By herd7's custom, the name of a base set has a capital. */
  private boolean isSet(RelationTerm term) {
    if (term instanceof Base base) {
      return !base.name().isEmpty() && Character.isUpperCase(base.name().charAt(0));
    } else if (term instanceof Union union) {
      return isSet[union.left()] && isSet[union.right()];
    } else if (term instanceof Intersection both) {
      return isSet[both.left()] && isSet[both.right()];
    } else if (term instanceof Difference rest) {
      return isSet[rest.right()] && (isSet[rest.left()] || isNamed(rest.left(), "id"));
    }
    return term instanceof Domain;
  }

  private boolean isNamed(int term, String name) {
    return name.equals(names.get(term));
  }

  private Spelling spell(RelationTerm term) {
    boolean set = isSet(term);
    if (term instanceof Union union) {
      return isNamed(union.right(), "id")
          ? optional(union.left())
          : infix(union.left(), "|", union.right(), UNION, set);
    } else if (term instanceof Sequence steps) {
      // That an end is an access goes without saying.
      if (isNamed(steps.left(), "M") || isNamed(steps.right(), "M")) {
        return operand(isNamed(steps.left(), "M") ? steps.right() : steps.left(), false);
      }
      return infix(steps.left(), ";", steps.right(), SEQUENCE, false);
    } else if (term instanceof Intersection both) {
      return infix(both.left(), "&", both.right(), INTERSECTION, set);
    } else if (term instanceof Difference rest) {
      return isNamed(rest.left(), set ? "id" : "all")
          ? new Spelling("~" + operand(rest.right(), set).within(ATOM), INTERSECTION)
          : infix(rest.left(), "\\", rest.right(), DIFFERENCE, set);
    } else if (term instanceof Inverse inverse) {
      return new Spelling(operand(inverse.operand(), false).within(ATOM) + "^-1", ATOM);
    } else if (term instanceof Closure closure) {
      return new Spelling(operand(closure.operand(), false).within(ATOM) + "+", ATOM);
    } else if (term instanceof Domain domain) {
      return terms.get(domain.operand()) instanceof Inverse inverse
          ? new Spelling("range(" + operand(inverse.operand(), false).text() + ")", ATOM)
          : new Spelling("domain(" + operand(domain.operand(), false).text() + ")", ATOM);
    }
    return tooLong();
  }

  private Spelling optional(int term) {
    String text = operand(term, false).within(ATOM);
    boolean closure = terms.get(term) instanceof Closure && text.endsWith("+");
    return new Spelling(closure ? text.substring(0, text.length() - 1) + "*" : text + "?", ATOM);
  }

  private Spelling infix(int left, String symbol, int right, int tightness, boolean asSets) {
    int needed = tightness == DIFFERENCE ? tightness + 1 : tightness;
    return new Spelling(
        operand(left, asSets).within(tightness) + symbol + operand(right, asSets).within(needed),
        tightness);
  }

  private Spelling operand(int term, boolean asSet) {
    Spelling spelling = spellings[term];
    if (spelling == null) {
      return tooLong();
    }
    return isSet[term] && !asSet ? new Spelling("[" + spelling.text() + "]", ATOM) : spelling;
  }

  private static Spelling tooLong() {
    return new Spelling("?".repeat(LONGEST + 1), ATOM);
  }
}
