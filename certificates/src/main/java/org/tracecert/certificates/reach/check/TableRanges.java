package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;

/** Checks the shape of a closed set's tables. */
final class TableRanges {
  private TableRanges() {}

  static void index(int index, int size, String what) {
    require(index >= 0 && index < size, "table-range", "there is no %s %s", what, index);
  }

  static void width(int[] row, int width) {
    require(row.length == width, "table-row", "a row needs %s numbers", width);
  }
}
