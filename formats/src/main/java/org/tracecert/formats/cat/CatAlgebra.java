package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.formats.cat.CatTerm.Form;

/** Builds terms. An empty operand is folded away, which removes most of Arm's model. */
final class CatAlgebra {
  private record Key(Form form, boolean isSet, List<CatTerm> operands, String label) {}

  private final Map<Key, CatTerm> made = new HashMap<>();

  final CatTerm allEvents = make(Form.ALL_EVENTS, true);
  final CatTerm allPairs = make(Form.PRODUCT, false, allEvents, allEvents);
  final CatTerm sameEvent = make(Form.IDENTITY, false, allEvents);

  CatTerm baseSet(String name) {
    return make(new Key(Form.BASE, true, List.of(), name));
  }

  CatTerm baseRelation(String name) {
    return make(new Key(Form.BASE, false, List.of(), name));
  }

  CatTerm empty(boolean isSet) {
    return make(Form.EMPTY, isSet);
  }

  CatTerm all(boolean isSet) {
    return isSet ? allEvents : allPairs;
  }

  CatTerm union(CatTerm left, CatTerm right) {
    if (left.isEmpty() || left == right) {
      return right;
    }
    return right.isEmpty() ? left : make(Form.UNION, left.isSet, left, right);
  }

  CatTerm intersection(CatTerm left, CatTerm right) {
    if (left.isEmpty() || left == right || right == all(left.isSet)) {
      return left;
    } else if (right.isEmpty() || left == all(left.isSet)) {
      return right;
    }
    return make(Form.INTERSECTION, left.isSet, left, right);
  }

  CatTerm difference(CatTerm left, CatTerm right) {
    if (left.isEmpty() || left == right || right == all(left.isSet)) {
      return empty(left.isSet);
    }
    return right.isEmpty() ? left : make(Form.DIFFERENCE, left.isSet, left, right);
  }

  CatTerm sequence(CatTerm left, CatTerm right) {
    if (left == sameEvent || right == sameEvent) {
      return left == sameEvent ? right : left;
    }
    return strict(Form.SEQUENCE, false, left, right);
  }

  CatTerm product(CatTerm left, CatTerm right) {
    return strict(Form.PRODUCT, false, left, right);
  }

  CatTerm identity(CatTerm set) {
    return strict(Form.IDENTITY, false, set);
  }

  CatTerm inverse(CatTerm relation) {
    return relation.form == Form.INVERSE
        ? relation.operands.get(0)
        : strict(Form.INVERSE, false, relation);
  }

  CatTerm closure(CatTerm relation) {
    return relation.form == Form.CLOSURE ? relation : strict(Form.CLOSURE, false, relation);
  }

  CatTerm domain(CatTerm relation) {
    return strict(Form.DOMAIN, true, relation);
  }

  CatTerm range(CatTerm relation) {
    return domain(inverse(relation));
  }

  /** A new choice of {@link Form#ORDER} or {@link Form#SUBSET}, made apart from all others. */
  CatTerm choice(Form form, CatTerm... operands) {
    return operands[0].isEmpty()
        ? operands[0]
        : make(new Key(form, false, List.of(operands), fresh()));
  }

  CatTerm unknown(boolean isSet) {
    return make(new Key(Form.UNKNOWN, isSet, List.of(), fresh()));
  }

  /** The value of one of the unknowns. A lone {@code x = a | x;x} gives the closure of a. */
  CatTerm solution(List<CatTerm> unknowns, List<CatTerm> equations, int wanted) {
    CatTerm unknown = unknowns.get(wanted);
    CatTerm equation = equations.get(wanted);
    if (Collections.disjoint(equation.unknowns, unknowns)) {
      return equation;
    }
    if (unknowns.size() == 1 && !unknown.isSet) {
      CatTerm rest = without(equation, sequence(unknown, unknown));
      if (!rest.unknowns.contains(unknown)) {
        return closure(rest);
      }
    }
    List<CatTerm> operands = new ArrayList<>(unknowns);
    operands.addAll(equations);
    operands.add(unknown);
    return make(new Key(Form.SOLUTION, unknown.isSet, operands, ""));
  }

  /** A chain of unions less one of its operands. */
  private CatTerm without(CatTerm chain, CatTerm operand) {
    if (chain.form != Form.UNION) {
      return chain == operand ? empty(chain.isSet) : chain;
    }
    CatTerm front = without(chain.operands.get(0), operand);
    return chain.operands.get(1) == operand ? front : union(front, chain.operands.get(1));
  }

  int size() {
    return made.size();
  }

  CatTerm symmetricDifference(CatTerm left, CatTerm right) {
    return union(difference(left, right), difference(right, left));
  }

  /** All events or all pairs if the term has a member, and else none. */
  CatTerm allIfAny(CatTerm term, boolean isSet) {
    CatTerm any = domain(product(allEvents, term.isSet ? term : domain(term)));
    return isSet ? any : product(any, allEvents);
  }

  private String fresh() {
    return String.valueOf(made.size());
  }

  /** An operation that is empty if an operand is. */
  private CatTerm strict(Form form, boolean isSet, CatTerm... operands) {
    for (CatTerm operand : operands) {
      if (operand.isEmpty()) {
        return empty(isSet);
      }
    }
    return make(form, isSet, operands);
  }

  private CatTerm make(Form form, boolean isSet, CatTerm... operands) {
    return make(new Key(form, isSet, List.of(operands), ""));
  }

  private CatTerm make(Key key) {
    return made.computeIfAbsent(key, k -> new CatTerm(k.form, k.isSet, k.operands, k.label));
  }
}
