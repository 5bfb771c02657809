package org.tracecert.tests.record.samples;

import java.util.concurrent.CyclicBarrier;

/** Two threads both read a counter before either writes it. */
public final class LostUpdate {
  private final CyclicBarrier bothHaveRead = new CyclicBarrier(2);
  private int count;

  private LostUpdate() {}

  private synchronized int get() {
    return count;
  }

  /** The second call leaves by an exception. */
  private synchronized void set(int value) {
    if (count == value) {
      throw new IllegalStateException("an update is lost");
    }
    count = value;
  }

  private void increment() throws Exception {
    int seen = get();
    bothHaveRead.await();
    set(seen + 1);
  }

  public static void main(String[] arguments) throws InterruptedException {
    LostUpdate counter = new LostUpdate();
    Scene attempt =
        () -> {
          try {
            counter.increment();
          } catch (IllegalStateException lost) {
            System.out.println(lost.getMessage());
          }
        };
    Scene.together(attempt, attempt);
  }
}
