package org.tracecert.tests.record.samples;

import static org.tracecert.tests.record.samples.Scene.jitter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;

/** Programs whose tasks share nothing that they write. All runs of one are equivalent. */
final class IndependentScenes {
  private IndependentScenes() {}

  @SuppressWarnings("serial")
  static final class Tree extends RecursiveTask<Box> {
    private final int depth;
    private final Box setting;

    Tree(int depth, Box setting) {
      this.depth = depth;
      this.setting = setting;
    }

    @Override
    protected Box compute() {
      Box sum = new Box();
      sum.content = setting.read();
      if (depth > 0) {
        Tree left = new Tree(depth - 1, setting);
        Tree right = new Tree(depth - 1, setting);
        invokeAll(left, right);
        sum.content += left.join().read() + right.join().read();
      }
      jitter();
      return sum;
    }
  }

  static ExecutorService virtualThreads() throws ReflectiveOperationException {
    return (ExecutorService)
        Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
  }

  private static Box work() {
    Box box = new Box();
    for (int i = 0; i < 3; i++) {
      jitter();
      synchronized (box) {
        box.write();
      }
    }
    return box;
  }

  static Map<String, Scene> all() {
    Map<String, Scene> all = new LinkedHashMap<>();
    all.put(
        "threads",
        () ->
            Scene.together(IndependentScenes::work, () -> Scene.together(IndependentScenes::work)));
    all.put("cached", () -> tasks(Executors.newCachedThreadPool()));
    all.put("scheduled", () -> tasks(Executors.newScheduledThreadPool(3)));
    all.put("forkJoin", () -> tasks(new ForkJoinPool(3)));
    all.put(
        "callerRuns",
        () ->
            tasks(
                new ThreadPoolExecutor(
                    2,
                    2,
                    0,
                    TimeUnit.SECONDS,
                    new ArrayBlockingQueue<>(1),
                    new ThreadPoolExecutor.CallerRunsPolicy())));
    if (Runtime.version().feature() >= 21) {
      all.put("virtual", () -> tasks(virtualThreads()));
    }
    all.put("recursive", () -> new Tree(3, new Box()).invoke());
    all.put(
        "stream",
        () ->
            IntStream.range(0, 12)
                .parallel()
                .mapToObj(i -> work())
                .reduce(
                    (sum, part) -> {
                      sum.content += part.read();
                      return sum;
                    }));
    all.put("stages", IndependentScenes::stages);
    all.put("meetings", IndependentScenes::meetings);
    return all;
  }

  private static void tasks(ExecutorService pool) throws Exception {
    CountDownLatch done = new CountDownLatch(6);
    Map<Integer, Box> results = new ConcurrentHashMap<>(2);
    List<Future<Box>> futures = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      int key = i;
      futures.add(pool.submit(IndependentScenes::work));
      pool.execute(
          () -> {
            results.put(key, work());
            done.countDown();
          });
    }
    done.await();
    for (int i = 0; i < 6; i++) {
      results.get(i).content += futures.get(i).get().read();
    }
    pool.invokeAll(List.<Callable<Box>>of(IndependentScenes::work, IndependentScenes::work));
    pool.shutdownNow();
    pool.awaitTermination(1, TimeUnit.MINUTES);
  }

  private static void stages() throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    CompletableFuture<Box> first = CompletableFuture.supplyAsync(IndependentScenes::work, pool);
    CompletableFuture<Box> second = CompletableFuture.supplyAsync(IndependentScenes::work, pool);
    jitter();
    CompletableFuture<Box> sum = first.thenCombine(second, (left, right) -> work());
    jitter();
    CompletableFuture<Box> next =
        sum.thenCompose(box -> CompletableFuture.supplyAsync(IndependentScenes::work, pool));
    jitter();
    CompletableFuture<Integer> failed =
        second.thenApply(box -> 1 / (box.read() - 3)).exceptionally(failure -> 0);
    jitter();
    CompletableFuture.allOf(failed, next.thenAcceptAsync(Box::write, pool), first).join();
    pool.shutdown();
    pool.awaitTermination(1, TimeUnit.MINUTES);
  }

  private static void meetings() throws InterruptedException {
    Box setting = new Box();
    CyclicBarrier barrier = new CyclicBarrier(3, setting::write);
    Phaser phaser = new Phaser(3);
    ReadWriteLock lock = new ReentrantReadWriteLock();
    LongAdder total = new LongAdder();
    Scene party =
        () -> {
          work();
          barrier.await();
          lock.readLock().lock();
          jitter();
          total.add(setting.read());
          lock.readLock().unlock();
          phaser.arriveAndAwaitAdvance();
          total.sum();
        };
    Scene.together(party, party, party);
  }
}
