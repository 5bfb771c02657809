package org.tracecert.recorder.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.tracecert.recorder.runtime.Site;

/**
 * Adds code to a method. The added code has no branch and uses only new locals, so the method's
 * frames stay true without the loading of classes that computing them anew would take.
 */
final class MethodEditor {
  private static final int SPARE_STACK = 8;

  final ClassNode owner;
  final MethodNode method;

  /** The instructions that the method had, with their lines. */
  final AbstractInsnNode[] original;

  private final int[] lines;
  private final int firstSpare;

  /** Where a constructor has called {@code super} or {@code this}. */
  private @Nullable LabelNode initialised;

  MethodEditor(ClassNode owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    original = method.instructions.toArray();
    lines = new int[original.length];
    int line = 0;
    for (int i = original.length - 1; i >= 0; i--) {
      line = original[i] instanceof LineNumberNode number ? number.line : line;
    }
    for (int i = 0; i < original.length; i++) {
      line = original[i] instanceof LineNumberNode number ? number.line : line;
      lines[i] = line;
    }
    firstSpare = method.maxLocals;
    method.maxStack += SPARE_STACK;
  }

  boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  boolean isConstructor() {
    return method.name.equals("<init>");
  }

  /** The first of some locals that are free within one insertion. Not to be used after a wrap. */
  int spare(int count) {
    method.maxLocals = Math.max(method.maxLocals, firstSpare + count);
    return firstSpare;
  }

  /** Room for a call's arguments, and for two more locals after them. */
  SavedArguments arguments(MethodInsnNode call) {
    return new SavedArguments(
        call.desc, spare((Type.getArgumentsAndReturnSizes(call.desc) >> 2) + 2));
  }

  /** Registers the original instruction at this position as a site. */
  int site(int position, String member, boolean writes) {
    return Site.register(
        owner.name.replace('/', '.'), method.name, lines[position], member, writes);
  }

  int site(int position) {
    return site(position, "", false);
  }

  void before(int position, Code code) {
    method.instructions.insertBefore(original[position], code.list);
  }

  void after(int position, Code code) {
    method.instructions.insert(original[position], code.list);
  }

  void atStart(Code code) {
    method.instructions.insert(code.list);
  }

  /** Notes the call that initialises a constructor's object. Handlers can only start after it. */
  void initialisedAt(int position) {
    initialised = new LabelNode();
    method.instructions.insert(original[position], initialised);
  }

  boolean canWrap() {
    return !isConstructor() || initialised != null;
  }

  static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
  }

  /** What runs at the ends of a wrapped method. */
  interface Epilogue {
    /**
     * The code for one end.
     *
     * @param position of the return, or -1 for an exception, which is then on top of the stack
     * @param state the local that holds the prologue's result
     */
    Code at(int position, int state);
  }

  /** Runs the prologue first, which pushes one object, and the epilogue however the method ends. */
  void wrap(Code prologue, Epilogue epilogue) {
    int state = method.maxLocals++;
    LabelNode start = new LabelNode();
    prologue.store(state).add(start);
    if (initialised == null) {
      atStart(prologue);
    } else {
      method.instructions.insert(initialised, prologue.list);
    }
    for (AbstractInsnNode next = start; next != null; next = next.getNext()) {
      if (next instanceof FrameNode frame) {
        frame.local = withState(frame.local, state);
      }
    }
    for (int i = 0; i < original.length; i++) {
      if (isReturn(original[i])) {
        before(i, epilogue.at(i, state));
      }
    }
    LabelNode handler = new LabelNode();
    method.instructions.add(handler);
    if ((owner.version & 0xffff) >= Opcodes.V1_6) {
      Object[] locals = withState(List.of(), state).toArray();
      method.instructions.add(
          new FrameNode(
              Opcodes.F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"}));
    }
    method.instructions.add(epilogue.at(-1, state).op(Opcodes.ATHROW).list);
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }

  private static List<Object> withState(List<Object> locals, int state) {
    List<Object> extended = new ArrayList<>(locals);
    int slots = 0;
    for (Object local : locals) {
      slots += Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local) ? 2 : 1;
    }
    for (; slots < state; slots++) {
      extended.add(Opcodes.TOP);
    }
    extended.add("java/lang/Object");
    return extended;
  }

  /** The first instruction at or after a node. */
  static AbstractInsnNode firstReal(AbstractInsnNode node) {
    AbstractInsnNode next = node;
    while (next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }
}
