package org.tracecert.recorder.rewrite;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.tracecert.recorder.jdk.JdkRules;
import org.tracecert.recorder.runtime.AccessMode;
import org.tracecert.recorder.runtime.ClassSelection;

/** Reports the calls of the JDK whose effects are not observed inside the JDK. */
final class CallRewriter {
  private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  private static final String UNSAFE = "sun/misc/Unsafe";

  /** The types outside {@code java.util.concurrent} through which an observed object is called. */
  private static final Set<String> SUPERTYPES =
      Set.of(
          "java/lang/Thread",
          "java/lang/ThreadLocal",
          "java/lang/InheritableThreadLocal",
          "java/lang/Iterable",
          "java/lang/StringBuffer",
          "java/util/Collection",
          "java/util/List",
          "java/util/Set",
          "java/util/Map",
          "java/util/Queue",
          "java/util/Deque",
          "java/util/Iterator",
          "java/util/NavigableMap",
          "java/util/NavigableSet",
          "java/util/SortedMap",
          "java/util/SortedSet",
          "java/util/Vector",
          "java/util/Stack",
          "java/util/Hashtable",
          "java/util/Timer");

  private static final Set<String> DECLARATIONS =
      Set.of(
          "findVarHandle",
          "findStaticVarHandle",
          "unreflectVarHandle",
          "arrayElementVarHandle",
          "withInvokeBehavior",
          "withInvokeExactBehavior",
          "newUpdater",
          "objectFieldOffset",
          "staticFieldOffset",
          "arrayBaseOffset",
          "arrayIndexScale");

  private final MethodEditor editor;
  private final JdkRules rules;
  private final ClassSelection selection;
  private boolean lendsLock;

  CallRewriter(MethodEditor editor, JdkRules rules, ClassSelection selection) {
    this.editor = editor;
    this.rules = rules;
    this.selection = selection;
  }

  /** Whether some call that may throw runs while the lock is lent. */
  boolean lendsLock() {
    return lendsLock;
  }

  void rewrite(int position, MethodInsnNode call) {
    boolean handles = call.owner.equals(VAR_HANDLE) || call.owner.equals(UNSAFE);
    AccessMode mode = handles ? AccessMode.of(call.name, true) : null;
    // Code that is added later comes first after the call, so a result is named before it is used.
    if (mode != null && call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
      handleAccess(position, call, mode);
    } else if (DECLARATIONS.contains(call.name) && (handles || call.owner.startsWith("java/"))) {
      declaration(position, call);
    } else if (call.owner.equals("java/lang/Class") && call.name.equals("forName")) {
      editor.after(position, new Code().op(Opcodes.DUP).hook("found"));
    } else if (!arrayRange(position, call) && mayBeObserved(call)) {
      SavedArguments arguments = editor.arguments(call);
      Code code =
          arguments.save().op(Opcodes.DUP).hook("calling", editor.site(position, call.name, false));
      editor.before(position, arguments.restore(code));
    }
    if (mode == null && makesObject(call)) {
      editor.after(position, new Code().op(Opcodes.DUP).hook("made", editor.site(position)));
    }
  }

  private boolean mayBeObserved(MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC || call.owner.startsWith("[")) {
      return false;
    }
    if (call.owner.startsWith("java/util/concurrent/")) {
      return !call.owner.endsWith("/TimeUnit")
          && !call.owner.endsWith("/ThreadLocalRandom")
          && !call.name.equals("wait");
    }
    return rules.mayObserve(call.name)
        && (!call.owner.startsWith("java/") || SUPERTYPES.contains(call.owner));
  }

  /** Whether unrecorded code returns an object that is likely new, and that events may name. */
  private boolean makesObject(MethodInsnNode call) {
    Type result = Type.getReturnType(call.desc);
    boolean recorded =
        !call.owner.startsWith("java/")
            && !call.owner.startsWith("[")
            && selection.includes(call.owner.replace('/', '.'));
    if (!Code.isReference(result) || (recorded && !call.name.equals("clone"))) {
      return false;
    }
    String type = result.getInternalName();
    return result.getSort() == Type.ARRAY
        || (type.startsWith("java/util/concurrent/")
            && !type.endsWith("/ThreadLocalRandom")
            && !type.endsWith("Future"))
        || type.equals("java/lang/ThreadLocal")
        || call.name.equals("clone")
        || call.name.equals("newInstance")
        || (call.owner.equals("java/util/Collections")
            && (call.name.startsWith("synchronized") || call.name.equals("newSetFromMap")));
  }

  private void declaration(int position, MethodInsnNode call) {
    SavedArguments arguments = editor.arguments(call);
    Code before = arguments.save();
    Code after = new Code().copyBoxed(Type.getReturnType(call.desc));
    if (arguments.count() == 0) {
      before.op(Opcodes.DUP).store(arguments.end);
      after.load(arguments.end).nothing();
    } else {
      int name = -1;
      for (int i = 0; i < arguments.count(); i++) {
        name = arguments.type(i).getDescriptor().equals("Ljava/lang/String;") ? i : name;
      }
      arguments.loadBoxed(arguments.loadBoxed(after, 0), name);
    }
    editor.before(position, arguments.restore(before));
    editor.after(position, after.hook("declared", editor.site(position, call.name, false)));
  }

  private void handleAccess(int position, MethodInsnNode call, AccessMode mode) {
    SavedArguments arguments = editor.arguments(call);
    int coordinates = arguments.count() - mode.operands;
    int positionSort = call.owner.equals(UNSAFE) ? Type.LONG : Type.INT;
    boolean known =
        coordinates == 2
            ? Code.isReference(arguments.type(0)) && arguments.type(1).getSort() == positionSort
            : call.owner.equals(VAR_HANDLE)
                && (coordinates == 0 || (coordinates == 1 && Code.isReference(arguments.type(0))));
    if (!known || !editor.canWrap()) {
      return;
    }
    lendsLock = true;
    Code before = arguments.loadBoxed(arguments.save().op(Opcodes.DUP), coordinates > 0 ? 0 : -1);
    if (coordinates < 2) {
      before.op(Opcodes.LCONST_0);
    } else if (positionSort == Type.INT) {
      arguments.load(before, 1).op(Opcodes.I2L);
    } else {
      arguments.load(before, 1);
    }
    before.constant(mode.ordinal()).hook("handle", editor.site(position)).store(arguments.end);
    editor.before(position, arguments.restore(before));
    Type result = Type.getReturnType(call.desc);
    Code after = new Code();
    if (mode == AccessMode.COMPARE_AND_EXCHANGE && result.getSort() == Type.VOID) {
      // Only the result tells whether it wrote.
      call.desc = call.desc.substring(0, call.desc.length() - 1) + Code.OBJECT;
    } else {
      after.copyBoxed(result);
    }
    arguments.loadBoxed(after, mode == AccessMode.COMPARE_AND_EXCHANGE ? coordinates : -1);
    editor.after(position, after.load(arguments.end).hook("handled"));
  }

  /** Reports a copy, a fill or a sort of an array, if the call is one. */
  private boolean arrayRange(int position, MethodInsnNode call) {
    boolean ofArrays = call.owner.equals("java/util/Arrays");
    boolean copies = call.owner.equals("java/lang/System") && call.name.equals("arraycopy");
    boolean clones = call.owner.startsWith("[") && call.name.equals("clone");
    boolean reads = ofArrays && (call.name.equals("copyOf") || call.name.equals("copyOfRange"));
    boolean writes =
        ofArrays
            && (call.name.equals("fill") || call.name.equals("sort") || call.name.equals("setAll"));
    if (!copies && !clones && !reads && !writes) {
      return false;
    }
    SavedArguments arguments = editor.arguments(call);
    Code before = arguments.save();
    Code after = new Code();
    boolean ranged = arguments.count() >= 3 && arguments.type(2).getSort() == Type.INT;
    if (copies) {
      arguments.restore(after);
    } else if (clones) {
      before.op(Opcodes.DUP).store(arguments.end);
      after.load(arguments.end).constant(0).nothing().constant(0).constant(Integer.MAX_VALUE);
    } else {
      if (writes) {
        after.nothing().constant(0);
      }
      arguments.load(after, 0);
      if (ranged) {
        arguments.load(after, 1);
      } else {
        after.constant(0);
      }
      if (reads) {
        after.nothing().constant(0);
      }
      if (ranged) {
        arguments.load(arguments.load(after, 2), 1).op(Opcodes.ISUB);
      } else if (reads) {
        arguments.load(after, 1);
      } else {
        after.constant(Integer.MAX_VALUE);
      }
    }
    // A sort may call the program, so it cannot run under the lock.
    if (editor.canWrap() && !call.name.equals("sort") && !call.name.equals("setAll")) {
      lendsLock = true;
      before.hook("transferring");
    }
    editor.before(position, arguments.restore(before));
    editor.after(position, after.hook("transferred", editor.site(position)));
    return true;
  }
}
