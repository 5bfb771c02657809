package org.tracecert.tests.record.samples;

import static org.tracecert.tests.record.samples.Scene.until;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The means by which one thread can hand a field to another. In time, the giver writes the field
 * and then gives. Too late, it gives first. The taker takes and then reads.
 */
final class HandOvers {
  private record Means(Scene give, Scene take) {}

  private static final class Flag {
    volatile int raised;
    volatile Object token;
    int plain;

    synchronized void raiseAndThrow() {
      plain = 1;
      throw new IllegalStateException();
    }

    synchronized boolean isRaised() {
      return plain == 1;
    }
  }

  /** A latch of the program's own, on the JDK's queue. */
  @SuppressWarnings("serial")
  private static final class Gate extends AbstractQueuedSynchronizer {
    @Override
    protected int tryAcquireShared(int ignored) {
      return getState() == 1 ? 1 : -1;
    }

    @Override
    protected boolean tryReleaseShared(int ignored) {
      setState(1);
      return true;
    }
  }

  private final Map<String, Callable<Means>> all = new LinkedHashMap<>();

  private HandOvers() {
    monitors();
    locks();
    variables();
    synchronisers();
    queues();
    collections();
    maps();
    jdkMonitors();
  }

  static Map<String, Scene> scenes(boolean inTime) {
    Map<String, Scene> scenes = new LinkedHashMap<>();
    new HandOvers()
        .all.forEach((name, maker) -> scenes.put(name, () -> play(maker.call(), inTime)));
    return scenes;
  }

  private static void play(Means means, boolean inTime) throws InterruptedException {
    Box box = new Box();
    Scene.together(
        () -> {
          means.take().play();
          box.read();
        },
        () -> {
          (inTime ? (Scene) box::write : means.give()).play();
          (inTime ? means.give() : (Scene) box::write).play();
        });
  }

  private interface Use<T> {
    void on(T subject) throws Exception;
  }

  private interface Look<T> {
    boolean at(T subject) throws Exception;
  }

  private <T> void blocking(String name, Callable<T> maker, Use<T> give, Use<T> take) {
    all.put(
        name,
        () -> {
          T subject = maker.call();
          return new Means(() -> give.on(subject), () -> take.on(subject));
        });
  }

  private <T> void polling(String name, Callable<T> maker, Use<T> give, Look<T> taken) {
    blocking(name, maker, give, subject -> until(() -> taken.at(subject)));
  }

  private void monitors() {
    blocking(
        "wait",
        Flag::new,
        flag -> {
          synchronized (flag) {
            flag.plain = 1;
            flag.notifyAll();
          }
        },
        flag -> {
          synchronized (flag) {
            synchronized (flag) {
              while (flag.plain == 0) {
                flag.wait();
              }
            }
          }
        });
    blocking(
        "timedWait",
        Flag::new,
        flag -> {
          Thread.sleep(2);
          synchronized (flag) {
            flag.plain = 1;
          }
        },
        flag -> {
          synchronized (flag) {
            while (flag.plain == 0) {
              TimeUnit.MILLISECONDS.timedWait(flag, 1);
            }
          }
        });
    polling(
        "methodThatThrows", Flag::new, flag -> ignoreFailure(flag::raiseAndThrow), Flag::isRaised);
    polling(
        "blockThatThrows",
        Flag::new,
        flag ->
            ignoreFailure(
                () -> {
                  synchronized (flag) {
                    flag.raiseAndThrow();
                  }
                }),
        Flag::isRaised);
  }

  private static void ignoreFailure(Runnable action) {
    try {
      action.run();
    } catch (IllegalStateException expected) {
      return;
    }
    throw new AssertionError();
  }

  private record Guarded(Lock writing, Lock reading, Flag flag) {
    void raise() {
      Runnable unlock = writing::unlock;
      writing.lock();
      flag.plain = 1;
      unlock.run();
    }

    boolean isRaised() {
      if (!reading.tryLock()) {
        return false;
      }
      try {
        return flag.plain == 1;
      } finally {
        reading.unlock();
      }
    }
  }

  private void guarded(String name, Supplier<ReadWriteLock> maker) {
    polling(
        name,
        () -> {
          ReadWriteLock lock = maker.get();
          return new Guarded(lock.writeLock(), lock.readLock(), new Flag());
        },
        Guarded::raise,
        Guarded::isRaised);
  }

  @SuppressWarnings("serial")
  private void locks() {
    polling(
        "lockSubclass",
        () -> {
          Lock lock = new ReentrantLock() {};
          return new Guarded(lock, lock, new Flag());
        },
        Guarded::raise,
        Guarded::isRaised);
    guarded("readWriteLock", ReentrantReadWriteLock::new);
    guarded("stampedLock", () -> new StampedLock().asReadWriteLock());
    all.put(
        "condition",
        () -> {
          Lock lock = new ReentrantLock();
          Condition raised = lock.newCondition();
          Flag flag = new Flag();
          return new Means(
              () -> {
                lock.lockInterruptibly();
                flag.plain = 1;
                raised.signal();
                lock.unlock();
              },
              () -> {
                lock.lock();
                while (flag.plain == 0) {
                  raised.await();
                }
                lock.unlock();
              });
        });
    blocking(
        "ownSynchronizer", Gate::new, gate -> gate.releaseShared(1), gate -> gate.acquireShared(1));
  }

  private void variables() {
    polling("volatile", Flag::new, flag -> flag.raised = 1, flag -> flag.raised == 1);
    polling(
        "atomicBoolean",
        AtomicBoolean::new,
        flag -> flag.set(true),
        flag -> flag.compareAndSet(true, false));
    polling(
        "atomicInteger",
        AtomicInteger::new,
        AtomicInteger::incrementAndGet,
        count -> count.intValue() == 1);
    polling(
        "atomicLong",
        AtomicLong::new,
        count -> count.updateAndGet(old -> old + 1),
        count -> count.get() == 1);
    polling(
        "atomicReference",
        AtomicReference<String>::new,
        cell -> cell.lazySet(""),
        cell -> cell.getAcquire() != null);
    polling(
        "atomicArray",
        () -> new AtomicIntegerArray(2),
        cells -> cells.compareAndExchange(1, 0, 7),
        cells -> cells.get(1) == 7);
    polling(
        "stamped",
        () -> new AtomicStampedReference<>("", 0),
        cell -> cell.set("", 1),
        cell -> cell.getStamp() == 1);
    polling("adder", LongAdder::new, LongAdder::increment, sum -> sum.sum() == 1);
    AtomicIntegerFieldUpdater<Flag> updater =
        AtomicIntegerFieldUpdater.newUpdater(Flag.class, "raised");
    polling("updater", Flag::new, updater::incrementAndGet, flag -> flag.raised == 1);
    all.put(
        "varHandle",
        () -> {
          VarHandle handle =
              MethodHandles.lookup().findVarHandle(Flag.class, "token", Object.class);
          Flag flag = new Flag();
          return new Means(
              () -> {
                handle.compareAndExchange(flag, null, "");
              },
              () -> until(() -> flag.token != null));
        });
    VarHandle elements = MethodHandles.arrayElementVarHandle(long[].class);
    polling(
        "elementHandle",
        () -> new long[3],
        array -> elements.setRelease(array, 2, 5L),
        array -> (long) elements.getAcquire(array, 2) == 5);
  }

  private void synchronisers() {
    blocking(
        "latch", () -> new CountDownLatch(1), CountDownLatch::countDown, CountDownLatch::await);
    polling(
        "latchCount",
        () -> new CountDownLatch(1),
        CountDownLatch::countDown,
        latch -> latch.getCount() == 0);
    polling("semaphore", () -> new Semaphore(0), Semaphore::release, Semaphore::tryAcquire);
    blocking("barrier", () -> new CyclicBarrier(2), CyclicBarrier::await, CyclicBarrier::await);
    blocking("phaser", () -> new Phaser(2), Phaser::arrive, Phaser::arriveAndAwaitAdvance);
    blocking(
        "phaserTree",
        () -> new Phaser(new Phaser(), 1),
        Phaser::arrive,
        phaser -> phaser.awaitAdvance(0));
    blocking(
        "exchanger",
        Exchanger<String>::new,
        place -> place.exchange(null),
        place -> place.exchange(""));
    blocking("futureTask", () -> new FutureTask<>(() -> 0), FutureTask::run, FutureTask::get);
    blocking(
        "complete",
        CompletableFuture<Integer>::new,
        future -> future.complete(0),
        CompletableFuture::join);
    polling(
        "fail",
        CompletableFuture<Integer>::new,
        future -> future.completeExceptionally(new IOException()),
        Future::isDone);
    blocking(
        "stage",
        CompletableFuture<Integer>::new,
        future -> future.complete(0),
        future -> future.thenApply(zero -> zero).get());
    blocking(
        "interrupt",
        CompletableFuture<Thread>::new,
        taker -> taker.get().interrupt(),
        taker -> {
          taker.complete(Thread.currentThread());
          try {
            Thread.sleep(60_000);
          } catch (InterruptedException expected) {
            return;
          }
          throw new AssertionError();
        });
    blocking(
        "interruptFlag",
        CompletableFuture<Thread>::new,
        taker -> taker.get().interrupt(),
        taker -> {
          taker.complete(Thread.currentThread());
          until(Thread::interrupted);
        });
  }

  private void queues() {
    Map<String, Callable<BlockingQueue<Integer>>> kinds = new LinkedHashMap<>();
    kinds.put("arrayQueue", () -> new ArrayBlockingQueue<>(1));
    kinds.put("linkedQueue", LinkedBlockingQueue::new);
    kinds.put("linkedDeque", LinkedBlockingDeque::new);
    kinds.put("transferQueue", LinkedTransferQueue::new);
    kinds.put("priorityQueue", PriorityBlockingQueue::new);
    kinds.put("synchronousQueue", SynchronousQueue::new);
    kinds.forEach(
        (name, maker) -> {
          blocking(name, maker, queue -> queue.put(1), BlockingQueue::take);
          polling(
              name + "Drain",
              maker,
              queue -> queue.put(1),
              queue -> queue.drainTo(new ArrayList<>()) > 0);
        });
    polling(
        "peek",
        ConcurrentLinkedQueue<Integer>::new,
        queue -> queue.offer(1),
        queue -> queue.peek() != null);
    polling(
        "pollLast",
        ConcurrentLinkedDeque<Integer>::new,
        queue -> queue.push(1),
        queue -> queue.pollLast() != null);
  }

  private void collections() {
    Map<String, Callable<Collection<String>>> kinds = new LinkedHashMap<>();
    kinds.put("queue", ConcurrentLinkedQueue::new);
    kinds.put("boundedQueue", () -> new ArrayBlockingQueue<>(2));
    kinds.put("copyOnWriteList", CopyOnWriteArrayList::new);
    kinds.put("copyOnWriteSet", CopyOnWriteArraySet::new);
    kinds.put("skipListSet", ConcurrentSkipListSet::new);
    kinds.put("keySet", ConcurrentHashMap::newKeySet);
    kinds.forEach(
        (name, maker) -> {
          polling(
              name + "Contains", maker, all -> all.add("a"), all -> all.contains(new String("a")));
          polling(
              name + "Iterator",
              maker,
              all -> all.addAll(List.of("a")),
              all -> all.iterator().hasNext() && all.iterator().next() != null);
          polling(
              name + "Stream",
              maker,
              all -> all.add("a"),
              all -> all.stream().anyMatch("a"::equals));
          polling(name + "Array", maker, all -> all.add("a"), all -> all.toArray().length > 0);
        });
  }

  private void maps() {
    Map<String, Callable<Map<Integer, String>>> kinds = new LinkedHashMap<>();
    kinds.put("hashMap", ConcurrentHashMap::new);
    kinds.put("skipListMap", ConcurrentSkipListMap::new);
    kinds.forEach(
        (name, maker) -> {
          polling(name, maker, map -> map.put(1000, "a"), map -> map.get(1000) != null);
          polling(
              name + "Compute",
              maker,
              map -> map.computeIfAbsent(1000, String::valueOf),
              map -> map.containsKey(1000));
          polling(
              name + "Merge",
              maker,
              map -> map.merge(1, "a", String::concat),
              map -> map.remove(1) != null);
          polling(
              name + "Entries",
              maker,
              map -> map.putIfAbsent(1, "a"),
              map -> map.entrySet().stream().anyMatch(Objects::nonNull));
        });
    blocking(
        "hashMapResized",
        ConcurrentHashMap<Integer, String>::new,
        map -> map.put(0, "a"),
        map -> {
          until(() -> !map.isEmpty());
          IntStream.range(1, 300).forEach(key -> map.put(key, ""));
          map.get(0);
        });
  }

  /**
   * What these hold is not logged, so only their monitors order, and a reordering may drop those.
   */
  private void jdkMonitors() {
    polling(
        "monitorOfList",
        () -> Collections.synchronizedList(new ArrayList<>()),
        list -> list.add(1),
        list -> !list.isEmpty());
    polling("monitorOfVector", Vector<Integer>::new, list -> list.add(1), list -> !list.isEmpty());
    polling(
        "monitorOfHashtable",
        Hashtable<Integer, Integer>::new,
        map -> map.put(1, 1),
        map -> map.get(1) != null);
  }
}
