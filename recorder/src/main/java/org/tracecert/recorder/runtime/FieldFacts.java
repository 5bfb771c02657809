package org.tracecert.recorder.runtime;

import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogText;

/** A field, as the JVM resolves it: an instruction may name it through a subclass. */
public final class FieldFacts {
  /** Stands for a field that does not exist, where the instruction is about to fail. */
  private static final FieldFacts MISSING = new FieldFacts("", Modifier.FINAL, null);

  /** What follows the object's name in the name of the variable. */
  final String member;

  /** A final field has one value for all threads, and is not logged. */
  final boolean isFinal;

  final boolean isVolatile;

  /** For a static field, the class that declares it. */
  final @Nullable ClassFacts holder;

  /** For a static field, the variable. */
  final @Nullable Identity variable;

  private FieldFacts(String name, int modifiers, @Nullable ClassFacts holder) {
    member = holder == null ? "." + name : "";
    isFinal = Modifier.isFinal(modifiers);
    isVolatile = Modifier.isVolatile(modifiers);
    this.holder = holder;
    variable = holder == null ? null : new Identity(holder.name + "." + name);
  }

  /** What follows the object's name in the name of the variable. */
  public String member() {
    return member;
  }

  /** Finds the field. The caller must not hold the lock, since this may load classes. */
  static FieldFacts resolve(Carrier carrier, Class<?> owner, String name) {
    Class<?> declaring = Carrier.unrecorded(() -> declaring(owner, name));
    if (declaring == null) {
      return MISSING;
    }
    int modifiers =
        Carrier.unrecorded(() -> ClassShape.of(declaring).fields().getOrDefault(name, 0));
    boolean isStatic = Modifier.isStatic(modifiers);
    boolean hides =
        !isStatic && Carrier.unrecorded(() -> declaring(declaring.getSuperclass(), name) != null);
    String text = LogText.escape(hides ? declaring.getName() + "." + name : name);
    ClassFacts facts = Initialisers.resolve(carrier, declaring);
    FieldFacts[] shared = {new FieldFacts(text, modifiers, isStatic ? facts : null)};
    carrier.perform(
        (self, site, result) -> {
          FieldFacts earlier = facts.fields.putIfAbsent(name, result[0]);
          if (earlier != null) {
            result[0] = earlier;
          }
        },
        Site.NONE,
        shared);
    return shared[0];
  }

  static @Nullable Class<?> declaring(@Nullable Class<?> type, String name) {
    if (type == null || ClassShape.of(type).fields().containsKey(name)) {
      return type;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Class<?> found = declaring(implemented, name);
      if (found != null) {
        return found;
      }
    }
    return declaring(type.getSuperclass(), name);
  }
}
