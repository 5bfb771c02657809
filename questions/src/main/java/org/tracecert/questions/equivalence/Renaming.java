package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Names;

/** For each name of the left, the name that it has on the right. */
public record Renaming(
    Map<String, String> threads, Map<String, String> variables, Map<String, String> locks) {

  /** Reads the renaming off the positions to which the moves take the left's events. */
  static Renaming of(Log left, Log right, Moves moves) {
    int[][] images = new int[NameSort.values().length][left.names().size()];
    Arrays.stream(images).forEach(ofSort -> Arrays.fill(ofSort, -1));
    int[] order = Rearrangement.order(moves, left.size());
    for (int position = 0; position < order.length; position++) {
      int event = order[position];
      images[NameSort.THREAD.ordinal()][left.thread(event)] = right.thread(position);
      images[left.op(event).operandSort().ordinal()][left.operand(event)] = right.operand(position);
    }
    Function<NameSort, Map<String, String>> ofSort =
        sort -> inWords(images[sort.ordinal()], left.names(), right.names());
    return new Renaming(
        ofSort.apply(NameSort.THREAD),
        ofSort.apply(NameSort.VARIABLE),
        ofSort.apply(NameSort.LOCK));
  }

  private static Map<String, String> inWords(int[] images, Names left, Names right) {
    Map<String, String> words = new LinkedHashMap<>();
    for (int name = 0; name < images.length; name++) {
      if (images[name] >= 0) {
        words.put(left.get(name), right.get(images[name]));
      }
    }
    return Collections.unmodifiableMap(words);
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
