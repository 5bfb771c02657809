package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import org.tracecert.engines.Budget;

/**
 * Finds the locks that can be held for ever, so that the automaton guesses nothing about the
 * others. Whoever keeps a lock stalls with it: it ends, runs for ever, or waits for kept locks. In
 * a program that takes its locks briefly, and in one order or behind one gate, nothing is left to
 * guess. A gate is a family with a single lock, which two stalls therefore cannot both hold.
 */
final class Stalls {
  private record Slot(String process, int number) {}

  /** Slots that spawns connect, and that may therefore stand for one lock. */
  private static final class Family {
    /** How often a lock of the family may be created. Only 0, 1 and more are told apart. */
    int creations;

    final List<Stall> waiters = new ArrayList<>();
    final List<Stall> holders = new ArrayList<>();
  }

  private static final class Stall {
    final List<Family> held;
    boolean possible = true;

    Stall(List<Family> held) {
      this.held = held;
    }

    boolean coexistsWith(Stall other) {
      return held.stream().noneMatch(lock -> lock.creations <= 1 && other.held.contains(lock));
    }
  }

  private final List<RoutinePoint> points;
  private final RoutinePoint start;
  private final UnionFind<Slot> slots = new UnionFind<>(Set.of());
  private final Set<Slot> known = new HashSet<>();
  private final Map<Slot, Family> families = new HashMap<>();

  Stalls(RoutineLayout layout) {
    points = layout.allPoints();
    start = layout.start();
    for (RoutinePoint point : points) {
      for (RoutineStep step : point.steps) {
        if (step instanceof RoutineStep.Spawn spawn) {
          for (int slot = 0; slot < spawn.sources().size(); slot++) {
            int source = spawn.sources().getInt(slot);
            if (source != RoutineStep.Spawn.NO_SOURCE) {
              slots.union(slot(point, source), slot(spawn.entry(), slot));
            }
          }
        }
      }
    }
  }

  /** Notes that a process can be at the point with these locks. */
  void add(RoutinePoint point, IntList held) {
    boolean waits =
        !point.isEnd() && point.steps.stream().allMatch(RoutineStep.Acquire.class::isInstance);
    boolean ends = point.isEnd() && point.routine.proc() == null;
    if (held.isEmpty() || !(waits || ends || point.checkpoint)) {
      return;
    }
    Stall stall = new Stall(held.intStream().mapToObj(slot -> family(point, slot)).toList());
    stall.held.forEach(family -> family.holders.add(stall));
    for (RoutineStep step : point.steps) {
      if (!point.checkpoint && step instanceof RoutineStep.Acquire acquire) {
        family(point, acquire.slot()).waiters.add(stall);
      }
    }
  }

  /** Strikes out each wait for a lock that nobody can keep, and marks what is still held then. */
  void markKeepable(Budget budget) {
    countCreations();
    Set<Family> changed = new LinkedHashSet<>(families.values());
    while (!changed.isEmpty()) {
      Family awaited = changed.iterator().next();
      changed.remove(awaited);
      awaited.holders.removeIf(stall -> !stall.possible);
      for (Stall stall : awaited.waiters) {
        budget.tick();
        if (stall.possible && awaited.holders.stream().noneMatch(stall::coexistsWith)) {
          stall.possible = false;
          changed.addAll(stall.held);
        }
      }
    }
    Map<String, BitSet> keepable = new HashMap<>();
    for (RoutinePoint point : points) {
      point.keepable = keepable.computeIfAbsent(point.routine.process(), unused -> keepable(point));
    }
  }

  private void countCreations() {
    boolean rootRunsOnce =
        points.stream()
            .allMatch(point -> point.steps.stream().noneMatch(step -> repeatsRoot(point, step)));
    for (RoutinePoint point : points) {
      int times = rootRunsOnce && point.routine.equals(start.routine) ? 1 : 2;
      for (RoutineStep step : point.steps) {
        if (step instanceof RoutineStep.Spawn spawn) {
          IntStream.range(0, spawn.sources().size())
              .filter(slot -> spawn.sources().getInt(slot) == RoutineStep.Spawn.NO_SOURCE)
              .forEach(slot -> family(spawn.entry(), slot).creations += times);
        }
      }
    }
  }

  private boolean repeatsRoot(RoutinePoint point, RoutineStep step) {
    return (step instanceof RoutineStep.Spawn spawn && spawn.entry().routine.equals(start.routine))
        || (point.routine.equals(start.routine) && step.target().number <= point.number);
  }

  private BitSet keepable(RoutinePoint point) {
    BitSet keepable = new BitSet();
    IntStream.range(0, point.width)
        .filter(slot -> !family(point, slot).holders.isEmpty())
        .forEach(keepable::set);
    return keepable;
  }

  private Family family(RoutinePoint point, int number) {
    return families.computeIfAbsent(slots.find(slot(point, number)), unused -> new Family());
  }

  private Slot slot(RoutinePoint point, int number) {
    Slot slot = new Slot(point.routine.process(), number);
    if (known.add(slot)) {
      slots.addElement(slot);
    }
    return slot;
  }
}
