package org.tracecert.formats.lowering;

/**
 * What a value depends on.
 *
 * @param sources the events of its own instruction that it is computed from ({@code iico_data})
 * @param deciders the events of that instruction that chose it ({@code iico_ctrl})
 * @param accesses the accesses that it is computed from, through registers
 * @param picks those, and the accesses that decided a choice on the way
 * @param fixed whether it is computed from constants alone
 */
record Provenance(
    Origins sources, Origins deciders, Origins accesses, Origins picks, boolean fixed) {
  static final Provenance CONSTANT =
      new Provenance(Origins.NONE, Origins.NONE, Origins.NONE, Origins.NONE, true);
  static final Provenance OPAQUE =
      new Provenance(Origins.NONE, Origins.NONE, Origins.NONE, Origins.NONE, false);

  static Provenance ofAccess(Origins events) {
    return new Provenance(events, Origins.NONE, events, events, false);
  }

  /** After passing through these events, such as a register's write or read. */
  Provenance through(Origins events) {
    return new Provenance(events, Origins.NONE, accesses, picks, fixed);
  }

  /** What a value gains by being chosen by one with this provenance. */
  Provenance asDecider() {
    return new Provenance(Origins.NONE, sources, Origins.NONE, picks, false);
  }

  Provenance withPicks() {
    return new Provenance(sources, deciders, picks, picks, fixed);
  }

  Provenance union(Provenance other, ValueTable values) {
    if (other.sources.size() + other.deciders.size() + other.picks.size() == 0 && other.fixed) {
      return this;
    }
    return new Provenance(
        sources.union(other.sources, values),
        deciders.union(other.deciders, values),
        accesses.union(other.accesses, values),
        picks.union(other.picks, values),
        fixed && other.fixed);
  }

  Provenance meet(Provenance other, PathMeeting meeting, boolean sameValue) {
    return new Provenance(
        sources.meet(other.sources, meeting),
        deciders.meet(other.deciders, meeting),
        accesses.meet(other.accesses, meeting),
        picks.meet(other.picks, meeting),
        fixed && other.fixed && sameValue);
  }
}
