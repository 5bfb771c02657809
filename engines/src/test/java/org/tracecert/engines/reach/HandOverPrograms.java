package org.tracecert.engines.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random programs without recursion in which both threads, once started, never let go of all their
 * locks. So calls often return only while the other thread moves.
 */
final class HandOverPrograms {
  private static final List<String> LOCKS = List.of("a", "b", "c", "d", "e");

  private final Random random;
  private final StringBuilder text = new StringBuilder("lock " + String.join(", ", LOCKS) + "\n");
  private int names;

  private HandOverPrograms(long seed) {
    random = new Random(seed);
  }

  static String text(long seed) {
    HandOverPrograms generator = new HandOverPrograms(seed);
    generator.define("thread T0", LOCKS, 2);
    generator.define("thread T1", LOCKS, 2);
    return generator.text.toString();
  }

  private void define(String header, List<String> locks, int depth) {
    List<String> held = new ArrayList<>();
    List<String> body = new ArrayList<>();
    for (int left = 2 + random.nextInt(3 + 4 * depth); left > 0; left--) {
      List<String> free = locks.stream().filter(lock -> !held.contains(lock)).toList();
      if (depth > 0 && !held.isEmpty() && !free.isEmpty() && random.nextInt(3) == 0) {
        String name = "p" + names++;
        define("proc " + name, free, depth - 1);
        body.add("call " + name);
      } else if (free.isEmpty()
          || held.size() > 1
          || (depth == 0 && !held.isEmpty() && random.nextBoolean())) {
        body.add("rel " + held.remove(random.nextInt(held.size())));
      } else {
        held.add(free.get(random.nextInt(free.size())));
        body.add("acq " + held.get(held.size() - 1));
      }
    }
    held.forEach(lock -> body.add("rel " + lock));
    body.replaceAll(statement -> "l" + names++ + ": " + statement);
    text.append(header).append(" { ").append(String.join("; ", body)).append(" }\n");
  }
}
