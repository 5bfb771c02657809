package org.tracecert.tests.record.samples;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Tasks that each take one lock once. A scene forces one of their orders, or leaves it free. */
final class LockOrders {
  private LockOrders() {}

  static Map<String, Scene> scenes(int tasks) {
    Map<String, Scene> scenes = new LinkedHashMap<>();
    scenes.put("free", () -> play(tasks, ""));
    for (String order :
        tasks == 2 ? List.of("01", "10") : List.of("012", "021", "102", "120", "201", "210")) {
      scenes.put(order, () -> play(tasks, order));
    }
    return scenes;
  }

  private static void play(int tasks, String order) throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(tasks);
    Box account = new Box();
    StringBuilder unseenTurns = new StringBuilder(tasks);
    for (int i = 0; i < tasks; i++) {
      int turn = order.indexOf('0' + i);
      Scene task =
          () -> {
            Scene.jitter();
            Scene.until(() -> unseenTurns.length() >= turn);
            synchronized (account) {
              account.write();
              unseenTurns.append('.');
            }
          };
      pool.execute(task.runnable());
    }
    pool.shutdown();
    pool.awaitTermination(1, TimeUnit.MINUTES);
  }
}
