package org.tracecert.tests.record.samples;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;

/** Scenes round a box that the main thread writes first and last. */
abstract class BoxScenes {
  interface WithPool {
    void play(ExecutorService pool, Box box) throws Exception;
  }

  interface WithBox {
    void play(Box box) throws Exception;
  }

  final Map<String, Scene> all = new LinkedHashMap<>();

  void add(String name, WithBox scene) {
    all.put(
        name,
        () -> {
          Box box = new Box();
          box.write();
          scene.play(box);
          box.write();
        });
  }

  void onPool(String name, Callable<ExecutorService> maker, WithPool scene) {
    add(
        name,
        box -> {
          ExecutorService pool = maker.call();
          scene.play(pool, box);
          pool.shutdown();
          pool.awaitTermination(1, TimeUnit.MINUTES);
        });
  }

  /** Adds the scene for each kind of executor. Virtual threads need JDK 21. */
  void onEachPool(String name, WithPool scene) {
    onPool(name + "Fixed", () -> Executors.newFixedThreadPool(2), scene);
    onPool(name + "Scheduled", () -> Executors.newScheduledThreadPool(2), scene);
    onPool(name + "ForkJoin", () -> new ForkJoinPool(2), scene);
    if (Runtime.version().feature() >= 21) {
      onPool(name + "Virtual", IndependentScenes::virtualThreads, scene);
    }
  }
}
