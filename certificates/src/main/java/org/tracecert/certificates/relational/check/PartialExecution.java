package org.tracecert.certificates.relational.check;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseFact.Pair;
import org.tracecert.certificates.relational.CaseFact.Reads;
import org.tracecert.certificates.relational.CaseFact.Truth;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationalProblem;

/**
 * A case: the candidate executions that have some facts.
 *
 * @param values what the facts say of sources and values
 * @param chosen by a choice's index among the terms, the pairs that it is assumed to have
 * @param refused likewise, those that it is assumed to lack
 */
record PartialExecution(
    PartialValues values, Map<Integer, EventRelation> chosen, Map<Integer, EventRelation> refused) {
  PartialExecution with(CaseFact fact, RelationalProblem problem) {
    if (!(fact instanceof Pair pair)) {
      return new PartialExecution(new PartialValues(values, fact), chosen, refused);
    }
    int size = problem.program().events().size();
    EventRelation one = new EventRelation(size);
    one.add(Objects.checkIndex(pair.from(), size), Objects.checkIndex(pair.to(), size));
    Map<Integer, EventRelation> more = new HashMap<>(pair.holds() ? chosen : refused);
    EventRelation pairs = more.merge(pair.choice(), one, EventRelation::union);
    if (pair.holds() && problem.model().terms().get(pair.choice()) instanceof RelationTerm.Order) {
      more.put(pair.choice(), pairs.closure());
    }
    return new PartialExecution(
        values, pair.holds() ? more : chosen, pair.holds() ? refused : more);
  }

  /** Whether every execution of the case has the fact. */
  boolean has(CaseFact fact) {
    if (fact instanceof Pair pair) {
      EventRelation pairs = (pair.holds() ? chosen : refused).get(pair.choice());
      return pairs != null && pairs.has(pair.from(), pair.to());
    }
    return fact instanceof Reads reads
        ? values.source(reads.read()) == reads.write()
        : values.is(((Truth) fact).value(), ((Truth) fact).holds());
  }
}
