package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.around;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.WeakTable;

/** The methods of the concurrent collections but {@code ConcurrentHashMap}, and of their views. */
enum CollectionAdvice implements Advice {
  INSERT,
  INSERT_ALL,

  /** Inserts, and returns an element that was there. */
  REPLACE,
  EXCHANGE,
  REMOVE,

  /** Removes elements that it does not return. */
  DISCARD,

  /** Returns an element, an entry or an array of elements. */
  FIND,

  /** Returns an iterator or another view. */
  VIEW,

  /** Any other method, which may pass elements to code of the program. */
  SCAN;

  static final List<String> CLASSES =
      List.of(
          "ArrayBlockingQueue",
          "LinkedBlockingQueue",
          "LinkedBlockingDeque",
          "LinkedTransferQueue",
          "PriorityBlockingQueue",
          "DelayQueue",
          "SynchronousQueue",
          "ConcurrentLinkedQueue",
          "ConcurrentLinkedDeque",
          "CopyOnWriteArrayList",
          "CopyOnWriteArraySet",
          "ConcurrentSkipListMap",
          "ConcurrentSkipListSet");

  private static final String OBJECT = ")Ljava/lang/Object;";
  private static final String ENTRY = ")Ljava/util/Map$Entry;";
  private static final WeakTable<Contents> CONTENTS = new WeakTable<>();

  /** What a call works on, and what it is inserting. */
  record Operation(
      Contents contents, @Nullable OrderToken token, List<@Nullable Object> inserted) {}

  static void addRules(JdkRules rules) {
    JdkRule[] methods = {
      around("put putIfAbsent replace compute computeIfAbsent computeIfPresent merge set", REPLACE)
          .ending(OBJECT)
          .withElements(),
      around(
              "add addFirst addLast addIfAbsent offer offerFirst offerLast push put putFirst putLast replace transfer tryTransfer",
              INSERT)
          .withElements()
          .onlyPublic(),
      around("addAll addAllAbsent", INSERT_ALL),
      around(
              "take takeFirst takeLast poll pollFirst pollLast pollFirstEntry pollLastEntry pop remove removeFirst removeLast",
              REMOVE)
          .ending(OBJECT, ENTRY)
          .onlyPublic(),
      around(
              "clear remove removeIf removeAll retainAll removeFirstOccurrence removeLastOccurrence",
              DISCARD)
          .onlyPublic(),
      around("", FIND).ending(OBJECT, ENTRY, ")[Ljava/lang/Object;").notIn("clone").onlyPublic(),
      around("", VIEW)
          .ending("terator;", "Set;", "Map;", ")Ljava/util/List;", ")Ljava/util/Collection;")
          .onlyPublic(),
      around("", SCAN)
          .notIn("size isEmpty hasNext remainingCapacity estimateSize characteristics")
          .onlyPublic()
    };
    for (String type : CLASSES) {
      rules.addToFamily(JdkRules.CONCURRENT + type, methods);
    }
    rules.add(JdkRules.CONCURRENT + "Exchanger", around("exchange", EXCHANGE).withElements());
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return Identity.find(self) != null || CONTENTS.get(self) != null;
  }

  private boolean delegatesToItself() {
    return this == INSERT || this == INSERT_ALL || this == REMOVE;
  }

  @Override
  public void before(JdkCall call) {
    Contents contents = CONTENTS.get(call.self);
    if (contents == null) {
      contents = new Contents(call.receiver(), call.identity());
      CONTENTS.put(call.receiver(), contents);
    }
    if (contents.pool != null) {
      if (this == INSERT
          && call.first != null
          && !call.isDirectlyIn(TaskAdvice.SUBMIT)
          && call.strand().isLogged()) {
        contents.pool.enqueue(call.first, contents.pool.fork(call, call.first));
      }
      call.runUnrecorded();
    } else if (call.outer != null
        && call.outer.state instanceof Operation outer
        && outer.contents() == contents
        && call.outer.advice() instanceof CollectionAdvice kind
        && kind.delegatesToItself()) {
      // Such as add, which calls offer. The outer call speaks for both.
      call.state = new Operation(contents, null, List.of());
    } else {
      call.state = begin(call, contents);
    }
  }

  private Operation begin(JdkCall call, Contents contents) {
    boolean inserts = this == INSERT || this == INSERT_ALL || this == REPLACE || this == EXCHANGE;
    OrderToken token =
        inserts
            ? call.strand().release(contents.identity.name() + ".", "put", call.location())
            : null;
    if (this == DISCARD) {
      contents.disturb();
    }
    if (token == null) {
      return new Operation(contents, null, List.of());
    }
    List<@Nullable Object> inserted = new ArrayList<>(2);
    if (this == INSERT_ALL) {
      Object[] elements = Contents.elementsOf(call.second == null ? call.first : call.second);
      if (elements == null) {
        contents.unknown.add(token);
      } else {
        inserted.addAll(Arrays.asList(elements));
      }
    } else {
      inserted.add(call.first);
      if (call.second != call.first) {
        inserted.add(call.second);
      }
    }
    for (Object element : inserted) {
      contents.beginInsertion(element, token);
    }
    return new Operation(contents, token, inserted);
  }

  @Override
  public void after(JdkCall call) {
    if (!(call.state instanceof Operation operation)) {
      return;
    }
    Contents contents = operation.contents();
    if (operation.token() != null) {
      boolean inserted = this == INSERT ? call.succeeded() : call.thrown == null;
      for (Object element : operation.inserted()) {
        contents.endInsertion(element, operation.token(), inserted);
      }
    }
    Object result = call.result;
    if (this == DISCARD) {
      contents.disturb();
    } else if (this == EXCHANGE && call.thrown == null) {
      contents.remove(call, result);
    } else if (result != null && this == REMOVE && !call.isDirectlyIn(REMOVE)) {
      seeEntry(call, contents, result);
      contents.remove(call, result);
    } else if (result != null && (this == FIND || this == REPLACE)) {
      see(call, contents, result);
    } else if (result != null && this == VIEW) {
      CONTENTS.put(result, contents);
      if (result.getClass().getName().equals("java.util.Spliterators$ArraySpliterator")) {
        contents.seeAll(call);
      }
    }
  }

  private static void see(JdkCall call, Contents contents, Object result) {
    if (call.method().equals("toArray") && result instanceof Object[] elements) {
      for (Object element : elements) {
        if (element != null) {
          seeEntry(call, contents, element);
          contents.see(call, element);
        }
      }
    } else {
      seeEntry(call, contents, result);
      contents.see(call, result);
    }
  }

  /** A sorted map hands out its key and value in a new object. */
  static void seeEntry(JdkCall call, Contents contents, Object result) {
    if (result.getClass() == java.util.AbstractMap.SimpleImmutableEntry.class) {
      contents.see(call, ((Map.Entry<?, ?>) result).getKey());
      contents.see(call, ((Map.Entry<?, ?>) result).getValue());
    }
  }
}
