package org.tracecert.tests.record.samples;

import java.util.Collections;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * What the benchmark records: {@code KIND THREADS ROUNDS}. It prints the nanoseconds that it took.
 */
public final class Workload {
  private final Box[] accounts =
      IntStream.range(0, 16).mapToObj(i -> new Box()).toArray(Box[]::new);
  private final AtomicLong transfers = new AtomicLong();

  private Workload() {}

  /** Locks, fields, elements and an atomic counter, all shared. */
  private void bank(int rounds) {
    for (int i = 0; i < rounds; i++) {
      Box account = accounts[i * 7 % accounts.length];
      synchronized (account) {
        account.write();
        account.write();
      }
      transfers.incrementAndGet();
    }
  }

  /** A new object for every four events. */
  private static void objects(int rounds) {
    for (int i = 0; i < 2 * rounds; i++) {
      Box box = new Box();
      box.write();
      box.write();
    }
  }

  /** A task for every thirteen events. */
  private static void tasks(ExecutorService pool, int rounds) throws Exception {
    for (int i = 0; i < rounds / 100; i++) {
      pool.invokeAll(Collections.nCopies(60, Executors.callable(() -> objects(1))));
    }
  }

  public static void main(String[] arguments) throws Exception {
    int threads = Integer.parseInt(arguments[1]);
    int rounds = Integer.parseInt(arguments[2]) / threads;
    Workload shared = new Workload();
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Scene worker =
        switch (arguments[0]) {
          case "bank" -> () -> shared.bank(rounds);
          case "objects" -> () -> objects(rounds);
          default -> () -> tasks(pool, rounds);
        };
    long start = System.nanoTime();
    Scene.together(Collections.nCopies(threads, worker).toArray(Scene[]::new));
    System.out.println(System.nanoTime() - start);
    pool.shutdown();
  }
}
