package org.tracecert.recorder.runtime;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.RecordedLogWriter;

/**
 * What the program's rewritten classes call. An argument {@code site} is the number of a {@link
 * Site}. A hook that begins something returns what its ending hook needs, or null if nothing is to
 * be logged. No hook throws for a null or a bad index: the program's own instruction does.
 */
public final class ProgramHooks {
  private static final Carrier.Step<Object> MADE = Allocations::made;
  private static final Carrier.Step<Object> MADE_NESTED = Allocations::madeNested;
  private static final Carrier.Step<Object> CONSTRUCTED = Allocations::constructed;
  private static final Carrier.Step<Object> CALLING = Allocations::calling;
  private static final Carrier.Step<Object> ENTERED = Monitors::entered;
  private static final Carrier.Step<Object> EXITING = Monitors::exiting;
  private static final Carrier.Step<Object> EXITED = Monitors::exited;
  private static final Carrier.Step<Object> WAITING = Monitors::waiting;
  private static final Carrier.Step<Object> NOTIFYING = Monitors::notifying;

  private ProgramHooks() {}

  /** Before an access to a field; the object is null for a static one. */
  public static @Nullable Object field(@Nullable Object object, Class<?> owner, int site) {
    Site at = Site.numbered(site);
    FieldFacts field = resolve(at, owner);
    if (field == null) {
      return null;
    }
    if (field.holder != null) {
      Initialisers.use(field.holder);
    }
    Carrier carrier =
        field.isFinal || (object == null && field.holder == null) ? null : Carrier.logging();
    return carrier == null
        ? null
        : carrier.access.begin(at, object, field, RecordedLogWriter.NO_INDEX);
  }

  private static @Nullable FieldFacts resolve(Site site, Class<?> owner) {
    FieldFacts field = site.field;
    if (field == null && !Carrier.current().muted) {
      field = FieldFacts.resolve(Carrier.current(), owner, site.member);
      site.field = field;
    }
    return field;
  }

  /** Before an access to an element. */
  public static @Nullable Object element(@Nullable Object array, int index, int site) {
    if (array == null || index < 0 || index >= Array.getLength(array)) {
      return null;
    }
    Carrier carrier = Carrier.logging();
    return carrier == null ? null : carrier.access.begin(Site.numbered(site), array, null, index);
  }

  /** Before a store into an array of references. */
  public static @Nullable Object storeReference(
      @Nullable Object array, int index, @Nullable Object value, int site) {
    boolean fits =
        array != null && (value == null || array.getClass().getComponentType().isInstance(value));
    return fits ? element(array, index, site) : null;
  }

  /** After an access, if values are off. */
  public static void accessed(@Nullable Object access) {
    if (access != null) {
      ((PendingAccess) access).end();
    }
  }

  /** After an access, if values are on. */
  public static void accessedValue(@Nullable Object value, @Nullable Object access) {
    if (access != null) {
      ((PendingAccess) access).end(value);
    }
  }

  /** After a constructor's store into its object before {@code super}. */
  public static void storedEarly(@Nullable Object value, Class<?> owner, int site) {
    Site at = Site.numbered(site);
    FieldFacts field = resolve(at, owner);
    Carrier carrier = Carrier.logging();
    if (carrier != null && field != null) {
      carrier.earlyStores.add(new Allocations.EarlyStore(owner, at, field, value));
    }
  }

  /** Before the constructor of a recorded class is called. */
  public static void creating(int site) {
    Carrier.current().creation = Site.numbered(site);
  }

  /** In a constructor, after {@code super}. */
  public static void constructed(Object object, int site) {
    if (Identity.find(object) == null || !Carrier.current().earlyStores.isEmpty()) {
      performUnlessMuted(CONSTRUCTED, object, site);
    }
  }

  /** After an object or an array was made. */
  public static void made(@Nullable Object object, int site) {
    if (object != null && Identity.find(object) == null) {
      performUnlessMuted(MADE, object, site);
    }
  }

  /** After an array of several dimensions was made. */
  public static void madeNested(Object array, int site) {
    performUnlessMuted(MADE_NESTED, array, site);
  }

  /** Before a call that may reach an observed class of the JDK. */
  public static void calling(@Nullable Object receiver, int site) {
    if (receiver == null) {
      return;
    }
    ClassFacts type = ClassFacts.find(receiver.getClass());
    if (type != null && !type.observed) {
      return;
    }
    Identity identity = type == null ? null : Identity.find(receiver);
    Carrier carrier = Carrier.current();
    if (identity == null) {
      performUnlessMuted(CALLING, receiver, site);
    } else if (!carrier.muted) {
      carrier.callee = identity;
      carrier.callSite = Site.numbered(site);
    }
  }

  /** Names are given outside recorded blocks too, since a block may use the objects. */
  private static void performUnlessMuted(Carrier.Step<Object> step, Object object, int site) {
    Carrier carrier = Carrier.current();
    if (!carrier.muted) {
      carrier.perform(step, Site.numbered(site), object);
    }
  }

  /** After an instruction that initialises the class if nothing has yet. */
  public static void uses(Class<?> type, int site) {
    Site at = Site.numbered(site);
    ClassFacts facts = at.type;
    if (facts == null) {
      if (Carrier.current().muted) {
        return;
      }
      facts = Initialisers.resolve(Carrier.current(), type);
      at.type = facts;
    }
    Initialisers.use(facts);
  }

  /** After {@code Class.forName}. */
  public static void found(Class<?> type) {
    if (!Carrier.current().muted) {
      Initialisers.use(Initialisers.resolve(Carrier.current(), type));
    }
  }

  /** At the start of a class's initialiser. */
  public static @Nullable Object initialising(Class<?> type, int site) {
    Carrier carrier = Carrier.current();
    if (carrier.muted) {
      return null;
    }
    Strand trigger = carrier.strand;
    ClassFacts facts = Initialisers.resolve(carrier, type);
    carrier.perform(Initialisers::begin, Site.numbered(site), facts);
    Initialisers.use(facts);
    return trigger;
  }

  /** At each end of a class's initialiser. */
  public static void initialised(@Nullable Object trigger, int site) {
    if (trigger != null) {
      Carrier.current().perform(Initialisers::end, Site.numbered(site), (Strand) trigger);
    }
  }

  /** At the start of a method that is to be atomic. */
  public static @Nullable Object beginAtomic(int site) {
    Carrier carrier = Carrier.logging();
    if (carrier == null) {
      return null;
    }
    carrier.perform(Session::beginAtomic, Site.numbered(site), carrier.strand);
    return carrier.strand;
  }

  /** At each end of a method that is to be atomic. */
  public static void endAtomic(@Nullable Object strand, int site) {
    if (strand != null) {
      Carrier.current().perform(Session::endAtomic, Site.numbered(site), (Strand) strand);
    }
  }

  /** After a monitor was entered. */
  public static void monitorEntered(Object monitor, int site) {
    onMonitor(ENTERED, monitor, site);
  }

  /** Before a monitor is left. */
  public static void monitorExiting(@Nullable Object monitor, int site) {
    onMonitor(EXITING, monitor, site);
  }

  /** After an exception has left a synchronized block. */
  public static void monitorExited(Object monitor, int site) {
    onMonitor(EXITED, monitor, site);
  }

  /** Before {@code wait}. The next hook of the thread logs that it has the monitor again. */
  public static void waiting(@Nullable Object monitor, int site) {
    onMonitor(WAITING, monitor, site);
  }

  /** Before {@code notify} or {@code notifyAll}. */
  public static void notifying(@Nullable Object monitor, int site) {
    onMonitor(NOTIFYING, monitor, site);
  }

  private static void onMonitor(Carrier.Step<Object> step, @Nullable Object monitor, int site) {
    Site at = Site.numbered(site);
    if (monitor != null && (!at.inJdk || Identity.find(monitor) != null)) {
      Carrier carrier = Carrier.logging();
      if (carrier != null) {
        carrier.perform(step, at, monitor);
      }
    }
  }

  /** After a call that makes a handle of a field or of elements, or tells an offset. */
  public static void declared(
      Object result, @Nullable Object first, @Nullable Object name, int site) {
    Carrier carrier = Carrier.current();
    if (!carrier.muted) {
      Handles.declare(carrier, Site.numbered(site), result, first, name);
    }
  }

  /** Before an access through a {@code VarHandle} or {@code Unsafe}. */
  public static @Nullable Object handle(
      @Nullable Object handle, @Nullable Object object, long position, int mode, int site) {
    Carrier carrier = Carrier.logging();
    return carrier == null || handle == null
        ? null
        : Handles.begin(carrier, Site.numbered(site), mode, handle, object, position);
  }

  /** After an access through a {@code VarHandle} or {@code Unsafe}. */
  public static void handled(
      @Nullable Object result, @Nullable Object expected, @Nullable Object access) {
    if (access != null) {
      ((Handles.HandleAccess) access).end(result, expected);
    }
  }

  /**
   * Before a method of the JDK that works on a range of an array, and calls no code of the program.
   */
  public static void transferring() {
    Carrier carrier = Carrier.logging();
    if (carrier != null) {
      LogLock.acquire(carrier);
      carrier.loans++;
      LogLock.holder = carrier;
    }
  }

  /** After a method of the JDK that has worked on a range of an array. */
  public static void transferred(
      @Nullable Object source, int from, @Nullable Object target, int to, int length, int site) {
    Carrier carrier = Carrier.logging();
    if (carrier != null) {
      carrier.perform(
          ArrayRanges::log,
          Site.numbered(site),
          new ArrayRanges.Transfer(source, from, target, to, length));
    } else {
      recover();
    }
  }

  /** Where an exception may have cut an access short. */
  public static void recover() {
    if (LogLock.holder instanceof Carrier borrower
        && borrower == Carrier.of(Thread.currentThread())) {
      LogLock.endLoan(borrower);
    }
  }
}
