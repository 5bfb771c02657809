package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tracecert.engines.Budget;

/** Numbers distinct arrays in the order in which they come. Each new one counts as a state. */
final class ArrayNumbering {
  private final Object2IntMap<PackedTuple> numbers = new Object2IntOpenHashMap<>();
  private final List<int[]> arrays = new ArrayList<>();
  private final Budget budget;

  ArrayNumbering(Budget budget) {
    this.budget = budget;
    numbers.defaultReturnValue(-1);
  }

  int number(int[] array) {
    PackedTuple key = new PackedTuple(array);
    int number = numbers.getInt(key);
    if (number < 0) {
      budget.visit();
      number = arrays.size();
      numbers.put(key, number);
      arrays.add(array);
    }
    return number;
  }

  int[] get(int number) {
    return arrays.get(number);
  }

  Stream<int[]> all() {
    return arrays.stream();
  }
}
