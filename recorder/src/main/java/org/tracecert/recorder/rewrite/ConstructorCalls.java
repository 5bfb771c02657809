package org.tracecert.recorder.rewrite;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds out which instructions of a method touch an object before its constructor has run. */
final class ConstructorCalls {
  /** The positions of the calls of {@code super} or {@code this} in a constructor. */
  final BitSet ofThis = new BitSet();

  /** The positions of the calls of a constructor that leave the new object on top of the stack. */
  final BitSet leavingObject = new BitSet();

  /** The positions of the stores into a constructor's object before {@code super}. */
  final BitSet earlyStores = new BitSet();

  ConstructorCalls(MethodEditor editor) {
    if ((editor.owner.version & 0xffff) > Opcodes.V1_6) {
      followFrames(editor);
    } else {
      followCompilerHabits(editor);
    }
  }

  private void followFrames(MethodEditor editor) {
    MethodNode method = editor.method;
    AnalyzerAdapter frame =
        new AnalyzerAdapter(editor.owner.name, method.access, method.name, method.desc, null);
    for (int i = 0; i < editor.original.length; i++) {
      AbstractInsnNode instruction = editor.original[i];
      List<Object> stack = frame.stack;
      if (stack != null
          && instruction instanceof MethodInsnNode call
          && call.name.equals("<init>")) {
        int receiver = stack.size() - (Type.getArgumentsAndReturnSizes(call.desc) >> 2);
        boolean isThis = Opcodes.UNINITIALIZED_THIS.equals(stack.get(receiver));
        ofThis.set(i, isThis && Opcodes.UNINITIALIZED_THIS.equals(frame.locals.get(0)));
        leavingObject.set(
            i, !isThis && receiver > 0 && stack.get(receiver - 1).equals(stack.get(receiver)));
      } else if (stack != null
          && instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTFIELD) {
        int object = stack.size() - 1 - Type.getType(field.desc).getSize();
        earlyStores.set(i, Opcodes.UNINITIALIZED_THIS.equals(stack.get(object)));
      }
      instruction.accept(frame);
    }
  }

  /** Old class files have no frames. Their compilers nest each {@code new} with its constructor. */
  private void followCompilerHabits(MethodEditor editor) {
    Deque<Boolean> duplicated = new ArrayDeque<>();
    for (int i = 0; i < editor.original.length; i++) {
      AbstractInsnNode instruction = editor.original[i];
      if (instruction.getOpcode() == Opcodes.NEW) {
        duplicated.push(MethodEditor.firstReal(instruction.getNext()).getOpcode() == Opcodes.DUP);
      } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
        if (duplicated.isEmpty()) {
          ofThis.set(i, editor.isConstructor());
        } else {
          leavingObject.set(i, duplicated.pop());
        }
      } else if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTFIELD) {
        earlyStores.set(
            i, editor.isConstructor() && ofThis.isEmpty() && field.owner.equals(editor.owner.name));
      }
    }
  }
}
