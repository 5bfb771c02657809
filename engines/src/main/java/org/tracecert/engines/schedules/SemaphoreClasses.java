package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/**
 * The connected components among the matrices that agree on all mutexes. Listing the rows of a
 * semaphore would take time in the number of orders of its users. This works on their subsets: it
 * finds the classes from each position at which a semaphore is about to be taken, last one first.
 */
final class SemaphoreClasses {
  private final StageLanes part;
  private final StepClocks clocks;
  private final Budget budget;
  private final Map<String, SuffixClasses> nodes = new HashMap<>();
  private long entries;

  /** A position: the next step of each lane, and the free units of each resource. */
  private final class Cursor {
    final int[] next;
    final int[] free;

    Cursor(int[] next, int[] free) {
      this.next = Arrays.copyOf(next, part.width());
      this.free = free.clone();
    }

    boolean canMove(int lane) {
      int step = next[lane];
      return step < part.bounds()[lane + 1]
          && (!part.shares(step) || free[part.takes()[step]] > 0)
          && clocks.allows(step, next);
    }

    void move(int lane, IntConsumer log) {
      int step = next[lane]++;
      log.accept(step);
      if (part.takes()[step] >= 0) {
        free[part.takes()[step]]--;
      }
      for (int resource : part.frees()[step]) {
        free[resource]++;
      }
    }

    /** Does every step that can hinder no other. */
    void hurry(IntConsumer log) {
      for (int lane = 0, idle = 0; idle < next.length; lane = (lane + 1) % next.length) {
        idle++;
        while (next[lane] < part.size() && !part.shares(next[lane]) && canMove(lane)) {
          move(lane, log);
          idle = 1;
        }
      }
    }
  }

  private SemaphoreClasses(StageLanes part, StepClocks clocks, Budget budget) {
    this.part = part;
    this.clocks = clocks;
    this.budget = budget;
  }

  /** One order of the steps for each class. */
  static List<int[]> find(StageLanes part, StepClocks clocks, Budget budget) {
    SemaphoreClasses search = new SemaphoreClasses(part, clocks, budget);
    SuffixClasses root = search.node(search.start());
    return IntStream.range(0, root.count()).mapToObj(c -> search.run(root, c)).toList();
  }

  private Cursor start() {
    return new Cursor(part.bounds(), part.capacities());
  }

  private int[] run(SuffixClasses root, int number) {
    budget.tick();
    IntArrayList run = new IntArrayList(part.size());
    Cursor cursor = start();
    cursor.hurry(run::add);
    SuffixClasses node = root;
    int rest = number;
    while (run.size() < part.size()) {
      int lane = node.moves()[rest];
      cursor.move(lane, run::add);
      cursor.hurry(run::add);
      rest = node.rests()[rest];
      node = node.children()[lane];
    }
    return run.toIntArray();
  }

  private SuffixClasses node(Cursor cursor) {
    cursor.hurry(step -> {});
    String key = new String(cursor.next, 0, cursor.next.length);
    SuffixClasses node = nodes.get(key);
    if (node == null) {
      budget.visit();
      entries += part.width();
      node =
          Arrays.equals(cursor.next, 0, part.width(), part.bounds(), 1, part.width() + 1)
              ? SuffixClasses.FINISHED
              : branch(cursor);
      if (entries > Limits.TABLE) {
        throw new LimitReached(
            "the semaphores need a table of more than " + Limits.TABLE + " entries");
      }
      nodes.put(key, node);
    }
    return node;
  }

  private SuffixClasses branch(Cursor cursor) {
    SuffixClasses[] children = new SuffixClasses[part.width()];
    for (int lane = 0; lane < children.length; lane++) {
      children[lane] = SuffixClasses.BLOCKED;
      if (cursor.canMove(lane)) {
        Cursor moved = new Cursor(cursor.next, cursor.free);
        moved.move(lane, step -> {});
        children[lane] = node(moved);
      }
      entries += children[lane].count();
    }
    return SuffixClasses.glue(children, (j, k) -> compete(cursor, j, k) ? -1 : k);
  }

  private boolean compete(Cursor cursor, int j, int k) {
    int resource = part.takes()[cursor.next[j]];
    return resource == part.takes()[cursor.next[k]] && cursor.free[resource] == 1;
  }
}
