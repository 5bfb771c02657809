package org.tracecert.recorder.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which classes are recorded. */
public final class ClassSelection {
  private final List<String> prefixes;

  /** With no prefix, all classes outside the JDK and tracecert are recorded. */
  public ClassSelection(List<String> prefixes) {
    this.prefixes = List.copyOf(prefixes);
  }

  /** Whether a class of this name is recorded, given that it is not of the JDK. */
  public boolean includes(String className) {
    for (int i = 0; i < prefixes.size(); i++) {
      if (className.startsWith(prefixes.get(i))) {
        return true;
      }
    }
    return prefixes.isEmpty() && !className.startsWith("org.tracecert.");
  }

  boolean includes(Class<?> type) {
    return !isJdk(type) && includes(type.getName());
  }

  /** Whether the class is the JDK's or the recorder's. */
  public static boolean isJdk(Class<?> type) {
    return isJdk(type.getModule(), type.getClassLoader(), type.getName());
  }

  /** Whether such a class is the JDK's or the recorder's. */
  public static boolean isJdk(Module module, @Nullable ClassLoader loader, String className) {
    String name = module.getName();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        || (name != null && name.startsWith("jdk."))
        || className.startsWith("jdk.internal.")
        || className.startsWith("sun.reflect.")
        || className.startsWith("com.sun.proxy.");
  }
}
