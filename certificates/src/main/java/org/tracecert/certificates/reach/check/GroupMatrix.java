package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The matrix that says which groups of states may occur together, readable from either side. */
final class GroupMatrix {
  private final List<BitSet> rows = new ArrayList<>();
  private final List<BitSet> columns = new ArrayList<>();

  GroupMatrix(List<String> lines) {
    int width = lines.isEmpty() ? 0 : lines.get(0).length();
    for (int column = 0; column < width; column++) {
      columns.add(new BitSet());
    }
    for (String line : lines) {
      require(
          line.length() == width && line.chars().allMatch(c -> c == '0' || c == '1'),
          "together-row",
          "row %s must have %s binary digits",
          rows.size(),
          width);
      BitSet row = new BitSet();
      for (int column = line.indexOf('1'); column >= 0; column = line.indexOf('1', column + 1)) {
        row.set(column);
        columns.get(column).set(rows.size());
      }
      rows.add(row);
    }
  }

  int groups(int thread) {
    return (thread == 0 ? rows : columns).size();
  }

  /** The other thread's groups that may occur with one group of a thread. Do not change it. */
  BitSet partners(int thread, int group) {
    return (thread == 0 ? rows : columns).get(group);
  }
}
