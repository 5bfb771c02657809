package org.tracecert.smt.live;

import org.tracecert.smt.Terms;

/** A position of the game, as terms. A goal is a kind and the number of a state or summary. */
record PlaceTerm(String point, String kind, String goal, StateTerm state) {
  static final int STAY = 0;
  static final int RETURN = 1;
  static final int ESCAPE = 2;

  static PlaceTerm unknown(SlotVocabulary v) {
    return new PlaceTerm(
        v.unknown("point", SlotVocabulary.NUMBER),
        v.unknown("kind", SlotVocabulary.NUMBER),
        v.unknown("goal", SlotVocabulary.NUMBER),
        StateTerm.unknown(v));
  }

  String has(int goalKind) {
    return SlotVocabulary.is(kind, goalKind);
  }

  String sameAs(PlaceTerm other) {
    return Terms.and(
        Terms.equal(point, other.point),
        Terms.equal(kind, other.kind),
        Terms.equal(goal, other.goal),
        state.sameAs(other.state));
  }
}
