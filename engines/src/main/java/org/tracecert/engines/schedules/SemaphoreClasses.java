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
  /**
   * The classes from one position on. Class c starts in {@code lanes[c]}, then is {@code rests[c]}.
   */
  private record Node(Node[] children, int[][] classes, int[] lanes, int[] rests) {
    int count() {
      return lanes.length;
    }
  }

  private static final Node BLOCKED = new Node(new Node[0], new int[0][], new int[0], new int[0]);
  private static final Node FINISHED =
      new Node(new Node[0], new int[0][], new int[] {-1}, new int[] {0});

  private final Part part;
  private final Clocks clocks;
  private final Budget budget;
  private final Map<String, Node> nodes = new HashMap<>();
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

  private SemaphoreClasses(Part part, Clocks clocks, Budget budget) {
    this.part = part;
    this.clocks = clocks;
    this.budget = budget;
  }

  /** One order of the steps for each class. */
  static List<int[]> find(Part part, Clocks clocks, Budget budget) {
    SemaphoreClasses search = new SemaphoreClasses(part, clocks, budget);
    Node root = search.node(search.start());
    return IntStream.range(0, root.count()).mapToObj(c -> search.run(root, c)).toList();
  }

  private Cursor start() {
    return new Cursor(part.bounds(), part.capacities());
  }

  private int[] run(Node root, int number) {
    budget.tick();
    IntArrayList run = new IntArrayList(part.size());
    Cursor cursor = start();
    cursor.hurry(run::add);
    Node node = root;
    int rest = number;
    while (run.size() < part.size()) {
      int lane = node.lanes()[rest];
      cursor.move(lane, run::add);
      cursor.hurry(run::add);
      rest = node.rests()[rest];
      node = node.children()[lane];
    }
    return run.toIntArray();
  }

  private Node node(Cursor cursor) {
    cursor.hurry(step -> {});
    String key = new String(cursor.next, 0, cursor.next.length);
    Node node = nodes.get(key);
    if (node == null) {
      budget.visit();
      entries += part.width();
      node =
          Arrays.equals(cursor.next, 0, part.width(), part.bounds(), 1, part.width() + 1)
              ? FINISHED
              : branch(cursor);
      if (entries > Limits.TABLE) {
        throw new LimitReached(
            "the semaphores need a table of more than " + Limits.TABLE + " entries");
      }
      nodes.put(key, node);
    }
    return node;
  }

  private Node branch(Cursor cursor) {
    int width = part.width();
    Node[] children = new Node[width];
    int[] starts = new int[width + 1];
    for (int lane = 0; lane < width; lane++) {
      children[lane] = BLOCKED;
      if (cursor.canMove(lane)) {
        Cursor moved = new Cursor(cursor.next, cursor.free);
        moved.move(lane, step -> {});
        children[lane] = node(moved);
      }
      starts[lane + 1] = starts[lane] + children[lane].count();
    }
    entries += starts[width];
    Components components = new Components(starts[width]);
    for (int j = 0; j < width; j++) {
      for (int k = j + 1; k < width && children[j].count() > 0; k++) {
        if (children[k].count() > 0 && !compete(cursor, j, k)) {
          int[] viaJ = children[j].classes()[k];
          int[] viaK = children[k].classes()[j];
          for (int c = 0; c < viaJ.length; c++) {
            components.connect(starts[j] + viaJ[c], starts[k] + viaK[c]);
          }
        }
      }
    }
    return number(children, components);
  }

  private boolean compete(Cursor cursor, int j, int k) {
    int resource = part.takes()[cursor.next[j]];
    return resource == part.takes()[cursor.next[k]] && cursor.free[resource] == 1;
  }

  private static Node number(Node[] children, Components components) {
    IntArrayList numbers = new IntArrayList();
    IntArrayList lanes = new IntArrayList();
    IntArrayList rests = new IntArrayList();
    int[][] classes = new int[children.length][];
    for (int lane = 0; lane < children.length; lane++) {
      classes[lane] = new int[children[lane].count()];
      for (int rest = 0; rest < classes[lane].length; rest++) {
        int root = components.root(numbers.size());
        classes[lane][rest] = root < numbers.size() ? numbers.getInt(root) : lanes.size();
        numbers.add(classes[lane][rest]);
        if (classes[lane][rest] == lanes.size()) {
          lanes.add(lane);
          rests.add(rest);
        }
      }
    }
    return new Node(children, classes, lanes.toIntArray(), rests.toIntArray());
  }
}
