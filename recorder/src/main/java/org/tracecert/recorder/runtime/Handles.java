package org.tracecert.recorder.runtime;

import java.lang.instrument.Instrumentation;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.RecordedLogWriter;

/**
 * Accesses through a {@code VarHandle}, a field updater or {@code Unsafe}. They are logged as
 * accesses to the field or element itself, because programs mix both ways.
 */
public final class Handles {
  private static final WeakTable<Target> TARGETS = new WeakTable<>();
  private static final AccessMode[] MODES = AccessMode.values();

  /** Reads the values of fields. Strong references to these keep their classes loaded. */
  private static final Map<FieldFacts, Field> READERS = new HashMap<>();

  private static @Nullable Instrumentation instrumentation;

  /** What a handle leads to; without a field, the elements of arrays. */
  private record Target(@Nullable FieldFacts field) {}

  private Handles() {}

  /** Lets the recorder open a named module, to read the values of its fields. */
  public static void openModulesWith(Instrumentation opener) {
    instrumentation = opener;
  }

  /** The field of a handle or updater that recorded code made. */
  public static @Nullable FieldFacts fieldOf(@Nullable Object handle) {
    Target target = TARGETS.get(handle);
    return target == null ? null : target.field();
  }

  /** Notes the result of a call that makes a handle, or tells an offset. */
  static void declare(
      Carrier carrier, Site site, Object result, @Nullable Object first, @Nullable Object name) {
    if (first instanceof Field field) {
      declareField(carrier, result, field.getDeclaringClass(), field.getName());
    } else if (first instanceof Class<?> owner && name instanceof String field) {
      declareField(carrier, result, owner, field);
    } else if (first != null) {
      carrier.perform((self, at, source) -> declareOther(at, result, source), site, first);
    }
  }

  private static void declareOther(Site site, Object result, Object source) {
    if (source instanceof Class<?> arrayType && result instanceof Integer number) {
      if (site.member.equals("arrayBaseOffset")) {
        ClassFacts.of(arrayType).arrayBase = number;
      } else {
        ClassFacts.of(arrayType).arrayScale = number;
      }
    } else {
      TARGETS.put(result, source instanceof VarHandle ? TARGETS.get(source) : new Target(null));
    }
  }

  private static void declareField(Carrier carrier, Object result, Class<?> owner, String name) {
    FieldFacts field = FieldFacts.resolve(carrier, owner, name);
    Field reader = Session.hasValues() ? Carrier.unrecorded(() -> open(owner, name)) : null;
    carrier.perform(
        (self, site, handle) -> {
          if (reader != null) {
            READERS.put(field, reader);
          }
          if (handle instanceof Long offset) {
            ClassFacts.of(owner).offsets.put(field.holder == null ? offset : -offset, field);
          } else {
            TARGETS.put(handle, new Target(field));
          }
        },
        Site.NONE,
        result);
  }

  private static @Nullable Field open(Class<?> owner, String name) {
    Class<?> declaring = FieldFacts.declaring(owner, name);
    if (declaring == null || instrumentation == null) {
      return null;
    }
    Module module = declaring.getModule();
    Map<String, Set<Module>> opens =
        Map.of(declaring.getPackageName(), Set.of(Handles.class.getModule()));
    instrumentation.redefineModule(module, Set.of(), Map.of(), opens, Set.of(), Map.of());
    try {
      Field field = declaring.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException | LinkageError e) {
      Session.loss = e.getClass();
      return null;
    }
  }

  /** An access through a handle, during which the lock is lent to the carrier. */
  static final class HandleAccess {
    private final Carrier carrier;
    private final Site site;
    private final AccessMode mode;
    private final @Nullable Object object;
    private @Nullable FieldFacts field;
    private @Nullable Field reader;
    private int index = RecordedLogWriter.NO_INDEX;
    private boolean primitive;

    private HandleAccess(Carrier carrier, Site site, AccessMode mode, @Nullable Object object) {
      this.carrier = carrier;
      this.site = site;
      this.mode = mode;
      this.object = object;
    }

    /** Finds the variable, and tells whether there is one. */
    private boolean aim(Object handle, long position) {
      if (handle instanceof VarHandle varHandle) {
        primitive = varHandle.varType().isPrimitive();
        field = fieldOf(handle);
        index = field == null ? (int) position : RecordedLogWriter.NO_INDEX;
      } else if (object != null && object.getClass().isArray()) {
        ClassFacts type =
            ClassFacts.of(object instanceof Object[] ? Object[].class : object.getClass());
        long element = type.arrayScale == 0 ? -1 : (position - type.arrayBase) / type.arrayScale;
        index = (int) element;
        return element >= 0 && element < Array.getLength(object);
      } else {
        field = fieldAt(position);
        if (field == null) {
          return false;
        }
      }
      reader = field == null ? null : READERS.get(field);
      return true;
    }

    private @Nullable FieldFacts fieldAt(long offset) {
      FieldFacts found =
          object instanceof Class<?> holder ? ClassFacts.of(holder).offsets.get(-offset) : null;
      Class<?> type = object == null ? null : object.getClass();
      for (; found == null && type != null; type = type.getSuperclass()) {
        found = ClassFacts.of(type).offsets.get(offset);
      }
      return found;
    }

    private @Nullable Object value() {
      if (!Session.hasValues()) {
        return null;
      }
      try {
        if (field == null && object != null) {
          return LogValues.element(object, index);
        }
        return reader == null ? null : reader.get(object);
      } catch (IllegalAccessException e) {
        Session.loss = e.getClass();
        return null;
      }
    }

    /** Logs the access, which returned the result. */
    void end(@Nullable Object result, @Nullable Object expected) {
      carrier.muted = true;
      boolean locked = false;
      try {
        Object value = value();
        LogLock.acquire(carrier);
        locked = true;
        carrier.access.log(mode.op(result, expected, primitive), site, object, field, index, value);
      } finally {
        carrier.muted = false;
        if (locked) {
          LogLock.holder = null;
        }
      }
    }
  }

  /** Begins an access, unless the handle is unknown. */
  static @Nullable HandleAccess begin(
      Carrier carrier, Site site, int mode, Object handle, @Nullable Object object, long position) {
    Target target = TARGETS.get(handle);
    if (target == null && handle instanceof VarHandle) {
      return null;
    }
    FieldFacts field = target == null ? null : target.field();
    if (field != null && field.holder != null) {
      Initialisers.use(field.holder);
    }
    HandleAccess access = new HandleAccess(carrier, site, MODES[mode], object);
    Carrier borrower = null;
    LogLock.acquire(carrier);
    carrier.muted = true;
    try {
      carrier.wake();
      if (access.aim(handle, position)) {
        carrier.loans++;
        borrower = carrier;
      }
    } finally {
      carrier.muted = false;
      LogLock.holder = borrower;
    }
    return borrower == null ? null : access;
  }
}
