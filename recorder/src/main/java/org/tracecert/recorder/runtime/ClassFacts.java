package org.tracecert.recorder.runtime;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogText;

/** What the recorder knows of a class. It does not refer to the class, so both can be unloaded. */
final class ClassFacts {
  private static final WeakTable<ClassFacts> ALL = new WeakTable<>();

  /** The beginnings of the names of the classes whose calls can be events. */
  private static final String[] OBSERVED = {
    "java.util.concurrent.",
    "java.lang.Thread",
    "java.lang.StringBuffer",
    "java.util.Collections$Synchronized",
    "java.util.Hashtable",
    "java.util.Timer",
    "java.util.Vector",
    "java.io.Piped"
  };

  /** The full name, with a number if another loader had a class of this name before. */
  final String name;

  final String shortName;
  final boolean observed;
  final Map<String, FieldFacts> fields = new HashMap<>(0);

  /**
   * The fields by the offsets that the program got from {@code Unsafe}; a static one's is negated.
   */
  final Map<Long, FieldFacts> offsets = new HashMap<>(0);

  /** The layout of an array class, as the program got it from {@code Unsafe}. */
  int arrayBase;

  int arrayScale;

  /** The classes that are initialised when this one is, in order. Null until it is first used. */
  volatile ClassFacts @Nullable [] initialisedWith;

  /** The end of its initialiser, if that has logged something. */
  volatile @Nullable OrderToken initialised;

  int initialiserNumber;

  private final Map<String, String> labels = new HashMap<>(0);

  private ClassFacts(Class<?> type) {
    String typeName = type.getTypeName();
    int generated = typeName.indexOf("$$Lambda");
    if (generated >= 0) {
      typeName = typeName.substring(0, generated) + "$lambda";
    } else if (typeName.indexOf('/') >= 0) {
      typeName = typeName.substring(0, typeName.indexOf('/'));
    }
    name = Session.unique(LogText.escape(typeName));
    shortName = LogText.escape(LogText.withoutPackage(typeName));
    observed = isObserved(type);
  }

  private static boolean isObserved(Class<?> type) {
    if (type.isEnum() || type.getName().endsWith(".ThreadLocalRandom")) {
      return false;
    }
    for (Class<?> next = type; next != null; next = next.getSuperclass()) {
      for (String prefix : OBSERVED) {
        if (next.getName().startsWith(prefix)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The class's facts, if it has any yet. This needs no lock. */
  static @Nullable ClassFacts find(Class<?> type) {
    return ALL.get(type);
  }

  static ClassFacts of(Class<?> type) {
    ClassFacts facts = ALL.get(type);
    if (facts == null) {
      facts = new ClassFacts(type);
      ALL.put(type, facts);
    }
    return facts;
  }

  /** The first part of the names of the objects of this class that are made at the place. */
  String labelAt(String place) {
    String label = labels.get(place);
    if (label == null) {
      label = shortName + "@" + place;
      labels.put(place, label);
    }
    return label;
  }
}
