package org.tracecert.recorder.samples;

import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;

/** Ends in the way that its argument names, just after a last write. */
public final class Endings {
  private static int last;

  private Endings() {}

  private static void takeBoth(Object first, Object second, CyclicBarrier bothHoldOne)
      throws Exception {
    synchronized (first) {
      if (bothHoldOne.await() == 0) {
        last = 1;
        System.out.println("stuck");
      }
      synchronized (second) {
        last = 2;
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "exit" -> {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> last = 2));
        last = 1;
        System.exit(7);
      }
      case "halt" -> {
        last = 1;
        Runtime.getRuntime().halt(8);
      }
      default -> {
        Object left = new Object();
        Object right = new Object();
        CyclicBarrier bothHoldOne = new CyclicBarrier(2);
        new Thread(
                new FutureTask<>(
                    () -> {
                      takeBoth(left, right, bothHoldOne);
                      return null;
                    }))
            .start();
        takeBoth(right, left, bothHoldOne);
      }
    }
  }
}
