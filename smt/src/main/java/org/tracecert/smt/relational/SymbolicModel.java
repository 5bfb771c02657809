package org.tracecert.smt.relational;

import static org.tracecert.smt.Terms.FALSE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationTerm.Unknown;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * The value of each term of a model in a candidate, and the demand that the model allow it. A
 * fixpoint is unrolled. Where its last round still changes something, what depends on it is not
 * demanded, so no allowed execution is lost.
 */
final class SymbolicModel {
  private static final int MOST_ROUNDS = 12;

  /**
   * The value of a term.
   *
   * @param unsettled the condition under which a fixpoint in it needs more rounds
   * @param mentions the unknowns that it mentions outside their fixpoints
   */
  private record Value(SymbolicRelation relation, String unsettled, Set<Integer> mentions) {}

  private final CatModel model;
  private final SymbolicBases bases;
  private final Script script;
  private final Gates gates;
  private final int size;
  private final SymbolicRelation none;
  private final Map<Integer, Value> values = new HashMap<>();
  private final Map<Integer, SymbolicRelation> unknowns = new HashMap<>();
  private final List<String> doubts = new ArrayList<>();
  private int rankings;

  SymbolicModel(CatModel model, SymbolicBases bases, Script script) {
    this.model = model;
    this.bases = bases;
    this.script = script;
    this.gates = bases.gates();
    this.size = bases.program().events().size();
    this.none = new SymbolicRelation(gates, size, (a, b) -> FALSE);
  }

  /** Demands that every choice has a value, and that every required axiom passes. */
  void requireAllowed() {
    for (int term = 0; term < model.terms().size(); term++) {
      if (model.terms().get(term) instanceof Order || model.terms().get(term) instanceof Subset) {
        value(term);
      }
    }
    for (Axiom axiom : model.axioms()) {
      if (axiom.role() == Axiom.Role.REQUIRED) {
        script.comment("axiom " + axiom.name());
        boolean ranked = axiom.demand() == Axiom.Demand.ACYCLIC && !axiom.negated();
        Value value = value(axiom.term());
        require(value.unsettled(), ranked ? hasRanks(value.relation()) : passes(axiom));
      }
    }
  }

  /** Exactly when the axiom's test passes, unless {@link #unsettled}. */
  String passes(Axiom axiom) {
    Value value = value(axiom.term());
    doubts.add(value.unsettled());
    String holds =
        switch (axiom.demand()) {
          case ACYCLIC -> value.relation().closure().isIrreflexive();
          case IRREFLEXIVE -> value.relation().isIrreflexive();
          case EMPTY -> value.relation().isEmpty();
        };
    return axiom.negated() ? gates.not(holds) : holds;
  }

  /** When a fixpoint that was used so far needs more rounds. */
  String unsettled() {
    return gates.or(doubts);
  }

  private void require(String unsettled, String demand) {
    doubts.add(unsettled);
    script.require(gates.or(unsettled, demand));
  }

  private String hasRanks(SymbolicRelation relation) {
    Ranks ranks = new Ranks(script, "rank" + rankings++, size);
    List<String> edges = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        edges.add(ranks.ascendIf(relation.at(a, b), a, b));
      }
    }
    return gates.named(Terms.and(edges));
  }

  private Value value(int term) {
    Value value = values.get(term);
    if (value == null) {
      value = compute(term, model.terms().get(term));
      values.put(term, value);
    }
    return value;
  }

  private Value compute(int index, RelationTerm term) {
    if (term instanceof Union union) {
      return binary(index, union.left(), union.right(), (r, s) -> r.combine(s, gates::or));
    } else if (term instanceof Intersection both) {
      return binary(index, both.left(), both.right(), (r, s) -> r.combine(s, gates::and));
    } else if (term instanceof Difference difference) {
      return binary(index, difference.left(), difference.right(), SymbolicRelation::minus);
    } else if (term instanceof Sequence sequence) {
      return binary(index, sequence.left(), sequence.right(), SymbolicRelation::then);
    } else if (term instanceof Inverse inverse) {
      return unary(index, inverse.operand(), SymbolicRelation::inverse);
    } else if (term instanceof Closure closure) {
      return unary(index, closure.operand(), SymbolicRelation::closure);
    } else if (term instanceof Domain domain) {
      return unary(index, domain.operand(), SymbolicRelation::domain);
    } else if (term instanceof Unknown) {
      return new Value(unknowns.getOrDefault(index, none), FALSE, Set.of(index));
    } else if (term instanceof Fixpoint fixpoint) {
      return limit(index, fixpoint);
    } else if (term instanceof Subset subset) {
      return choose(operand(index, subset.pairs()));
    } else if (term instanceof Order order) {
      return order(operand(index, order.pairs()), operand(index, order.base()));
    }
    return new Value(term instanceof Base base ? bases.named(base.name()) : none, FALSE, Set.of());
  }

  private Value operand(int user, int operand) {
    Unstatable.unless(0 <= operand && operand < user, "a term refers to no earlier one");
    return value(operand);
  }

  private Value unary(int index, int operand, UnaryOperator<SymbolicRelation> operator) {
    return binary(index, operand, operand, (relation, again) -> operator.apply(relation));
  }

  private Value binary(int index, int left, int right, BinaryOperator<SymbolicRelation> operator) {
    Value first = operand(index, left);
    Value second = operand(index, right);
    Set<Integer> mentions = new HashSet<>(first.mentions());
    mentions.addAll(second.mentions());
    return new Value(
        operator.apply(first.relation(), second.relation()),
        gates.or(first.unsettled(), second.unsettled()),
        mentions);
  }

  private Value choose(Value pairs) {
    Unstatable.unless(pairs.mentions().isEmpty(), "a choice depends on an unknown");
    doubts.add(pairs.unsettled());
    SymbolicRelation chosen =
        none.with(
            (a, b) -> {
              String offered = pairs.relation().at(a, b);
              return offered.equals(FALSE) ? FALSE : gates.and(offered, gates.unknown());
            });
    return new Value(chosen, pairs.unsettled(), Set.of());
  }

  private Value order(Value pairs, Value base) {
    Unstatable.unless(base.mentions().isEmpty(), "a choice depends on an unknown");
    SymbolicRelation chosen = choose(pairs).relation();
    SymbolicRelation offered = pairs.relation();
    String unsettled = gates.or(pairs.unsettled(), base.unsettled());
    require(unsettled, offered.minus(chosen).minus(chosen.inverse()).isEmpty());
    require(unsettled, offered.combine(base.relation(), gates::and).minus(chosen).isEmpty());
    require(unsettled, chosen.then(chosen).minus(chosen).isEmpty());
    require(unsettled, chosen.isIrreflexive());
    return new Value(chosen, unsettled, Set.of());
  }

  private Value limit(int index, Fixpoint fixpoint) {
    List<Integer> own = fixpoint.unknowns();
    Unstatable.unless(
        own.size() == fixpoint.bodies().size() && own.size() == Set.copyOf(own).size(),
        "a fixpoint needs distinct unknowns, and one for each body");
    Map<Integer, SymbolicRelation> outer = new HashMap<>(unknowns);
    own.forEach(unknown -> bind(unknown, none));
    Set<Integer> mentions = new HashSet<>();
    String inner = FALSE;
    String changed = Terms.TRUE;
    // Rounds that surely change something are cheap, since they are worked out here.
    long sure = 2L * size * size * own.size();
    int rounds = 0;
    while (rounds < MOST_ROUNDS && !changed.equals(FALSE)) {
      changed = FALSE;
      for (int i = 0; i < own.size(); i++) {
        Value body = operand(index, fixpoint.bodies().get(i));
        SymbolicRelation before = Objects.requireNonNull(unknowns.get(own.get(i)));
        changed =
            gates.or(changed, gates.not(body.relation().combine(before, gates::differ).isEmpty()));
        inner = gates.or(inner, body.unsettled());
        mentions.addAll(body.mentions());
        bind(own.get(i), body.relation());
      }
      if (changed.equals(Terms.TRUE) && sure > 0) {
        sure--;
      } else {
        rounds++;
      }
    }
    SymbolicRelation result = Objects.requireNonNull(unknowns.get(own.get(fixpoint.result())));
    own.forEach(unknown -> bind(unknown, outer.getOrDefault(unknown, none)));
    own.forEach(mentions::remove);
    return new Value(result, gates.or(inner, changed), mentions);
  }

  private void bind(int unknown, SymbolicRelation relation) {
    unknowns.put(unknown, relation);
    values.values().removeIf(value -> value.mentions().contains(unknown));
  }
}
