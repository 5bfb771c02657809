package org.tracecert.recorder.rewrite;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.tracecert.recorder.runtime.JdkHooks;
import org.tracecert.recorder.runtime.ProgramHooks;

/** A sequence of instructions that is being put together. None of them jumps. */
final class Code {
  static final String OBJECT = "Ljava/lang/Object;";
  private static final Map<String, String> PROGRAM_HOOKS = descriptors(ProgramHooks.class);
  private static final Map<String, String> JDK_HOOKS = descriptors(JdkHooks.class);

  final InsnList list = new InsnList();

  private static Map<String, String> descriptors(Class<?> hooks) {
    Map<String, String> descriptors = new HashMap<>();
    for (Method method : hooks.getDeclaredMethods()) {
      descriptors.put(method.getName(), Type.getMethodDescriptor(method));
    }
    return descriptors;
  }

  static boolean isReference(Type type) {
    return type.getSort() >= Type.ARRAY;
  }

  Code add(AbstractInsnNode instruction) {
    list.add(instruction);
    return this;
  }

  Code op(int opcode) {
    return add(new InsnNode(opcode));
  }

  Code nothing() {
    return op(Opcodes.ACONST_NULL);
  }

  Code constant(int value) {
    return add(
        value == (short) value ? new IntInsnNode(Opcodes.SIPUSH, value) : new LdcInsnNode(value));
  }

  Code type(String internalName) {
    return add(new LdcInsnNode(Type.getObjectType(internalName)));
  }

  Code load(int slot) {
    return add(new VarInsnNode(Opcodes.ALOAD, slot));
  }

  Code load(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
  }

  Code store(int slot) {
    return add(new VarInsnNode(Opcodes.ASTORE, slot));
  }

  Code store(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), slot));
  }

  /** Pushes a copy of the top value as an object, or null if the type is void. */
  Code copyBoxed(Type type) {
    return type.getSort() == Type.VOID
        ? nothing()
        : op(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP).box(type);
  }

  Code box(Type type) {
    if (isReference(type)) {
      return this;
    }
    String wrapper =
        switch (type.getSort()) {
          case Type.BOOLEAN -> "java/lang/Boolean";
          case Type.CHAR -> "java/lang/Character";
          case Type.BYTE -> "java/lang/Byte";
          case Type.SHORT -> "java/lang/Short";
          case Type.INT -> "java/lang/Integer";
          case Type.LONG -> "java/lang/Long";
          case Type.FLOAT -> "java/lang/Float";
          default -> "java/lang/Double";
        };
    return add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, wrapper, "valueOf", "(" + type + ")L" + wrapper + ";"));
  }

  /** Calls a method of {@link ProgramHooks}. */
  Code hook(String name) {
    return add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC,
            Type.getInternalName(ProgramHooks.class),
            name,
            PROGRAM_HOOKS.get(name)));
  }

  /** Calls a method of {@link ProgramHooks} whose last argument is a site. */
  Code hook(String name, int site) {
    return constant(site).hook(name);
  }

  /** Calls a method of {@link JdkHooks}. */
  Code jdkHook(String name) {
    return add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, Type.getInternalName(JdkHooks.class), name, JDK_HOOKS.get(name)));
  }
}
