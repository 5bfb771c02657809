package org.tracecert.certificates.races.check;

import java.util.Arrays;

/**
 * An immutable set that has a prefix of each thread, given by the last event of each: a vector
 * clock. Sets share the pages on which they agree, so that thousands of threads fit.
 */
final class Past {
  static final Past EMPTY = new Past(new int[0][]);

  private static final int PAGE = 64;
  private static final int[] BLANK = new int[0];

  /** For each thread, its last event plus one. Entries past an array's end are 0. */
  private final int[][] pages;

  private Past(int[][] pages) {
    this.pages = pages;
  }

  /** No thread from this number on has an event here. */
  int threads() {
    return pages.length == 0 ? 0 : (pages.length - 1) * PAGE + page(pages.length - 1).length;
  }

  /** The thread's last event, or -1. */
  int last(int thread) {
    int[] page = page(thread / PAGE);
    return thread % PAGE < page.length ? page[thread % PAGE] - 1 : -1;
  }

  /** With this thread's events up to the given one. */
  Past with(int thread, int event) {
    if (last(thread) >= event) {
      return this;
    }
    int number = thread / PAGE;
    int[][] result = new int[Math.max(pages.length, number + 1)][];
    for (int p = 0; p < result.length; p++) {
      result[p] = page(p);
    }
    result[number] = Arrays.copyOf(page(number), Math.max(page(number).length, thread % PAGE + 1));
    result[number][thread % PAGE] = event + 1;
    return new Past(result);
  }

  Past union(Past other) {
    int[][] result = new int[Math.max(pages.length, other.pages.length)][];
    for (int p = 0; p < result.length; p++) {
      result[p] = union(page(p), other.page(p));
    }
    return new Past(result);
  }

  private static int[] union(int[] one, int[] other) {
    if (within(one, other)) {
      return other;
    }
    if (within(other, one)) {
      return one;
    }
    int[] result = Arrays.copyOf(one, Math.max(one.length, other.length));
    for (int i = 0; i < other.length; i++) {
      result[i] = Math.max(result[i], other[i]);
    }
    return result;
  }

  private static boolean within(int[] one, int[] other) {
    boolean within = one.length <= other.length;
    for (int i = 0; within && one != other && i < one.length; i++) {
      within = one[i] <= other[i];
    }
    return within;
  }

  private int[] page(int number) {
    return number < pages.length ? pages[number] : BLANK;
  }
}
