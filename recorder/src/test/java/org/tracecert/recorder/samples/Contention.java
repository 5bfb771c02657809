package org.tracecert.recorder.samples;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Four threads that race on every kind of variable. */
public final class Contention {
  private static final AtomicLongFieldUpdater<Contention> UPDATER =
      AtomicLongFieldUpdater.newUpdater(Contention.class, "shared");
  private static double total;

  private final int[] cells = new int[4];
  private final AtomicInteger counter = new AtomicInteger();
  private volatile long shared;
  private int plain;
  private Object last;

  private Contention() {}

  private void race(VarHandle handle, int rounds) {
    for (int i = 0; i < rounds; i++) {
      plain++;
      total += 0.5;
      cells[i % 4] = cells[(i + 1) % 4] + i;
      System.arraycopy(cells, 0, cells, 1, 2);
      last = last == null ? new Object() : i % 2 == 0 ? "a |\n(b)=" + i : null;
      counter.compareAndSet(counter.get(), i);
      shared++;
      UPDATER.addAndGet(this, 2);
      handle.compareAndSet(this, shared, (long) i);
    }
  }

  public static void main(String[] arguments) throws Exception {
    VarHandle handle = MethodHandles.lookup().findVarHandle(Contention.class, "shared", long.class);
    Contention state = new Contention();
    CyclicBarrier start = new CyclicBarrier(4);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (int i = 0; i < 4; i++) {
      pool.submit(
          () -> {
            start.await();
            state.race(handle, 3000);
            return null;
          });
    }
    pool.shutdown();
    pool.awaitTermination(1, TimeUnit.MINUTES);
    System.out.print(state.plain);
  }
}
