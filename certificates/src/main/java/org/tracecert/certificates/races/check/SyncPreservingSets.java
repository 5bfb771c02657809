package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * Races under {@code syncp} (Mathur, Pavlogiannis and Viswanathan, 2021). A reordering that keeps
 * the order of sections is <i>closed</i>: with each event it has the event's past, and with two
 * sections that exclude each other it has the release of the earlier. So two accesses are no race
 * if the least closed set with their pasts has the earlier access. The set only grows when a later
 * access of the same thread takes the later one's place.
 */
final class SyncPreservingSets implements RaceSearch {
  private static final int NONE = RaceDefinition.NONE;

  /** A walk of fewer accesses is not worth remembering. */
  private static final int SHORT_WALK = 4;

  /** An immutable list of the sections that a thread is in. */
  private record Held(int section, @Nullable Held outer) {}

  /** One thread's reads, or its writes, of one variable, linked by {@link #older}. */
  private static final class Lane {
    int newest = NONE;
    @Nullable Lane next;

    /** By thread: no access of the lane up to this one races with that thread's from now on. */
    @Nullable Map<Integer, Integer> cleared;
  }

  private final Log log;
  private final RaceDefinition definition;
  private final LockSections sections;
  private final CausalPasts pasts;
  private final Past[] before;
  private final Past[] after;
  private final @Nullable Held[] heldAfter;
  private final @Nullable Lane[] readers;
  private final @Nullable Lane[] writers;
  private final int[] older;

  /** By lock, and then by thread and mode, the sections so far. */
  private final Map<Integer, Map<Integer, List<Integer>>> sectionsOfLock = new HashMap<>();

  SyncPreservingSets(Log log, RaceDefinition definition, CausalPasts pasts) {
    this.log = log;
    this.definition = definition;
    sections = definition.sections();
    this.pasts = pasts;
    before = new Past[log.size()];
    after = new Past[log.size()];
    heldAfter = new Held[log.size()];
    readers = new Lane[log.names().size()];
    writers = new Lane[log.names().size()];
    older = new int[log.size()];
  }

  @Override
  public void record(int event, Past pastBefore, Past pastAfter) {
    before[event] = pastBefore;
    after[event] = pastAfter;
    int previous = definition.previous(event);
    Held held = previous == NONE ? null : heldAfter[previous];
    if (sections.opens(event)) {
      held = new Held(event, held);
      sectionsOfLock
          .computeIfAbsent(log.operand(event), unused -> new HashMap<>())
          .computeIfAbsent(
              2 * pasts.thread(event) + (sections.shared(event) ? 1 : 0),
              unused -> new ArrayList<>())
          .add(event);
    } else if (LockSections.releases(log.op(event))) {
      held = without(held, event);
    }
    heldAfter[event] = held;
  }

  @Override
  public boolean races(int earlier, int later, Past pastOfLater) {
    if (pasts.has(pastOfLater, earlier) || underOneLock(earlier, later)) {
      return false;
    }
    Past set = upTo(earlier).union(upTo(later));
    for (boolean grown = true; grown && !pasts.has(set, earlier); ) {
      stopIfInterrupted();
      grown = false;
      for (int thread = 0; thread < set.threads(); thread++) {
        int release = missingRelease(set.last(thread), set);
        if (release != NONE) {
          set = pasts.adding(set, release, after[release]);
          grown = true;
        }
      }
    }
    return !pasts.has(set, earlier);
  }

  @Override
  public int partner(int access, Past past, boolean knows) {
    int variable = log.operand(access);
    boolean writes = log.op(access) == Op.W;
    add(access, writes ? writers : readers);
    int partner = knows ? NONE : partner(access, writers[variable]);
    return partner != NONE || knows || !writes ? partner : partner(access, readers[variable]);
  }

  /**
   * The release of a section that is open after a thread's last event in the set, and that excludes
   * a later section in the set; or {@code NONE}.
   */
  int missingRelease(int last, Past set) {
    for (Held held = last == NONE ? null : heldAfter[last]; held != null; held = held.outer()) {
      int section = held.section();
      int release = sections.release(section);
      for (List<Integer> others :
          sectionsOfLock.getOrDefault(log.operand(section), Map.of()).values()) {
        int next = -1 - Collections.binarySearch(others, release);
        if (next < others.size()
            && pasts.has(set, others.get(next))
            && sections.exclude(section, others.get(next))) {
          return release;
        }
      }
    }
    return NONE;
  }

  private int partner(int access, @Nullable Lane lanes) {
    for (Lane lane = lanes; lane != null; lane = lane.next) {
      int thread = log.thread(access);
      if (log.thread(lane.newest) == thread || pasts.has(before[access], lane.newest)) {
        continue;
      }
      int cleared = lane.cleared == null ? NONE : lane.cleared.getOrDefault(thread, NONE);
      cleared = Math.max(cleared, before[access].last(pasts.thread(lane.newest)));
      int walked = 0;
      for (int other = lane.newest; other > cleared; other = older[other], walked++) {
        if (races(other, access, before[access])) {
          return other;
        }
      }
      if (walked >= SHORT_WALK) {
        lane.cleared = Objects.requireNonNullElseGet(lane.cleared, HashMap::new);
        lane.cleared.put(thread, lane.newest);
      }
    }
    return NONE;
  }

  private void add(int access, @Nullable Lane[] lanes) {
    int variable = log.operand(access);
    Lane lane = lanes[variable];
    while (lane != null && log.thread(lane.newest) != log.thread(access)) {
      lane = lane.next;
    }
    if (lane == null) {
      lane = new Lane();
      lane.next = lanes[variable];
      lanes[variable] = lane;
    }
    older[access] = lane.newest;
    lane.newest = access;
  }

  /** The commonest first step of the closure, which takes the earlier access in at once. */
  private boolean underOneLock(int earlier, int later) {
    for (Held one = heldAfter[earlier]; one != null; one = one.outer()) {
      for (Held other = heldAfter[later]; other != null; other = other.outer()) {
        if (sections.exclude(one.section(), other.section())) {
          return true;
        }
      }
    }
    return false;
  }

  /** All that has to run before the access is its thread's next. */
  private Past upTo(int access) {
    return before[access].with(pasts.thread(access), definition.previous(access));
  }

  private @Nullable Held without(@Nullable Held held, int release) {
    if (held == null) {
      return null;
    }
    return sections.release(held.section()) == release
        ? held.outer()
        : new Held(held.section(), without(held.outer(), release));
  }
}
