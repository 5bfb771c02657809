package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatTerm.Form;
import org.tracecert.formats.cat.CatValue.Listed;
import org.tracecert.formats.cat.CatValue.Orders;
import org.tracecert.formats.cat.CatValue.Picks;
import org.tracecert.formats.cat.CatValue.Untyped;

/**
 * {@code with x from S}. The set is never listed. Instead x is a choice, and demands rule out each
 * value of it that is not in S. So each member of S makes one execution, as in herd7.
 */
final class CatChoices {
  private final CatAlgebra terms;
  private final CatOperators operators;
  private int count;
  private boolean hasPlainCoherence;

  CatChoices(CatEvaluator evaluator) {
    this.terms = evaluator.terms;
    this.operators = evaluator.operators;
  }

  /** How many choices have been made. */
  int count() {
    return count;
  }

  CatValue choose(Site site, CatValue set, BiConsumer<Demand, CatTerm> demand) {
    if (set instanceof Orders orders) {
      return order(orders, demand);
    } else if (set instanceof Picks picks) {
      return pick(picks, demand);
    } else if (set instanceof Listed listed && listed.members().size() == 1) {
      return listed.members().iterator().next();
    } else if (set instanceof Listed listed) {
      return oneOf(site, List.copyOf(listed.members()), demand);
    } else if (set == Untyped.NOTHING) {
      demand.accept(Demand.EMPTY, terms.allEvents);
      return set;
    }
    throw CatError.mismatch(site, "'with'", set);
  }

  private CatTerm order(Orders orders, BiConsumer<Demand, CatTerm> demand) {
    CatTerm events = terms.identity(orders.classes().events());
    CatTerm together =
        terms.sequence(terms.sequence(events, orders.classes().equivalence()), events);
    CatTerm base = orders.base();
    // herd7 also follows the base through other events. co0 has no such path among writes.
    if (base != co0()
        || orders.classes().events() != terms.baseSet("W")
        || orders.classes().equivalence() != terms.baseRelation("loc")) {
      base = terms.closure(base);
      demand.accept(Demand.IRREFLEXIVE, terms.intersection(base, together));
    } else {
      hasPlainCoherence = true;
    }
    return choice(Form.ORDER, terms.difference(together, terms.sameEvent), base);
  }

  private CatTerm pick(Picks picks, BiConsumer<Demand, CatTerm> demand) {
    CatTerm targets = picks.targets();
    CatTerm pairs =
        targets == null ? picks.pairs() : terms.sequence(picks.pairs(), terms.identity(targets));
    CatTerm chosen = choice(Form.SUBSET, pairs);
    CatTerm reached = terms.range(chosen);
    CatTerm rivals = terms.sequence(chosen, terms.inverse(chosen));
    if (targets == null) {
      rivals = terms.union(rivals, terms.product(reached, reached));
      demand.accept(Demand.EMPTY, terms.difference(terms.allEvents, terms.allIfAny(chosen, true)));
    } else {
      demand.accept(Demand.EMPTY, terms.difference(targets, reached));
    }
    demand.accept(Demand.EMPTY, terms.difference(rivals, terms.sameEvent));
    return chosen;
  }

  /** Members that turn out equal are one member, and so make one execution. */
  private CatTerm oneOf(Site site, List<CatValue> values, BiConsumer<Demand, CatTerm> demand) {
    boolean isSet = values.stream().anyMatch(value -> value instanceof CatTerm term && term.isSet);
    List<CatTerm> members = new ArrayList<>();
    for (CatValue value : values) {
      CatTerm member = operators.asTerm(value, isSet);
      if (member == null) {
        throw CatError.refusal(site, "'with' is not supported for choosing " + value.kind());
      }
      members.add(isSet ? terms.identity(member) : member);
    }
    CatTerm chosen = choice(Form.SUBSET, members.stream().reduce(terms::union).orElseThrow());
    CatTerm differsFromAll = terms.allEvents;
    for (CatTerm member : members) {
      CatTerm differs = terms.allIfAny(terms.symmetricDifference(chosen, member), true);
      differsFromAll = terms.intersection(differsFromAll, differs);
    }
    demand.accept(Demand.EMPTY, differsFromAll);
    return isSet ? terms.domain(chosen) : chosen;
  }

  /**
   * Whatever the model, herd7 takes an initial write as final only if there is no other. This
   * relation must be empty for that, which the usual choice of coherence order sees to by itself.
   */
  CatTerm overwrittenFinalWrites() {
    CatTerm initial = terms.baseSet("IW");
    CatTerm pairs =
        terms.product(
            terms.intersection(initial, terms.baseSet("FW")),
            terms.difference(terms.baseSet("W"), initial));
    return hasPlainCoherence
        ? terms.empty(false)
        : terms.intersection(terms.baseRelation("loc"), pairs);
  }

  /** On each location, the initial write comes first and the final write last. */
  private CatTerm co0() {
    CatTerm writes = terms.baseSet("W");
    CatTerm first = terms.baseSet("IW");
    CatTerm last = terms.baseSet("FW");
    return terms.intersection(
        terms.baseRelation("loc"),
        terms.union(
            terms.product(first, terms.difference(writes, first)),
            terms.product(terms.difference(writes, last), last)));
  }

  private CatTerm choice(Form form, CatTerm... operands) {
    count++;
    return terms.choice(form, operands);
  }
}
