package org.tracecert.tests.record.samples;

import static org.tracecert.tests.record.samples.Scene.together;
import static org.tracecert.tests.record.samples.Scene.until;

import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.IntStream;

/** Scenes of threads and tasks that are free of races. */
final class TaskScenes extends BoxScenes {
  /** A key and a queue's element, whose comparison reads a plain field. */
  private static final class Key implements Delayed {
    int number;

    Key(int number) {
      this.number = number;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.number == number;
    }

    @Override
    public int hashCode() {
      return number % 2;
    }

    @Override
    public int compareTo(Delayed other) {
      return number - ((Key) other).number;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return -number;
    }
  }

  private TaskScenes() {}

  static Map<String, Scene> ordered() {
    TaskScenes scenes = new TaskScenes();
    scenes.threads();
    scenes.executors();
    scenes.specialExecutors();
    scenes.stages();
    scenes.severalReleasers();
    return scenes.all;
  }

  private void threads() {
    add("join", box -> together(box::write));
    add(
        "isAlive",
        box -> {
          Thread thread = new Thread(box::write);
          thread.start();
          until(() -> !thread.isAlive());
        });
    add(
        "timer",
        box -> {
          Timer timer = new Timer();
          CountDownLatch twice = new CountDownLatch(2);
          timer.schedule(
              new TimerTask() {
                @Override
                public void run() {
                  box.write();
                  if (box.read() == 3) {
                    timer.cancel();
                  }
                  twice.countDown();
                }
              },
              0,
              1);
          twice.await();
        });
    add(
        "publisher",
        box -> {
          SubmissionPublisher<Box> publisher = new SubmissionPublisher<>();
          Future<?> consumed = publisher.consume(item -> box.content += item.read());
          for (int i = 0; i < 3; i++) {
            Box item = new Box();
            item.write();
            publisher.submit(item);
            Scene.jitter();
          }
          publisher.close();
          consumed.get();
        });
    add(
        "parallelStream",
        box -> {
          int[] squares = new int[40];
          IntStream.range(0, 40).parallel().forEach(i -> squares[i] = i * box.read());
          box.content += squares[0] + squares[39];
          IntStream.range(0, 40)
              .parallel()
              .collect(Box::new, (sum, i) -> sum.write(), (sum, part) -> sum.content += part.read())
              .write();
          IntStream.range(0, 40).parallel().forEachOrdered(i -> box.write());
        });
    add("recursiveTask", box -> new IndependentScenes.Tree(4, box).invoke().write());
  }

  private void executors() {
    onEachPool(
        "get",
        (pool, box) -> {
          pool.submit(box::write).get();
          box.write();
        });
    onEachPool("terminate", (pool, box) -> pool.execute(box::write));
    onEachPool(
        "invokeAll",
        (pool, box) -> {
          pool.invokeAll(List.of(Executors.callable(box::write), () -> 0));
          box.write();
        });
    onEachPool(
        "invokeAny",
        (pool, box) -> {
          pool.invokeAny(List.of(Executors.callable(box::write)));
          box.write();
        });
    onEachPool(
        "completionService",
        (pool, box) -> {
          ExecutorCompletionService<Object> service = new ExecutorCompletionService<>(pool);
          service.submit(Executors.callable(box::write));
          service.take();
          box.write();
        });
    onEachPool(
        "failure",
        (pool, box) -> {
          try {
            pool.submit(() -> box.content++ / (box.read() - 2)).get();
          } catch (ExecutionException expected) {
            box.write();
          }
        });
    onEachPool(
        "shutdownNow",
        (pool, box) -> {
          CountDownLatch running = new CountDownLatch(1);
          pool.execute(
              () -> {
                running.countDown();
                while (!Thread.interrupted()) {
                  LockSupport.park();
                }
                box.write();
              });
          running.await();
          box.write();
          pool.shutdownNow();
        });
  }

  private void specialExecutors() {
    onPool(
        "oneAtATime",
        Executors::newSingleThreadExecutor,
        (pool, box) -> {
          Runnable same = box::write;
          IntStream.range(0, 5).forEach(i -> pool.execute(same));
        });
    onPool(
        "threadLocal",
        () -> Executors.newFixedThreadPool(2),
        (pool, box) -> {
          ThreadLocal<Box> buffer = ThreadLocal.withInitial(Box::new);
          IntStream.range(0, 6).forEach(i -> pool.execute(() -> buffer.get().write()));
        });
    onPool(
        "callerRuns",
        () ->
            new ThreadPoolExecutor(
                2,
                2,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(1),
                new ThreadPoolExecutor.CallerRunsPolicy()),
        (pool, box) -> IntStream.range(0, 20).forEach(i -> pool.execute(box::read)));
    onPool(
        "periodic",
        () -> Executors.newScheduledThreadPool(3),
        (pool, box) -> {
          CountDownLatch thrice = new CountDownLatch(3);
          ((ScheduledExecutorService) pool)
              .scheduleAtFixedRate(
                  () -> {
                    box.write();
                    thrice.countDown();
                  },
                  0,
                  1,
                  TimeUnit.MILLISECONDS);
          thrice.await();
        });
    onPool(
        "ownWorkers",
        () ->
            Executors.newFixedThreadPool(
                2,
                task -> {
                  Box setting = new Box();
                  setting.write();
                  return new Thread(
                      () -> {
                        setting.write();
                        task.run();
                      });
                }),
        (pool, box) -> pool.execute(box::write));
  }

  private void stages() {
    onEachPool(
        "chain",
        (pool, box) ->
            CompletableFuture.runAsync(box::write, pool)
                .thenRun(box::write)
                .thenRunAsync(box::write, pool)
                .thenCompose(done -> CompletableFuture.runAsync(box::write, pool))
                .thenApply(done -> box.content++ / 0)
                .exceptionally(failure -> box.content++)
                .whenComplete((result, failure) -> box.write())
                .join());
    add(
        "allOf",
        box -> {
          Box other = new Box();
          CompletableFuture<Void> first = CompletableFuture.runAsync(box::write);
          CompletableFuture<Void> second = CompletableFuture.runAsync(other::write);
          CompletableFuture.allOf(first, second, CompletableFuture.anyOf(first)).join();
          other.write();
        });
    add(
        "delayed",
        box ->
            CompletableFuture.runAsync(
                    box::write, CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS))
                .join());
    add(
        "stageInCaller",
        box -> {
          CompletableFuture<Integer> later = new CompletableFuture<>();
          later.thenRun(box::write).thenRun(box::write);
          later.thenRun(box::write);
          box.write();
          later.complete(0);
          box.write();
          CompletableFuture.completedFuture(0).thenRun(box::write);
        });
    add(
        "stageInCompleter",
        box -> {
          CompletableFuture<Integer> later = new CompletableFuture<>();
          later.thenRun(box::write);
          together(() -> later.complete(0));
        });
    add(
        "eventLoop",
        box -> {
          BlockingQueue<Runnable> loop = new LinkedBlockingQueue<>();
          CompletableFuture.runAsync(() -> {}).thenRunAsync(box::write, loop::add);
          together(
              () -> {
                box.write();
                loop.take().run();
                box.write();
              });
        });
  }

  private void severalReleasers() {
    add(
        "latchOfTwo",
        box -> {
          Box other = new Box();
          CountDownLatch both = new CountDownLatch(2);
          Semaphore permits = new Semaphore(0);
          together(
              () ->
                  List.<Runnable>of(box::write, both::countDown, permits::release)
                      .forEach(Runnable::run),
              () ->
                  List.<Runnable>of(other::write, both::countDown, permits::release)
                      .forEach(Runnable::run),
              () -> {
                both.await();
                new Box().content = box.read() + other.read();
              },
              () -> {
                permits.acquire(2);
                new Box().content = box.read() + other.read();
              });
        });
    add(
        "unlockedByAnother",
        box -> {
          StampedLock lock = new StampedLock();
          long stamp = lock.writeLock();
          together(
              () -> {
                box.write();
                lock.unlockWrite(stamp);
              },
              () -> {
                long converted = lock.tryConvertToWriteLock(lock.readLock());
                box.write();
                lock.unlock(converted);
              });
        });
    add(
        "barrierAction",
        box -> {
          CyclicBarrier barrier = new CyclicBarrier(3, box::write);
          Scene party =
              () -> {
                for (int round = 0; round < 3; round++) {
                  box.read();
                  barrier.await();
                }
              };
          together(party, party, party);
        });
    add(
        "keysThatAreCompared",
        box -> {
          Map<Key, Box> hashed = new ConcurrentHashMap<>();
          Map<Key, Box> sorted = new ConcurrentSkipListMap<>();
          List<BlockingQueue<Key>> queues =
              List.of(new PriorityBlockingQueue<>(), new DelayQueue<>());
          Scene user =
              () -> {
                for (int i = 0; i < 12; i++) {
                  hashed.computeIfAbsent(new Key(i), key -> box).read();
                  sorted.putIfAbsent(new Key(i), box);
                  queues.get(i % 2).put(new Key(i));
                }
                queues.get(0).take();
                queues.get(1).take();
              };
          together(user, user);
        });
  }
}
