package org.tracecert.recorder.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.AgentWarnings;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.LogText;
import org.tracecert.recorder.log.RecordedLogWriter;

/** The recording that this JVM makes: of the whole run, or of one block of code at a time. */
public final class Session {
  private static final long FLUSH_MILLIS = 100;
  private static final int MOST_UNIQUE_NAMES = 1 << 16;

  private static final Map<String, Integer> NAME_COUNTS = new HashMap<>();
  private static final Map<Strand, String> OPEN_BLOCKS = new LinkedHashMap<>();
  private static final List<Runnable> LAST_WORDS = new ArrayList<>();
  private static ClassSelection selection = new ClassSelection(List.of());
  private static boolean values;
  private static boolean started;
  private static @Nullable RecordedLogWriter wholeRun;
  private static @Nullable RecordedLogWriter block;

  /** The number of the block that is being recorded or was last, from 1. */
  static int blockNumber;

  /** What kept an event out of the log, if something did. */
  static volatile @Nullable Class<?> loss;

  private Session() {}

  /**
   * Starts to record, with the current thread as {@code main}.
   *
   * @param log the log of the whole run, or null to record only blocks
   * @param atExit runs when the log is complete
   */
  public static void start(
      @Nullable RecordedLogWriter log,
      ClassSelection classes,
      boolean withValues,
      Runnable atExit) {
    wholeRun = log;
    selection = classes;
    values = withValues;
    started = true;
    LAST_WORDS.add(atExit);
    Carrier.register(Thread.currentThread(), new Strand("main", Locations.NOWHERE, log));
    Identity.nameConstant(System.out, "System.out");
    Identity.nameConstant(System.err, "System.err");
    Locations.prepare();
    LogLock.endLoan(Carrier.current());
    if (log != null) {
      startFlusher(log);
    }
  }

  /** Keeps the file up to date, so that a JVM that is killed in a deadlock leaves its whole log. */
  private static void startFlusher(RecordedLogWriter log) {
    ThreadGroup system = Thread.currentThread().getThreadGroup().getParent();
    Thread flusher = new Thread(system, () -> flushRepeatedly(log), "tracecert-recorder");
    Carrier.register(flusher, new Strand("recorder", Locations.NOWHERE, null)).muted = true;
    flusher.setDaemon(true);
    flusher.start();
  }

  private static void flushRepeatedly(RecordedLogWriter log) {
    Carrier.Step<RecordedLogWriter> flush = (carrier, site, writer) -> writer.flush();
    while (log.isOpen()) {
      LockSupport.parkNanos(FLUSH_MILLIS * 1_000_000);
      Thread.interrupted(); // A program may interrupt every thread that it finds.
      Carrier.current().perform(flush, Site.NONE, log);
    }
  }

  public static boolean isStarted() {
    return started;
  }

  static ClassSelection selection() {
    return selection;
  }

  /** Whether reads and writes are logged with their values. */
  public static boolean hasValues() {
    return values;
  }

  /** The log of the whole run. Initialisers are logged only there, since they run only once. */
  static @Nullable RecordedLogWriter wholeRun() {
    return wholeRun;
  }

  /** The strand of a thread that began before the agent, or outside Java. */
  static Strand strandOfUnseenThread(Thread thread) {
    return new Strand(
        unique("thread:" + LogText.escape(thread.getName())), Locations.NOWHERE, wholeRun);
  }

  /** The name itself the first time, and after that with a number. */
  static String unique(String name) {
    String key =
        NAME_COUNTS.size() < MOST_UNIQUE_NAMES || NAME_COUNTS.containsKey(name) ? name : "";
    int count = NAME_COUNTS.getOrDefault(key, 0) + 1;
    NAME_COUNTS.put(key, count);
    return count == 1 && !key.isEmpty() ? name : name + "~" + count;
  }

  /** Logs the start of an atomic method, unless it lies in another. */
  static void beginAtomic(Carrier carrier, Site site, Strand strand) {
    if (strand.openBlocks == 0) {
      String method = site.place.substring(0, site.place.lastIndexOf(':'));
      strand.log(LogOp.BEGIN, method, site.location);
      OPEN_BLOCKS.put(strand, method);
    }
    strand.openBlocks++;
  }

  static void endAtomic(Carrier carrier, Site site, Strand strand) {
    if (strand.openBlocks > 0 && --strand.openBlocks == 0) {
      strand.log(LogOp.END, OPEN_BLOCKS.getOrDefault(strand, ""), site.location);
      OPEN_BLOCKS.remove(strand);
    }
  }

  private static void close(RecordedLogWriter log) {
    for (Map.Entry<Strand, String> open : OPEN_BLOCKS.entrySet()) {
      open.getKey().log(LogOp.END, open.getValue(), open.getKey().origin);
    }
    OPEN_BLOCKS.clear();
    log.close();
    if (loss != null) {
      AgentWarnings.warn("the log lacks events, because the recorder met a " + loss.getName());
      loss = null;
    }
  }

  /** Completes the log, as the JVM's last act. The caller holds the lock. */
  public static void finish() {
    RecordedLogWriter log = wholeRun == null ? block : wholeRun;
    if (log != null && log.isOpen()) {
      close(log);
    }
    while (!LAST_WORDS.isEmpty()) {
      LAST_WORDS.remove(0).run();
    }
  }

  /**
   * Makes the current thread the {@code main} of a new log.
   *
   * @return what ends the block; the same thread must run it
   */
  public static Runnable beginBlock(RecordedLogWriter log) {
    Carrier carrier = Carrier.current();
    Strand outer = carrier.strand;
    carrier.perform(Session::enterBlock, Site.NONE, log);
    return () -> {
      carrier.perform(Session::leaveBlock, Site.NONE, log);
      carrier.strand = outer;
    };
  }

  /** Why no block can be recorded now, if none can. */
  public static @Nullable String obstacleToBlock() {
    if (!started) {
      return "the recorder is not in this JVM; start it with -javaagent:tracecert-recorder.jar";
    }
    if (wholeRun != null) {
      return "the agent is recording the whole run; leave out its option out= to record blocks";
    }
    return block == null ? null : "another block is being recorded; record one at a time";
  }

  private static void enterBlock(Carrier carrier, Site site, RecordedLogWriter log) {
    if (block != null) {
      log.close();
      throw new IllegalStateException(obstacleToBlock());
    }
    block = log;
    blockNumber++;
    carrier.strand = new Strand("main", Locations.NOWHERE, log);
    carrier.callee = null;
  }

  private static void leaveBlock(Carrier carrier, Site site, RecordedLogWriter log) {
    block = null;
    close(log);
  }
}
