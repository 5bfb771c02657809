package org.tracecert.kernel.traces;

import java.util.Arrays;

/**
 * The edges of a dependence that comes from resources. An event uses a resource either exclusively
 * or shared, and two events are dependent if they use one resource and do not both share it. For
 * example, a write uses its variable exclusively, a read shares it, and each event uses its thread
 * exclusively.
 *
 * <p>The caller reports the uses event by event. Each gives at most two edges in all, and the
 * memory follows the resources and their present sharers, not the length of the word.
 */
public final class ResourceOrder {
  /** In which order an exclusive use reports its edges from the sharers before it. */
  public enum Sharers {
    OLDEST_FIRST,
    NEWEST_FIRST
  }

  private static final int NONE = -1;

  private final Sharers listing;
  private final DependenceGraph.Edges out;

  /** For each resource, its last exclusive user. */
  private final int[] owner;

  /** The sharers since then are a ring of cells. This is the cell that is reported last. */
  private final int[] lastCell;

  private int[] sharerInCell = new int[16];
  private int[] nextCell = new int[16];
  private int cells;
  private int freeCell = NONE;

  /** Resources are numbered from 0. */
  public ResourceOrder(int resources, Sharers listing, DependenceGraph.Edges out) {
    this.listing = listing;
    this.out = out;
    owner = new int[resources];
    Arrays.fill(owner, NONE);
    lastCell = owner.clone();
  }

  /** The event follows every earlier user of the resource. */
  public void exclusive(int resource, int event) {
    edge(owner[resource], event);
    owner[resource] = event;
    int last = lastCell[resource];
    if (last != NONE) {
      int first = nextCell[last];
      nextCell[last] = NONE;
      for (int cell = first; cell != NONE; cell = nextCell[cell]) {
        edge(sharerInCell[cell], event);
      }
      nextCell[last] = freeCell;
      freeCell = first;
      lastCell[resource] = NONE;
    }
  }

  /** The event follows every earlier exclusive user of the resource. */
  public void shared(int resource, int event) {
    edge(owner[resource], event);
    holdUpNextOwner(resource, event);
  }

  /** The next exclusive user follows this event, which itself waits for nobody. */
  public void holdUpNextOwner(int resource, int event) {
    int cell = newCell();
    sharerInCell[cell] = event;
    int last = lastCell[resource] == NONE ? cell : lastCell[resource];
    nextCell[cell] = nextCell[last];
    nextCell[last] = cell;
    lastCell[resource] = listing == Sharers.OLDEST_FIRST ? cell : last;
  }

  private int newCell() {
    if (freeCell != NONE) {
      int cell = freeCell;
      freeCell = nextCell[cell];
      return cell;
    }
    if (cells == nextCell.length) {
      nextCell = Arrays.copyOf(nextCell, Math.addExact(cells, cells / 2));
      sharerInCell = Arrays.copyOf(sharerInCell, nextCell.length);
    }
    return cells++;
  }

  /** An event may use one resource twice, and does not follow itself. */
  private void edge(int from, int to) {
    if (from != NONE && from != to) {
      out.add(from, to);
    }
  }
}
