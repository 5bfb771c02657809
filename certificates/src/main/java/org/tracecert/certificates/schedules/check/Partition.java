package org.tracecert.certificates.schedules.check;

import java.util.Arrays;

/** Disjoint sets of numbers. Each set is named by its least member. */
public final class Partition {
  private final int[] parent;
  private int parts;

  public Partition(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
    parts = size;
  }

  int least(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void join(int first, int second) {
    int a = least(first);
    int b = least(second);
    if (a != b) {
      parent[Math.max(a, b)] = Math.min(a, b);
      parts--;
    }
  }

  public int parts() {
    return parts;
  }

  /** For each member, the number of its set, from 0. */
  public int[] numbers() {
    int[] numbers = new int[parent.length];
    int count = 0;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = least(i) == i ? count++ : numbers[least(i)];
    }
    return numbers;
  }
}
