package org.tracecert.formats.cat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A set of events or a relation, as a term. {@link CatAlgebra} makes each term only once. */
final class CatTerm implements CatValue {
  private static final Set<String> CHOSEN_BASES = Set.of("rf", "FW", "same-value");

  enum Form {
    BASE,
    EMPTY,
    ALL_EVENTS,
    UNION,
    INTERSECTION,
    DIFFERENCE,
    SEQUENCE,
    PRODUCT,
    IDENTITY,
    INVERSE,
    CLOSURE,
    DOMAIN,
    /** Any order of the first operand's pairs that agrees with the second. */
    ORDER,
    /** Any subrelation of the operand. */
    SUBSET,
    /** An unknown of a system of equations. */
    UNKNOWN,
    /** The operands are n unknowns, their n equations, and the unknown whose value this is. */
    SOLUTION
  }

  final Form form;
  final boolean isSet;
  final List<CatTerm> operands;

  /** The name of a base set or relation, or what tells unknowns and choices apart. */
  final String label;

  final int depth;

  /** Whether the value may differ between executions with the same events. */
  final boolean varies;

  /** The unknowns in the term that it does not itself solve for. */
  final Set<CatTerm> unknowns = new HashSet<>(0);

  /** Whether no unknown is subtracted anywhere in the term. */
  final boolean isMonotone;

  CatTerm(Form form, boolean isSet, List<CatTerm> operands, String label) {
    this.form = form;
    this.isSet = isSet;
    this.operands = operands;
    this.label = label;
    int deepest = 0;
    boolean chosen = form == Form.BASE ? CHOSEN_BASES.contains(label) : !label.isEmpty();
    boolean monotone = form != Form.DIFFERENCE || operands.get(1).unknowns.isEmpty();
    for (CatTerm operand : operands) {
      deepest = Math.max(deepest, operand.depth);
      chosen |= operand.varies;
      monotone &= operand.isMonotone;
      unknowns.addAll(operand.unknowns);
    }
    this.depth = deepest + 1;
    this.varies = chosen;
    this.isMonotone = monotone;
    if (form == Form.UNKNOWN) {
      unknowns.add(this);
    } else if (form == Form.SOLUTION) {
      operands.subList(0, operands.size() / 2).forEach(unknowns::remove);
    }
  }

  boolean isEmpty() {
    return form == Form.EMPTY;
  }

  @Override
  public String kind() {
    return isSet ? "a set of events" : "a relation";
  }
}
