package org.tracecert.recorder.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the recorder knows of one Java thread. It does not refer to the thread, so both can die. */
public final class Carrier {
  private static final WeakTable<Carrier> ALL = new WeakTable<>();

  /** Stands for the threads that run virtual threads, whose own work is never the program's. */
  private static final Carrier SCHEDULER =
      new Carrier(new Strand("scheduler", Locations.NOWHERE, null), false);

  static {
    SCHEDULER.muted = true;
  }

  /** The strand of the thread itself. */
  public final Strand own;

  /** The strand that it is running now. */
  public Strand strand;

  /** The innermost observed method of the JDK that it is in. */
  public @Nullable JdkCall call;

  /** Whether it serves an executor. */
  public boolean worker;

  public volatile @Nullable Signal interrupts;

  /** The entry of a concurrent map that it is moving to a new node. */
  public @Nullable Object movedEntry;

  /** Set while the recorder's own code runs on it, so that this code is not recorded. */
  boolean muted;

  final boolean virtual;
  final PendingAccess access = new PendingAccess(this);

  /** How often the lock was lent to it. */
  long loans;

  /** The receiver and the site of the program's last call of an observed class. */
  @Nullable Identity callee;

  @Nullable Site callSite;

  /** The {@code new} whose constructor it is about to run. */
  @Nullable Site creation;

  /** The stores of running constructors into an object that cannot be named yet. */
  final List<Allocations.EarlyStore> earlyStores = new ArrayList<>(0);

  /** The monitors that the log has released for it, and that it holds again when it wakes. */
  final List<LockState.Hold> waits = new ArrayList<>(0);

  private @Nullable WeakTable<Strand> lastUsers;

  private Carrier(Strand own, boolean virtual) {
    this.own = own;
    this.strand = own;
    this.virtual = virtual;
  }

  /** The current thread's carrier. */
  static Carrier current() {
    Thread thread = Thread.currentThread();
    Carrier known = ALL.get(thread);
    if (known != null) {
      return known;
    }
    if (isScheduler(thread)) {
      return SCHEDULER;
    }
    LogLock.acquire(null);
    try {
      return register(thread, Session.strandOfUnseenThread(thread));
    } finally {
      LogLock.holder = null;
    }
  }

  /** The current thread's carrier, if its events are to be logged now. */
  static @Nullable Carrier logging() {
    Carrier carrier = current();
    return carrier.muted || !carrier.strand.isLogged() ? null : carrier;
  }

  /** The thread's carrier, if it was seen to start or has run observed code. */
  public static @Nullable Carrier of(@Nullable Object thread) {
    return ALL.get(thread);
  }

  /** The innermost observed method that the current thread is in. */
  public static @Nullable JdkCall currentCall() {
    Carrier carrier = ALL.get(Thread.currentThread());
    return carrier == null ? null : carrier.call;
  }

  /** Gives a thread its strand. */
  public static Carrier register(Thread thread, Strand strand) {
    Carrier carrier = new Carrier(strand, isVirtual(thread));
    ALL.put(thread, carrier);
    return carrier;
  }

  /** Whether the thread runs virtual threads. */
  public static boolean isScheduler(Object thread) {
    return thread.getClass().getName().equals("jdk.internal.misc.CarrierThread");
  }

  /** {@code Thread.isVirtual}, which JDK 17 lacks. */
  public static boolean isVirtual(Thread thread) {
    return thread.getClass().getClassLoader() == null
        && thread.getClass().getName().endsWith("VirtualThread");
  }

  /** Runs an action without recording it. */
  public static <T> T unrecorded(Supplier<T> action) {
    Carrier carrier = current();
    boolean wasMuted = carrier.muted;
    carrier.muted = true;
    try {
      return action.get();
    } finally {
      carrier.muted = wasMuted;
    }
  }

  /** A piece of the recorder's work that needs the lock. */
  interface Step<T> {
    void run(Carrier carrier, Site site, T subject);
  }

  /** Runs a step under the lock. */
  <T> void perform(Step<T> step, Site site, T subject) {
    LogLock.acquire(this);
    boolean wasMuted = muted;
    muted = true;
    try {
      wake();
      step.run(this, site, subject);
    } finally {
      muted = wasMuted;
      LogLock.holder = null;
    }
  }

  /** Logs that it holds again the monitors that it waited on. This precedes any other event. */
  void wake() {
    while (!waits.isEmpty()) {
      waits.remove(waits.size() - 1).resumeIfHeld();
    }
  }

  /**
   * Notes a use of state that belongs to the Java thread, such as a {@code ThreadLocal}. Tasks that
   * meet there are ordered, because they could not have met on different threads.
   *
   * @param inherited whether the strand sees what the last user left
   */
  public void useConfined(Object key, boolean inherited, String location) {
    if (lastUsers == null) {
      lastUsers = new WeakTable<>();
    }
    Strand last = lastUsers.get(key);
    if (last == null && key instanceof Thread) {
      last = own;
    }
    if (inherited && last != null) {
      strand.follow(last, location);
    }
    lastUsers.put(key, strand);
  }

  /** Forgets who used the state last. */
  public void dropConfined(Object key) {
    if (lastUsers != null) {
      lastUsers.put(key, null);
    }
  }

  /** The site of the program's last observed call, if this was its receiver. */
  @Nullable Site siteOfCallOn(@Nullable Identity receiver) {
    return receiver != null && callee == receiver ? callSite : null;
  }
}
