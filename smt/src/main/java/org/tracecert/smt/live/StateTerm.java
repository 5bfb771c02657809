package org.tracecert.smt.live;

import org.tracecert.certificates.live.State;
import org.tracecert.smt.Terms;

/** A state of the tree automaton, as terms. */
record StateTerm(String objective, String best, Locks locks) {

  static StateTerm of(Vocabulary v, State state) {
    return new StateTerm(
        Vocabulary.number(state.objective()),
        Vocabulary.number(state.best()),
        Locks.of(v, state.colours()));
  }

  static StateTerm unknown(Vocabulary v) {
    return new StateTerm(
        v.unknown("objective", Vocabulary.NUMBER),
        v.unknown("best", Vocabulary.NUMBER),
        Locks.unknown(v));
  }

  String sameAs(StateTerm other) {
    return Terms.and(
        Terms.equal(objective, other.objective),
        Terms.equal(best, other.best),
        locks.sameAs(other.locks));
  }
}
