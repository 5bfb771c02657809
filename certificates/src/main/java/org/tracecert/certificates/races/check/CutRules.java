package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;

/**
 * Checks that the cut of each race is a correct reordering that leaves both accesses next. It runs
 * in the order of the log, and so keeps the order of sections.
 *
 * <p>Replaying every cut takes the races times the events. Where that is too long, all cuts share
 * the one pass over the log. A cut would then replay if it has the past of each thread's last event
 * and lacks no release. Under {@code shb} the pasts hold the releases too.
 */
final class CutRules {
  /** The most steps that are replayed one by one. */
  static final long MOST_REPLAYED = 1 << 22;

  private final Log log;
  private final RaceOrder order;
  private final RaceList races;
  private final RaceDefinition definition;

  private final CausalPasts pasts;
  private final boolean replays;
  private final BitSet ends = new BitSet();
  private final Past[] pastOfEnd;

  /** By thread, its last event in the cut at hand, or {@code NONE}. */
  private final int[] last;

  /** In the cut at hand, all events before this one run. */
  private int start;

  CutRules(RaceClaim claim, RaceDefinition definition, long mostReplayed) {
    this.log = claim.log();
    this.order = claim.order();
    this.races = claim.races();

    this.pasts = claim.pasts();
    this.definition = definition;
    replays = (long) races.cuts().length * log.size() <= mostReplayed;
    pastOfEnd = new Past[replays ? 0 : log.size()];
    last = RaceDefinition.none(pasts.threads());
    for (int[] cut : races.cuts()) {
      for (int i = 0; i < cut.length; i++) {
        if (cut[i] <= (i == 0 ? -1 : cut[i - 1]) || cut[i] >= log.size()) {
          throw reject("cut-shape", "a cut is not an increasing list of events");
        }
        ends.set(cut[i]);
      }
    }
  }

  /** Takes in each event of the log. */
  void record(int event, Past after) {
    if (!replays && ends.get(event)) {
      pastOfEnd[event] = after;
    }
  }

  /** Checks every cut. The sets are absent under {@code shb}. */
  void check(@Nullable SyncPreservingSets sets) {
    for (int race = 0; race < races.cuts().length; race++) {
      stopIfInterrupted();
      int[] cut = races.cuts()[race];
      int earlier = races.partners()[race];
      int later = races.events()[race];
      start = order == RaceOrder.SHB ? earlier : 0;
      for (int end : cut) {
        if (end < start || last[pasts.thread(end)] != RaceDefinition.NONE) {
          throw reject("cut-thread", "event %d is a second position of its thread", end + 1);
        }
        last[pasts.thread(end)] = end;
      }
      if (replays) {
        int[] run = IntStream.range(0, log.size()).filter(this::runs).toArray();
        new ReorderingReplay(log, definition).requireRace(run, earlier, later);
      } else {
        requireClosed(cut, sets);
        ReorderingReplay.requireNext(definition, this::runs, earlier, later);
      }
      for (int end : cut) {
        last[pasts.thread(end)] = RaceDefinition.NONE;
      }
    }
  }

  private boolean runs(int event) {
    return event < start || event <= last[pasts.thread(event)];
  }

  private void requireClosed(int[] cut, @Nullable SyncPreservingSets sets) {
    Past set = Past.EMPTY;
    for (int i = cut.length - 1; i >= 0; i--) {
      set = pasts.adding(set, cut[i], pastOfEnd[cut[i]]);
    }
    for (int thread = set.threads() - 1; thread >= 0; thread--) {
      int needed = set.last(thread);
      if (needed >= start && needed > last[thread]) {
        throw reject("cut-past", "a reordering needs event %d, and does not run it", needed + 1);
      }
    }
    for (int end : cut) {
      int release = sets == null ? RaceDefinition.NONE : sets.missingRelease(end, set);
      if (release != RaceDefinition.NONE) {
        throw reject("cut-lock", "a later section starts without the release %d", release + 1);
      }
    }
  }
}
