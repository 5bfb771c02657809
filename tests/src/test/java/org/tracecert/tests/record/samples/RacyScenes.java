package org.tracecert.tests.record.samples;

import static org.tracecert.tests.record.samples.Scene.together;
import static org.tracecert.tests.record.samples.Scene.until;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Scenes with a race that a recorder could hide by an order that nothing promises. */
final class RacyScenes extends BoxScenes {
  private RacyScenes() {}

  static Map<String, Scene> unordered() {
    RacyScenes scenes = new RacyScenes();
    scenes.unorderedTasks();
    scenes.unorderedBySynchronisers();
    return scenes.all;
  }

  /** The second scene starts when the first is over, by a means that orders nothing. */
  private static void inSequence(Scene first, Scene second) throws InterruptedException {
    StringBuilder unseen = new StringBuilder();
    together(
        () -> {
          first.play();
          unseen.append('.');
        },
        () -> {
          until(() -> unseen.length() > 0);
          second.play();
        });
  }

  private <T> void between(
      String name, Callable<T> maker, Consumer<T> afterWrite, Consumer<T> beforeRead) {
    add(
        name,
        box -> {
          T subject = maker.call();
          inSequence(
              () -> {
                box.write();
                afterWrite.accept(subject);
              },
              () -> {
                beforeRead.accept(subject);
                box.read();
              });
        });
  }

  private void unorderedTasks() {
    onEachPool(
        "twoTasks",
        (pool, box) -> {
          pool.execute(box::write);
          Thread.sleep(5);
          pool.execute(box::write);
        });
    onPool(
        "oneWorkerByChance",
        Executors::newCachedThreadPool,
        (pool, box) -> {
          pool.execute(box::write);
          Thread.sleep(20);
          pool.execute(box::write);
        });
    add("parallelStream", box -> IntStream.range(0, 40).parallel().forEach(i -> box.write()));
    add(
        "twoStages",
        box -> {
          CompletableFuture<Void> source = CompletableFuture.runAsync(Scene::jitter);
          CompletableFuture.allOf(source.thenRun(box::write), source.thenRun(box::write)).join();
        });
    add(
        "underReadLock",
        box -> {
          Lock shared = new ReentrantReadWriteLock().readLock();
          Scene writer =
              () -> {
                shared.lock();
                box.write();
                shared.unlock();
              };
          inSequence(writer, writer);
        });
  }

  private void unorderedBySynchronisers() {
    between(
        "twoCountDowns",
        () -> new CountDownLatch(2),
        CountDownLatch::countDown,
        CountDownLatch::countDown);
    between("twoReleases", () -> new Semaphore(0), Semaphore::release, Semaphore::release);
    between(
        "failedAcquire",
        () -> new Semaphore(0),
        Semaphore::release,
        permits -> permits.tryAcquire(2));
    between("twoArrivals", () -> new Phaser(3), Phaser::arrive, Phaser::arrive);
    between(
        "failedCompareAndSet",
        AtomicInteger::new,
        cell -> cell.compareAndSet(1, 2),
        AtomicInteger::get);
    between("opaque", AtomicInteger::new, cell -> cell.setOpaque(1), AtomicInteger::getOpaque);
    between(
        "otherElement",
        () -> new AtomicIntegerArray(2),
        cells -> cells.set(0, 1),
        cells -> cells.get(1));
    between(
        "otherKey",
        ConcurrentHashMap<Integer, Boolean>::new,
        map -> map.put(1, true),
        map -> {
          map.put(2, true);
          map.get(2);
        });
    between(
        "twoPuts",
        LinkedBlockingQueue<String>::new,
        queue -> queue.add("a"),
        queue -> queue.add("b"));
    between(
        "earlierCopy",
        () -> {
          Queue<String> queue = new ConcurrentLinkedQueue<>();
          queue.add("a");
          return queue;
        },
        queue -> queue.add("a"),
        Queue::poll);
    between(
        "printing",
        () -> new PrintStream(OutputStream.nullOutputStream()),
        PrintStream::println,
        PrintStream::println);
    between(
        "failedTryLock",
        ReentrantLock::new,
        lock -> {
          lock.lock();
          lock.unlock();
          lock.lock();
        },
        ReentrantLock::tryLock);
  }
}
