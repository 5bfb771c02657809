package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NameSort;

/** For each name of the left, the name that it has on the right. */
public record Renaming(
    Map<String, String> threads, Map<String, String> variables, Map<String, String> locks) {

  /** Reads the renaming off the positions to which the moves take the left's events. */
  static Renaming of(Log left, Log right, Moves moves) {
    Map<NameSort, Map<String, String>> maps = new EnumMap<>(NameSort.class);
    boolean[][] seen = new boolean[NameSort.values().length][left.names().size()];
    int[] order = Rearrangement.order(moves, left.size());
    for (int position = 0; position < order.length; position++) {
      int event = order[position];
      for (int part = 0; part < 2; part++) {
        NameSort sort = part == 0 ? NameSort.THREAD : left.op(event).operandSort();
        int name = part == 0 ? left.thread(event) : left.operand(event);
        if (!seen[sort.ordinal()][name]) {
          seen[sort.ordinal()][name] = true;
          int image = part == 0 ? right.thread(position) : right.operand(position);
          maps.computeIfAbsent(sort, unused -> new LinkedHashMap<>())
              .put(left.names().get(name), right.names().get(image));
        }
      }
    }
    return new Renaming(
        maps.getOrDefault(NameSort.THREAD, Map.of()),
        maps.getOrDefault(NameSort.VARIABLE, Map.of()),
        maps.getOrDefault(NameSort.LOCK, Map.of()));
  }

  /** A line for each name that changes, up to so many of each sort. */
  public List<String> lines(int most) {
    List<String> lines = new ArrayList<>();
    addChanges("thread", threads, most, lines);
    addChanges("variable", variables, most, lines);
    addChanges("lock", locks, most, lines);
    return lines.isEmpty() ? List.of("  no name changes") : lines;
  }

  private static void addChanges(
      String sort, Map<String, String> names, int most, List<String> lines) {
    List<Map.Entry<String, String>> changed =
        names.entrySet().stream().filter(name -> !name.getKey().equals(name.getValue())).toList();
    changed.stream()
        .limit(most)
        .forEach(
            name ->
                lines.add(
                    Printable.line("  " + sort + " " + name.getKey() + " -> " + name.getValue())));
    if (changed.size() > most) {
      lines.add("  ... and " + (changed.size() - most) + " more of the " + sort + "s");
    }
  }
}
