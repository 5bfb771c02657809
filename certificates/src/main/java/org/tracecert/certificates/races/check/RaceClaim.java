package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.check.LogConditions;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;

/**
 * The claim that each listed pair is a race, and that no event beyond theirs is racy.
 *
 * @param definition absent if the claim says nothing about reorderings
 */
record RaceClaim(
    RaceOrder order,
    Log log,
    RaceList races,
    CausalPasts pasts,
    @Nullable RaceDefinition definition) {

  /** Rejects a list that is not one of conflicting pairs in order. */
  static RaceClaim of(RaceOrder order, Log log, RaceList races) {
    LogConditions.require(LogRelation.MEMORY, Ignored.NOTHING, log);
    int[] events = races.events();
    int[] partners = races.partners();
    require(
        partners.length == events.length
            && races.cuts().length == (order == RaceOrder.HB ? 0 : events.length),
        "race-shape",
        "each race needs one partner, and one cut unless the order is hb");
    for (int r = 0; r < events.length; r++) {
      RaceDefinition.requireConflict(log, partners[r], events[r]);
      if (r > 0 && key(events[r - 1], partners[r - 1]) >= key(events[r], partners[r])) {
        throw reject("race-order", "race %d does not come after the one before it", r + 1);
      }
    }
    boolean reorders = order == RaceOrder.SYNCP || races.cuts().length > 0;
    return new RaceClaim(
        order, log, races, new CausalPasts(log), reorders ? new RaceDefinition(log) : null);
  }

  /** A pair as one number, which orders pairs by their later events. */
  static long key(int later, int earlier) {
    return (long) later << Integer.SIZE | earlier;
  }

  /**
   * Rejects unless the claim holds, and none of some further conflicting pairs is a race.
   *
   * @param denied their {@linkplain #key keys}, in order
   */
  void verify(long[] denied, long mostReplayed) {

    CutRules cuts = null;
    SyncPreservingSets sets = null;
    if (definition != null) {
      cuts = new CutRules(this, definition, mostReplayed);
      sets = order == RaceOrder.SYNCP ? new SyncPreservingSets(log, definition, pasts) : null;
    }
    RaceSearch search = sets == null ? new UnorderedAccesses(log, pasts) : sets;
    pasts.visitAll(order, new Audit(search, cuts, denied));
    if (cuts != null) {
      cuts.check(sets);
    }
  }

  /** Compares each access with what is claimed of it. */
  private final class Audit implements CausalPasts.Visitor {
    private final RaceSearch search;
    private final @Nullable CutRules cuts;
    private final long[] denied;
    private int nextRace;
    private int nextDenied;

    Audit(RaceSearch search, @Nullable CutRules cuts, long[] denied) {
      this.search = search;
      this.cuts = cuts;
      this.denied = denied;
    }

    @Override
    public void visit(int event, Past before, Past after) {
      search.record(event, before, after);
      if (cuts != null) {
        cuts.record(event, after);
      }
      if (!RaceDefinition.plain(log.op(event))) {
        return;
      }
      boolean listed = false;
      while (nextRace < races.events().length && races.events()[nextRace] == event) {
        listed = true;
        int partner = races.partners()[nextRace++];
        // Under syncp, the cut alone is the proof.
        if (order != RaceOrder.SYNCP && !search.races(partner, event, before)) {
          throw reject(
              "race-ordered", "event %d is ordered before event %d", partner + 1, event + 1);
        }
      }
      while (nextDenied < denied.length && denied[nextDenied] >> Integer.SIZE == event) {
        int partner = (int) denied[nextDenied++];
        if (search.races(partner, event, before)) {
          throw reject("race-denied", "events %d and %d are a race", partner + 1, event + 1);
        }
      }
      int partner = search.partner(event, before, listed);
      if (!listed && partner >= 0) {
        throw reject(
            "race-missing",
            "event %d races with event %d, and is not listed",
            event + 1,
            partner + 1);
      }
    }
  }
}
