package org.tracecert.engines.live;

/** Rings of philosophers of a given size. */
public final class PhilosopherRings {
  private static final String MEAL =
      "forever { acq %1$s; acq %2$s; eat: skip; rel %2$s; rel %1$s }";

  private PhilosopherRings() {}

  /** A thread for each philosopher. If the last is turned, it takes its right fork first. */
  public static String threads(int size, boolean turned) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size; i++) {
      int next = (i + 1) % size;
      boolean swap = turned && next == 0;
      String meal = MEAL.formatted("f" + (swap ? next : i), "f" + (swap ? i : next));
      text.append("lock f%d\nthread p%d { %s }\n".formatted(i, i, meal));
    }
    return text.toString();
  }

  /** A turned ring of any size, laid by {@code kinds} processes that each have their own diner. */
  public static String definitions(int kinds) {
    StringBuilder text =
        new StringBuilder(
            """
            process main() { spawn first(new, new) }
            process first(l, r) { spawn phil0(l, r); spawn next0(r, new, l) }
            """);
    String next =
        """
        process next%1$d(l, r, f) {
          either { spawn phil%1$d(f, l) } or { spawn phil%1$d(l, r); spawn next%2$d(r, new, f) }
        }
        process phil%1$d(l, r) { %3$s }
        """;
    for (int i = 0; i < kinds; i++) {
      text.append(next.formatted(i, (i + 1) % kinds, MEAL.formatted("l", "r")));
    }
    return text.toString();
  }
}
