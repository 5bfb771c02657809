package org.tracecert.recorder.runtime;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * What a class file declares. Reflection would say the same, but it would load the types of all
 * fields, which the program may never need or even have.
 *
 * @param fields the modifiers of each field, by name
 * @param hasDefaults whether it is an interface that is initialised with its implementations
 */
public record ClassShape(Map<String, Integer> fields, boolean hasDefaults) {
  /** By the unnamed module of each class loader, which has no {@code hashCode} of the program's. */
  private static final Map<Module, Map<String, ClassShape>> DECLARED = new WeakHashMap<>();

  /** Notes the shape of a class that is being loaded. */
  public void declare(ClassLoader loader, String className) {
    synchronized (DECLARED) {
      DECLARED
          .computeIfAbsent(loader.getUnnamedModule(), module -> new HashMap<>())
          .put(className, this);
    }
  }

  static ClassShape of(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader != null) {
      synchronized (DECLARED) {
        ClassShape shape =
            DECLARED.getOrDefault(loader.getUnnamedModule(), Map.of()).get(type.getName());
        if (shape != null) {
          return shape;
        }
      }
    }
    Map<String, Integer> fields = new HashMap<>();
    for (Field field : type.getDeclaredFields()) {
      fields.put(field.getName(), field.getModifiers());
    }
    return new ClassShape(fields, false);
  }
}
