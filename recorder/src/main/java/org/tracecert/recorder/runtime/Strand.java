package org.tracecert.recorder.runtime;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.LogText;
import org.tracecert.recorder.log.RecordedLogWriter;

/**
 * A thread of the log: a Java thread, a task, a stage of a future, or a class's initialiser. Its
 * name and its events do not depend on the {@link Carrier} that runs it.
 */
public final class Strand {
  private static final int LONGEST_NAME = 120;

  public final String name;

  /** Where it was started. This is also the location of events that have no line of their own. */
  public final String origin;

  /** Null for a strand outside the block that is being recorded. */
  final @Nullable RecordedLogWriter log;

  /** Where it announces its end, if it is a task of an executor. */
  public @Nullable Signal ends;

  /** The class whose initialiser it is. */
  @Nullable ClassFacts initialises;

  /** The strand that waits for this initialiser, until this one is ordered after it. */
  @Nullable Strand trigger;

  /**
   * The initialisers that it is ordered after. The set is shared with children, so never changed.
   */
  BitSet initialisers = new BitSet(0);

  int forks;
  int openBlocks;
  boolean joined;
  private long events;
  private long eventsAtEnd = -1;
  private @Nullable OrderToken end;

  /** The token that is its last event so far, if that is one. It may be unwritten. */
  private @Nullable OrderToken last;

  private @Nullable Strand sponsor;
  private @Nullable OrderToken due;
  private @Nullable Map<String, int[]> counters;
  private @Nullable Object lastRead;
  private long lastReadStamp;

  Strand(String name, String origin, @Nullable RecordedLogWriter log) {
    this.name = LogText.shorten(name, LONGEST_NAME);
    this.origin = origin;
    this.log = log;
  }

  /** A strand that nobody forks, in the same log as this one. */
  public Strand companion(String name, String origin) {
    return new Strand(name, origin, log);
  }

  /** Whether its events are written. */
  public boolean isLogged() {
    return log != null && log.isOpen() && !joined;
  }

  public long events() {
    return events;
  }

  public int forks() {
    return forks;
  }

  /** Counts from 1, separately for each of a bounded number of labels. */
  public int count(String label) {
    if (counters == null) {
      counters = new HashMap<>(4);
    }
    int[] counter = counters.get(label);
    if (counter == null) {
      counter = new int[1];
      counters.put(label, counter);
    }
    return ++counter[0];
  }

  /** Logs an event without a value. */
  public void log(LogOp op, String operand, String location) {
    log(op, operand, "", RecordedLogWriter.NO_INDEX, location, null);
  }

  /** Logs an event. */
  public void log(
      LogOp op, String operand, String member, int index, String location, @Nullable String value) {
    if (log == null || !isLogged()) {
      return;
    }
    prepareEvent();
    log.event(name, op, operand, member, index, location, value);
  }

  private void prepareEvent() {
    if (sponsor != null || due != null) {
      catchUp();
    }
    writeLastToken();
    events++;
  }

  private void writeLastToken() {
    if (last != null) {
      last.write();
      last = null;
    }
  }

  private void catchUp() {
    Strand parent = sponsor;
    OrderToken token = due;
    sponsor = null;
    due = null;
    if (parent != null) {
      parent.log(LogOp.FORK, name, origin);
    }
    acquire(token, origin);
  }

  /**
   * Starts the next child. Its first event is logged at once, so that it has one if it never runs.
   */
  public Strand fork(String location) {
    followTrigger();
    forks++;
    return start(new Strand(name + "." + forks, location, log));
  }

  /**
   * Makes the strand of a thread that serves an executor. How many of those there are is chance, so
   * it is in the log only if it runs code of the program outside a task.
   *
   * @param sponsor forks it just before its first event; if null, this strand forks it now
   */
  public Strand forkWorker(String location, @Nullable Strand sponsor) {
    Strand worker = new Strand(name + ".w" + count("worker"), location, log);
    worker.sponsor = sponsor;
    return sponsor == null ? start(worker) : worker;
  }

  private Strand start(Strand child) {
    child.initialisers = initialisers;
    log(LogOp.FORK, child.name, child.origin);
    child.log(LogOp.VOLATILE_WRITE, child.name + ".start", child.origin);
    return child;
  }

  /** Joins a thread that has ended. */
  public void join(Strand ended, String location) {
    if (isLogged() && ended.log == log && ended.events > 0 && ended != this) {
      ended.writeLastToken();
      log(LogOp.JOIN, ended.name, location);
      ended.joined = true;
    }
  }

  /** Whether it stems from a child that the ancestor forked after its first {@code forks} ones. */
  public boolean descendsFrom(Strand ancestor, int forks) {
    int position = ancestor.name.length() + 1;
    if (ancestor.log != log
        || !name.startsWith(ancestor.name + ".")
        || name.indexOf('~', position) >= 0) {
      return false;
    }
    long child = 0;
    while (position < name.length() && Character.isDigit(name.charAt(position))) {
      child = 10 * child + name.charAt(position++) - '0';
    }
    return child > forks;
  }

  /** Writes a new token, named after its subject, the kind of release and this strand. */
  public @Nullable OrderToken release(String subject, String kind, String location) {
    OrderToken token = offer(subject, kind, location);
    if (token != null) {
      token.write();
    }
    return token;
  }

  /**
   * Makes a token that is written only when it is read, or before the strand's next event. So it
   * does not show whether a task that nobody waits for got to its end before the log did.
   */
  public @Nullable OrderToken offer(String subject, String kind, String location) {
    return isLogged() ? offer(subject + kind + "/" + name + "#" + count(kind), location) : null;
  }

  private @Nullable OrderToken offer(String variable, String location) {
    if (log == null || !isLogged()) {
      return null;
    }
    prepareEvent();
    last = new OrderToken(variable, name, log, location);
    return last;
  }

  /** Orders this strand after the token. */
  public void acquire(@Nullable OrderToken token, String location) {
    if (token != null && token.log == log && isLogged() && !token.writer.equals(name)) {
      token.write();
      log(LogOp.VOLATILE_READ, token.variable, location);
    }
  }

  /** Acquires the token just before the next event, if there is one. */
  public void acquireWhenNeeded(@Nullable OrderToken token) {
    due = token;
  }

  /** Orders this strand after all that another has done, which must not be running now. */
  public void follow(Strand other, String location) {
    if (other != this && other.log == log && isLogged()) {
      acquire(other.release("", "handover", location), location);
    }
  }

  /** Orders an initialiser after the strands that are waiting for it on its carrier. */
  void followTrigger() {
    Strand waiting = trigger;
    if (waiting != null) {
      trigger = null;
      waiting.followTrigger();
      follow(waiting, origin);
    }
  }

  /** A token after all its events so far. A periodic task that logs nothing keeps the old one. */
  public @Nullable OrderToken end() {
    if (events != eventsAtEnd) {
      end = last != null ? last : offer(name + ".end", origin);
      eventsAtEnd = events;
    }
    return end;
  }

  /** The token that {@link #end} gave last. */
  public @Nullable OrderToken lastEnd() {
    return end;
  }

  /**
   * Whether its last event was a read of this version of the variable. If not, the caller is to log
   * that read next.
   */
  public boolean hasJustRead(Object variable, long version) {
    if (lastRead == variable && lastReadStamp == events + version) {
      return true;
    }
    lastRead = variable;
    lastReadStamp = events + 1 + version;
    return false;
  }
}
