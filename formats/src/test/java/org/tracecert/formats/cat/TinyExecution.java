package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;

/**
 * Three events with random base relations, and a plain reading of a model's term on them. A
 * relation is nine bits, and a set is the identity on it.
 */
final class TinyExecution {
  static final int ID = 0b100_010_001;
  static final int ALL = 0b111_111_111;

  private final Map<String, Integer> bases = new HashMap<>(Map.of("id", ID, "all", ALL));

  TinyExecution(long seed) {
    Random random = new Random(seed);
    for (String name : List.of("po", "rf", "addr")) {
      bases.put(name, random.nextInt(ALL + 1) & random.nextInt(ALL + 1));
    }
    for (String name : List.of("R", "W", "FW")) {
      bases.put(name, (random.nextInt(ALL + 1) | random.nextInt(ALL + 1)) & ID);
    }
    int[] locations = random.ints(3, 0, 2).toArray();
    bases.put("loc", relation(pair -> locations[pair / 3] == locations[pair % 3]));
  }

  int base(String name) {
    return bases.getOrDefault(name, 0);
  }

  static int relation(IntPredicate hasPair) {
    int relation = 0;
    for (int pair = 0; pair < 9; pair++) {
      relation |= hasPair.test(pair) ? 1 << pair : 0;
    }
    return relation;
  }

  static boolean has(int relation, int from, int to) {
    return (relation >> (3 * from + to) & 1) != 0;
  }

  static int sequence(int left, int right) {
    return relation(
        pair ->
            List.of(0, 1, 2).stream()
                .anyMatch(via -> has(left, pair / 3, via) && has(right, via, pair % 3)));
  }

  static int inverse(int relation) {
    return relation(pair -> has(relation, pair % 3, pair / 3));
  }

  static int closure(int relation) {
    int two = sequence(relation, relation);
    return relation | two | sequence(two, relation);
  }

  static int domain(int relation) {
    return sequence(relation, ALL) & ID;
  }

  static int product(int left, int right) {
    return sequence(sequence(left, ALL), right);
  }

  /**
   * For each allowed value of the choices, that of the last test's relation, in ascending order.
   */
  List<Integer> results(CatModel model) {
    List<Integer> results = new ArrayList<>();
    choose(model, 0, new HashMap<>(), results);
    results.sort(null);
    return results;
  }

  private void choose(
      CatModel model, int term, Map<Integer, Integer> given, List<Integer> results) {
    if (term == model.terms().size()) {
      if (model.axioms().stream().allMatch(axiom -> allows(model, axiom, given))) {
        results.add(value(model, model.axioms().get(model.axioms().size() - 1).term(), given));
      }
    } else if (model.terms().get(term) instanceof RelationTerm.Subset subset) {
      int pairs = value(model, subset.pairs(), given);
      tryEach(model, term, given, results, chosen -> (chosen & ~pairs) == 0);
    } else if (model.terms().get(term) instanceof RelationTerm.Order order) {
      int pairs = value(model, order.pairs(), given);
      int base = value(model, order.base(), given) & pairs;
      tryEach(model, term, given, results, chosen -> isOrder(chosen, pairs, base));
    } else {
      choose(model, term + 1, given, results);
    }
  }

  static boolean isOrder(int chosen, int pairs, int base) {
    return (chosen | inverse(chosen)) == pairs
        && (base & ~chosen) == 0
        && (closure(chosen) & ID) == 0;
  }

  private void tryEach(
      CatModel model,
      int term,
      Map<Integer, Integer> given,
      List<Integer> results,
      IntPredicate possible) {
    for (int chosen = 0; chosen <= ALL; chosen++) {
      if (possible.test(chosen)) {
        given.put(term, chosen);
        choose(model, term + 1, given, results);
      }
    }
  }

  private boolean allows(CatModel model, Axiom axiom, Map<Integer, Integer> given) {
    int value = value(model, axiom.term(), given);
    int offending =
        switch (axiom.demand()) {
          case ACYCLIC -> closure(value) & ID;
          case IRREFLEXIVE -> value & ID;
          case EMPTY -> value;
        };
    return axiom.role() != Axiom.Role.REQUIRED || (offending == 0) != axiom.negated();
  }

  private int value(CatModel model, int index, Map<Integer, Integer> given) {
    RelationTerm term = model.terms().get(index);
    if (term instanceof RelationTerm.Base base) {
      return base(base.name());
    } else if (term instanceof RelationTerm.Union t) {
      return value(model, t.left(), given) | value(model, t.right(), given);
    } else if (term instanceof RelationTerm.Intersection t) {
      return value(model, t.left(), given) & value(model, t.right(), given);
    } else if (term instanceof RelationTerm.Difference t) {
      return value(model, t.left(), given) & ~value(model, t.right(), given);
    } else if (term instanceof RelationTerm.Sequence t) {
      return sequence(value(model, t.left(), given), value(model, t.right(), given));
    } else if (term instanceof RelationTerm.Inverse t) {
      return inverse(value(model, t.operand(), given));
    } else if (term instanceof RelationTerm.Closure t) {
      return closure(value(model, t.operand(), given));
    } else if (term instanceof RelationTerm.Domain t) {
      return domain(value(model, t.operand(), given));
    } else if (term instanceof RelationTerm.Fixpoint fixpoint) {
      Map<Integer, Integer> now = new HashMap<>(given);
      fixpoint.unknowns().forEach(unknown -> now.put(unknown, 0));
      for (Map<Integer, Integer> before = Map.of(); !before.equals(now); ) {
        before = Map.copyOf(now);
        for (int i = 0; i < fixpoint.unknowns().size(); i++) {
          now.put(fixpoint.unknowns().get(i), value(model, fixpoint.bodies().get(i), now));
        }
      }
      return now.get(fixpoint.unknowns().get(fixpoint.result()));
    }
    return term instanceof RelationTerm.Empty ? 0 : given.get(index);
  }
}
