package org.tracecert.recorder.rewrite;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.tracecert.recorder.jdk.JdkRules;
import org.tracecert.recorder.log.AgentWarnings;
import org.tracecert.recorder.runtime.Carrier;
import org.tracecert.recorder.runtime.ClassSelection;
import org.tracecert.recorder.runtime.ClassShape;
import org.tracecert.recorder.runtime.ProgramHooks;

/** Decides for each class that the JVM loads whether and how it is rewritten. */
public final class RecordingTransformer implements ClassFileTransformer {
  private final JdkRules rules = new JdkRules();
  private final ClassSelection selection;
  private final ProgramRewriter programs;

  /** By the unnamed module of each class loader, whether its classes can call the recorder. */
  private final Map<Module, Boolean> reachable = new WeakHashMap<>();

  private volatile boolean recordedAny;

  public RecordingTransformer(ClassSelection selection, MethodPatterns atomic, boolean values) {
    this.selection = selection;
    programs = new ProgramRewriter(rules, selection, atomic, values);
  }

  /** Whether a class of the JDK, named with slashes, is to be rewritten. */
  public boolean observes(String className) {
    return !rules.of(className).isEmpty() || rules.hasMonitors(className);
  }

  /** Whether any class of the program was rewritten. */
  public boolean recordedAny() {
    return recordedAny;
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String className,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] original) {
    try {
      if (loader == null) {
        boolean observed =
            className != null && !className.startsWith("org/") && observes(className);
        return className != null && observed
            ? JdkRewriter.rewrite(original, rules.of(className), rules.hasMonitors(className))
            : null;
      }
      String name =
          (className == null ? new ClassReader(original).getClassName() : className)
              .replace('/', '.');
      if (ClassSelection.isJdk(module, loader, name)) {
        return null;
      }
      shapeOf(original).declare(loader, name);
      if (!selection.includes(name) || !canReachRecorder(loader)) {
        return null;
      }
      recordedAny = true;
      return programs.rewrite(original);
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      // The JVM would drop the exception in silence.
      AgentWarnings.warn(String.valueOf(className).replace('/', '.') + " is not recorded: " + e);
      return null;
    }
  }

  private static ClassShape shapeOf(byte[] original) {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    Map<String, Integer> fields = new HashMap<>();
    for (FieldNode field : type.fields) {
      fields.put(field.name, field.access);
    }
    boolean hasDefaults = false;
    for (MethodNode method : type.methods) {
      hasDefaults |= (method.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC)) == 0;
    }
    return new ClassShape(fields, hasDefaults);
  }

  private boolean canReachRecorder(ClassLoader loader) {
    Boolean known;
    synchronized (reachable) {
      known = reachable.get(loader.getUnnamedModule());
    }
    if (known != null) {
      return known;
    }
    boolean reaches = Carrier.unrecorded(() -> findsHooks(loader));
    synchronized (reachable) {
      if (reachable.put(loader.getUnnamedModule(), reaches) == null && !reaches) {
        AgentWarnings.warn(
            "the classes of a "
                + loader.getClass().getName()
                + " are not recorded, because it does not pass "
                + ProgramHooks.class.getPackageName()
                + " to the boot class loader");
      }
    }
    return reaches;
  }

  private static boolean findsHooks(ClassLoader loader) {
    try {
      return Class.forName(ProgramHooks.class.getName(), false, loader) == ProgramHooks.class;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
