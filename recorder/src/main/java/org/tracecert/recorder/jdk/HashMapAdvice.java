package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.AROUND_READ;
import static org.tracecert.recorder.jdk.JdkRule.Point.AROUND_WRITE;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_READ;
import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.RecordedLogWriter;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Carrier;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Strand;
import org.tracecert.recorder.runtime.WeakTable;

/**
 * {@code ConcurrentHashMap}. Each entry is a volatile variable, read and written where the map uses
 * the entry's node. So different keys order nothing, and views and bulk operations need no rules.
 */
enum HashMapAdvice implements Advice {
  /** Names the map of a set from {@code newKeySet}. */
  ADOPT,

  /** A method that may add an entry. Its state is the last one that it made. */
  INSERT,
  NEW_NODE,
  READ,
  WRITE,

  /** A larger table or a tree gets a new node for an old entry. */
  BEGIN_MOVE,
  END_MOVE;

  private static final WeakTable<MapEntry> ENTRIES = new WeakTable<>();

  private static final class MapEntry {
    final Identity map;
    final Identity variable;
    long writes;
    long writerEvents;

    MapEntry(Identity map, Strand maker) {
      this.map = map;
      variable = new Identity(".entry", maker);
    }
  }

  static void addRules(JdkRules rules) {
    String map = JdkRules.CONCURRENT + "ConcurrentHashMap";
    String moves = "transfer treeifyBin untreeify";
    rules.add(map, around("putVal computeIfAbsent compute merge", INSERT));
    rules.add(map + "$KeySetView", method(ENTRY, "add addAll", ADOPT));
    for (String node : List.of(map + "$Node", map + "$TreeNode")) {
      rules.addToFamily(
          map,
          instruction(AFTER_CALL, node, "<init>", NEW_NODE)
              .in("putVal computeIfAbsent compute merge putTreeVal"),
          instruction(AROUND_READ, node, "key val", READ).notIn(moves),
          instruction(AROUND_WRITE, node, "val", WRITE).notIn("<init>"),
          instruction(BEFORE_READ, node, "val", BEGIN_MOVE).in(moves),
          instruction(AFTER_CALL, node, "<init>", END_MOVE).in(moves));
    }
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return switch (this) {
      case ADOPT -> Identity.find(self) != null && Identity.find(mapOf(self)) == null;
      case INSERT -> Identity.find(self) != null;
      case NEW_NODE -> {
        JdkCall call = Carrier.currentCall();
        yield call != null
            && call.advice() == INSERT
            && (call.self == self || !(self instanceof ConcurrentHashMap));
      }
      case READ, BEGIN_MOVE -> ENTRIES.get(first) != null;
      case WRITE -> ENTRIES.get(first) != null || Identity.find(self) != null;
      case END_MOVE -> {
        Carrier carrier = Carrier.of(Thread.currentThread());
        yield carrier != null && carrier.movedEntry != null;
      }
    };
  }

  private static @Nullable Object mapOf(@Nullable Object set) {
    return set instanceof ConcurrentHashMap.KeySetView<?, ?> view ? view.getMap() : null;
  }

  @Override
  public void before(JdkCall call) {
    MapEntry entry = this == ADOPT || this == INSERT ? null : ENTRIES.get(call.first);
    switch (this) {
      case ADOPT -> call.identity().extendTo(Objects.requireNonNull(mapOf(call.self)));
      case INSERT -> {}
      case NEW_NODE -> add(call, Objects.requireNonNull(call.outer));
      case READ -> {
        if (entry != null && !call.strand().hasJustRead(entry, entry.writes)) {
          log(call, LogOp.VOLATILE_READ, entry);
        }
        call.runLocked();
      }
      case WRITE -> {
        if (entry == null) {
          entry = new MapEntry(call.identity(), call.strand());
          ENTRIES.put(Objects.requireNonNull(call.first), entry);
        }
        log(call, LogOp.VOLATILE_WRITE, entry);
        call.runLocked();
      }
      case BEGIN_MOVE -> call.carrier.movedEntry = entry;
      case END_MOVE -> {
        ENTRIES.put(Objects.requireNonNull(call.first), (MapEntry) call.carrier.movedEntry);
        call.carrier.movedEntry = null;
      }
    }
  }

  /** A node that lost the race for an empty bin is made again, and that is the same entry. */
  private static void add(JdkCall call, JdkCall insertion) {
    MapEntry entry = (MapEntry) insertion.state;
    if (entry == null) {
      entry = new MapEntry(insertion.identity(), call.strand());
      insertion.state = entry;
    }
    if (entry.writes == 0 || entry.writerEvents != call.strand().events()) {
      log(insertion, LogOp.VOLATILE_WRITE, entry);
    }
    ENTRIES.put(Objects.requireNonNull(call.first), entry);
  }

  private static void log(JdkCall call, LogOp op, MapEntry entry) {
    Strand strand = call.strand();
    strand.log(
        op,
        entry.map.name(),
        entry.variable.name(),
        RecordedLogWriter.NO_INDEX,
        call.locationVia(entry.map),
        null);
    if (op == LogOp.VOLATILE_WRITE) {
      entry.writes++;
      entry.writerEvents = strand.events();
    }
  }
}
