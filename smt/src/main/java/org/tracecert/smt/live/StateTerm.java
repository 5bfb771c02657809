package org.tracecert.smt.live;

import org.tracecert.certificates.live.State;
import org.tracecert.smt.Terms;

/** A state of the tree automaton, as terms. */
record StateTerm(String objective, String best, ColoursTerm locks) {

  static StateTerm of(SlotVocabulary v, State state) {
    return new StateTerm(
        SlotVocabulary.number(state.objective()),
        SlotVocabulary.number(state.best()),
        ColoursTerm.of(v, state.colours()));
  }

  static StateTerm unknown(SlotVocabulary v) {
    return new StateTerm(
        v.unknown("objective", SlotVocabulary.NUMBER),
        v.unknown("best", SlotVocabulary.NUMBER),
        ColoursTerm.unknown(v));
  }

  String sameAs(StateTerm other) {
    return Terms.and(
        Terms.equal(objective, other.objective),
        Terms.equal(best, other.best),
        locks.sameAs(other.locks));
  }
}
