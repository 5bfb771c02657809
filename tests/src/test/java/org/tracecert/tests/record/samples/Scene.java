package org.tracecert.tests.record.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

/** A small program that {@link Stage} records. */
public interface Scene {
  void play() throws Exception;

  /** Runs the scenes in threads of their own, and joins them. */
  static void together(Scene... scenes) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (Scene scene : scenes) {
      threads.add(new Thread(scene.runnable()));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Waits without an event of its own. */
  static void until(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      LockSupport.parkNanos(200_000);
    }
  }

  /** Makes a random delay, so that schedules differ. */
  static void jitter() {
    LockSupport.parkNanos(java.util.concurrent.ThreadLocalRandom.current().nextInt(3) * 200_000L);
  }

  /** The scene as a task. A failure ends the JVM, so that no test overlooks it. */
  default Runnable runnable() {
    return () -> {
      try {
        play();
      } catch (Exception e) {
        e.printStackTrace();
        Runtime.getRuntime().halt(3);
      }
    };
  }
}
