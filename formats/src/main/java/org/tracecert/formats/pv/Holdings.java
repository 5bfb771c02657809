package org.tracecert.formats.pv;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.TextScanner;

/**
 * Follows what a thread holds, and refuses it where that is negative or depends on the path. Nobody
 * holds a signal.
 */
final class Holdings {
  private final TextScanner in;
  private final PvNames resources;
  private final PvSignals signals;
  private final IdentityHashMap<PvTerm, Integer> offsets;

  Holdings(
      TextScanner in,
      PvNames resources,
      IdentityHashMap<PvTerm, Integer> offsets,
      PvSignals signals) {
    this.signals = signals;
    this.in = in;
    this.resources = resources;
    this.offsets = offsets;
  }

  /** Returns the units of each resource that the thread holds at its end. */
  int[] check(PvTerm thread) {
    int[] held = new int[resources.size()];
    follow(thread, held, new int[resources.size()]);
    return held;
  }

  /** Updates what is held, and the least that was held on the way. */
  private void follow(PvTerm term, int[] held, int[] least) {
    if (term instanceof PvTerm.Take take && !signals.isSignal(take.resource())) {
      held[take.resource()]++;
    } else if (term instanceof PvTerm.Release release && !signals.isSignal(release.resource())) {
      if (--held[release.resource()] < 0) {
        throw error(
            term,
            "this releases "
                + resources.get(release.resource())
                + ", which the thread does not hold here; a semaphore that is posted needs a capacity, and a thread that takes it");
      }
      least[release.resource()] = Math.min(least[release.resource()], held[release.resource()]);
    } else if (term instanceof PvTerm.Parallel parallel) {
      fork(parallel.terms(), held, least);
    } else if (term instanceof PvTerm.Sequence sequence) {
      sequence.terms().forEach(part -> follow(part, held, least));
    } else if (term instanceof PvTerm.Choice choice) {
      int[] before = held.clone();
      follow(choice.terms().get(0), held, least);
      for (PvTerm other : choice.terms().subList(1, choice.terms().size())) {
        requireSame(other, before, held, least, "after this alternative", "after the first");
      }
    } else if (term instanceof PvTerm.Loop loop) {
      boolean bare = loop.body() instanceof PvTerm.Take || loop.body() instanceof PvTerm.Release;
      String hint =
          bare ? "; '*' repeats only the action before it, so a longer body needs ( )" : "";
      requireSame(loop.body(), held, held, least, "after a round of this loop", "before it" + hint);
    }
  }

  /** Each part may run while those before it hold the least that they ever do. */
  private void fork(List<PvTerm> parts, int[] held, int[] least) {
    int[] worst = held.clone();
    for (PvTerm part : parts) {
      int[] before = worst.clone();
      int[] after = worst.clone();
      follow(part, after, worst);
      Arrays.setAll(held, r -> held[r] + after[r] - before[r]);
    }
    Arrays.setAll(least, r -> Math.min(least[r], worst[r]));
  }

  private void requireSame(
      PvTerm term, int[] before, int[] expected, int[] least, String here, String there) {
    int[] held = before.clone();
    follow(term, held, least);
    int r = Arrays.mismatch(held, expected);
    if (r >= 0) {
      throw error(
          term,
          "the use of "
              + resources.get(r)
              + " depends on the path taken: the thread holds "
              + held[r]
              + " "
              + here
              + ", but "
              + expected[r]
              + " "
              + there);
    }
  }

  private InputException error(PvTerm term, String cause) {
    return in.error(Objects.requireNonNull(offsets.get(term)), cause);
  }
}
