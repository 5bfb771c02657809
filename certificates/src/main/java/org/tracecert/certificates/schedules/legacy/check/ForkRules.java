package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.tracecert.certificates.schedules.check.Position;
import org.tracecert.certificates.schedules.check.PvProgram;
import org.tracecert.certificates.schedules.check.Quota;

/** The classes of a program that forks, by the definition: its moves are its actions. */
final class ForkRules {
  /** What a position counts for in the table, besides its threads, moves and classes. */
  static final int POSITION_ENTRIES = 32;

  private final PvProgram program;
  private final Map<Position, Cell> known = new HashMap<>();
  private final Quota entries;

  private ForkRules(PvProgram program, Quota entries) {
    this.program = program;
    this.entries = entries;
  }

  static int count(PvProgram program, int[][] representatives, Quota entries) {
    Cell start = new ForkRules(program, entries).cell(Position.start(program));
    BitSet seen = new BitSet();
    for (int[] run : representatives) {
      int number = start.classOf(run, 0);
      require(!seen.get(number), "class-twice", "two representatives are equivalent");
      seen.set(number);
    }
    require(
        representatives.length == start.classes, "class-missing", "a class has no representative");
    return start.classes;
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
    entries.spend(POSITION_ENTRIES + program.threads + actions.length);
    Cell[] next = new Cell[actions.length];
    for (int i = 0; i < actions.length; i++) {
      next[i] = cell(position.after(actions[i]));
      entries.spend(next[i].classes);
    }
    return new Cell(position.mayEnd(), actions, next, (action, other) -> true);
  }
}
