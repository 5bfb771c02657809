package org.tracecert.formats.pv;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.PvTerm;

/**
 * Tells signals from locks. A thread posts a resource if it may release it without holding it. That
 * is a slip unless the resource is taken somewhere, and has a declared capacity or a thread that
 * only posts it. A resource of capacity 0 is always a signal.
 */
final class PvSignals {
  private final BitSet taken = new BitSet();
  private final BitSet posted = new BitSet();

  /** The resources that some thread posts and never takes. */
  private final BitSet onlyPosted = new BitSet();

  /** The resources that some thread both takes and releases, as it would a lock. */
  private final BitSet paired = new BitSet();

  /** Those that the thread being read releases. */
  private final BitSet released = new BitSet();

  private final BitSet signals = new BitSet();
  private final Map<Integer, Integer> capacities;

  PvSignals(List<PvTerm> threads, int resources, Map<Integer, Integer> capacities) {
    this.capacities = capacities;
    for (PvTerm thread : threads) {
      BitSet takes = new BitSet();
      BitSet posts = new BitSet();
      follow(thread, new int[resources], takes, posts);
      released.and(takes);
      paired.or(released);
      released.clear();
      taken.or(takes);
      posted.or(posts);
      posts.andNot(takes);
      onlyPosted.or(posts);
    }
    for (int r = 0; r < resources; r++) {
      boolean meant = onlyPosted.get(r) || (posted.get(r) && capacities.containsKey(r));
      signals.set(r, capacities.getOrDefault(r, 1) == 0 || (meant && taken.get(r)));
    }
  }

  /** Updates the least that the thread holds on any path. */
  private void follow(PvTerm term, int[] held, BitSet takes, BitSet posts) {
    if (term instanceof PvTerm.Take take) {
      takes.set(take.resource());
      held[take.resource()]++;
    } else if (term instanceof PvTerm.Release release) {
      released.set(release.resource());
      if (--held[release.resource()] < 0) {
        posts.set(release.resource());
      }
    } else if (term instanceof PvTerm.Sequence sequence) {
      sequence.terms().forEach(part -> follow(part, held, takes, posts));
    } else if (term instanceof PvTerm.Loop loop) {
      int[] after = held.clone();
      follow(loop.body(), after, takes, posts);
      IntStream.range(0, held.length).filter(r -> after[r] < held[r]).forEach(posts::set);
    } else if (term instanceof PvTerm.Choice choice) {
      int[] before = held.clone();
      Arrays.fill(held, Integer.MAX_VALUE);
      for (PvTerm part : choice.terms()) {
        int[] after = before.clone();
        follow(part, after, takes, posts);
        Arrays.setAll(held, r -> Math.min(held[r], after[r]));
      }
    } else if (term instanceof PvTerm.Parallel parallel) {
      int[] before = held.clone();
      for (PvTerm part : parallel.terms()) {
        int[] after = before.clone();
        follow(part, after, takes, posts);
        Arrays.setAll(held, r -> held[r] + after[r] - before[r]);
      }
    }
  }

  boolean isSignal(int resource) {
    return signals.get(resource);
  }

  /** What is likely to be a slip in the use of a signal with this name, if anything. */
  Optional<String> slip(int signal, String name) {
    Integer units = capacities.get(signal);
    if (units == null) {
      return Optional.of(
          "one thread posts '%1$s' and another takes it, and it starts with 1 unit; say 'capacity %1$s 0' or 'capacity %1$s 1'"
              .formatted(name));
    } else if (!posted.get(signal)) {
      return Optional.of("no thread posts '" + name + "', which starts with no unit");
    } else if (!taken.get(signal)) {
      return Optional.of("no thread takes '" + name + "'");
    } else if (units == 0 || !paired.get(signal)) {
      return Optional.empty();
    }
    String cause =
        onlyPosted.get(signal)
            ? "one thread takes and releases '%s' but another only releases it"
            : "a thread may release '%s' more often than it takes it";
    return Optional.of(cause.formatted(name) + ", so more than " + units + " may be free");
  }
}
