package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.check.Program.Point;

/**
 * The classes of a program that forks, by the definition. A class from a position is the empty run,
 * or an action and a class after it. Two are the same where they begin with two sides of a square.
 */
final class ForkRules {
  /**
   * {@code label[i][c]} is the class that starts with action i and goes on in class c. The empty
   * run, if it is complete, is class 0.
   */
  private record Cell(int classes, boolean mayEnd, int[] actions, Cell[] next, int[][] label) {}

  private final Program program;
  private final Map<Position, Cell> known = new HashMap<>();
  private long entries;

  private ForkRules(Program program) {
    this.program = program;
  }

  static int count(Program program, int[][] representatives) {
    Cell start = new ForkRules(program).cell(Position.start(program));
    BitSet seen = new BitSet();
    for (int[] run : representatives) {
      int number = classOf(start, run, 0);
      require(!seen.get(number), "class-twice", "two representatives are equivalent");
      seen.set(number);
    }
    require(
        representatives.length == start.classes(),
        "class-missing",
        "a class has no representative");
    return start.classes();
  }

  private static int classOf(Cell cell, int[] run, int from) {
    if (from == run.length) {
      require(cell.mayEnd(), "run-complete", "a representative stops short");
      return 0;
    }
    int i = Arrays.binarySearch(cell.actions(), run[from]);
    require(i >= 0, "run-hole", "action %s of a representative cannot happen there", run[from]);
    return cell.label()[i][classOf(cell.next()[i], run, from + 1)];
  }

  private Cell cell(Position position) {
    Cell cell = known.get(position);
    if (cell == null) {
      cell = explore(position);
      known.put(position, cell);
    }
    return cell;
  }

  private Cell explore(Position position) {
    int[] actions = position.enabled();
    spend(Limits.POSITION_ENTRIES + program.threads + actions.length);
    boolean mayEnd = Arrays.stream(position.points).allMatch(Point::mayEnd);
    Cell[] next = new Cell[actions.length];
    int[] offset = new int[actions.length + 1];
    offset[0] = mayEnd ? 1 : 0;
    for (int i = 0; i < actions.length; i++) {
      next[i] = cell(position.after(actions[i]));
      spend(next[i].classes());
      offset[i + 1] = offset[i] + next[i].classes();
    }
    Partition partition = new Partition(offset[actions.length]);
    for (int i = 0; i < actions.length; i++) {
      for (int j = 0; j < i; j++) {
        int thenJ = Arrays.binarySearch(next[i].actions(), actions[j]);
        int thenI = Arrays.binarySearch(next[j].actions(), actions[i]);
        if (thenJ >= 0 && thenI >= 0) {
          for (int c = 0; c < next[i].label()[thenJ].length; c++) {
            partition.join(
                offset[i] + next[i].label()[thenJ][c], offset[j] + next[j].label()[thenI][c]);
          }
        }
      }
    }
    int[] numbers = partition.numbers();
    int[][] label = new int[actions.length][];
    Arrays.setAll(label, i -> Arrays.copyOfRange(numbers, offset[i], offset[i + 1]));
    return new Cell(partition.parts(), mayEnd, actions, next, label);
  }

  private void spend(int more) {
    stopIfInterrupted();
    entries += more;
    require(
        entries <= Limits.TABLE,
        "fork-size",
        "the positions need more than %s table entries",
        Limits.TABLE);
  }
}
