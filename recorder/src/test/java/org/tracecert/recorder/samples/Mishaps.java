package org.tracecert.recorder.samples;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;

/** Fails in many ways, and prints all that a program can see of each failure. */
public final class Mishaps {
  private static int depth;
  private int[] numbers;
  private long wide;
  private Mishaps next;
  private ReentrantLock lock;
  private volatile String text;

  private Mishaps() {}

  private static final class Broken {
    static int value = Integer.parseInt("none");
  }

  private interface Attempt {
    void run() throws Throwable;
  }

  private static void attempt(Attempt attempt) throws InterruptedException {
    try {
      attempt.run();
      System.out.println("no failure");
    } catch (Throwable failure) {
      failure.printStackTrace(System.out);
    }
    Thread other = new Thread(() -> depth = 0);
    other.start();
    other.join();
  }

  private synchronized void descend() {
    depth++;
    synchronized (Mishaps.class) {
      descend();
    }
  }

  public static void main(String[] arguments) throws Exception {
    Mishaps empty = new Mishaps();
    attempt(() -> empty.next.wide = 1);
    attempt(() -> depth = empty.next.next.numbers[0]);
    attempt(() -> empty.numbers[depth] = 1);
    attempt(() -> depth = (new int[1][1])[0][depth + 1]);
    attempt(() -> ((Object[]) new String[1])[0] = 1);
    attempt(() -> empty.lock.tryLock(1, TimeUnit.SECONDS));
    attempt(() -> new ReentrantLock().unlock());
    attempt(empty::wait);
    attempt(() -> empty.next.wait(1));
    attempt(() -> empty.notify());
    attempt(
        () -> {
          synchronized (empty.next) {
            depth++;
          }
        });
    attempt(() -> depth = Broken.value);
    attempt(() -> System.arraycopy(new int[1], 0, new int[1], 1, 1));
    attempt(() -> new AtomicIntegerArray(1).get(1));
    VarHandle text = MethodHandles.lookup().findVarHandle(Mishaps.class, "text", String.class);
    attempt(() -> text.setVolatile(empty, (Object) 1));
    attempt(() -> new ArrayBlockingQueue<>(1).addAll(List.of(1, 2)));
    attempt(() -> CompletableFuture.completedFuture(0).thenApply(zero -> 1 / zero).join());
    executors();
    try {
      empty.descend();
    } catch (StackOverflowError expected) {
      System.out.println("overflow");
    }
    attempt(() -> empty.numbers = new int[-1]);
    Thread.currentThread().interrupt();
    throw new IllegalStateException("the end");
  }

  private static void executors() throws InterruptedException {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    attempt(() -> pool.submit(() -> Integer.parseInt("none")).get());
    Semaphore never = new Semaphore(0);
    CountDownLatch busy = new CountDownLatch(1);
    pool.submit(
        () -> {
          busy.countDown();
          return never.tryAcquire(1, TimeUnit.MINUTES);
        });
    busy.await();
    Runnable removed = () -> depth++;
    Runnable left = () -> depth--;
    pool.execute(removed);
    pool.execute(left);
    System.out.println(pool.remove(removed) + " " + (pool.shutdownNow().get(0) == left));
    WeakReference<Object> forgotten = new WeakReference<>(used());
    System.gc();
    System.out.println("collected: " + forgotten.refersTo(null));
  }

  private static Object used() {
    Queue<Object> queue = new ConcurrentLinkedQueue<>();
    synchronized (queue) {
      queue.add(queue);
    }
    return queue;
  }
}
