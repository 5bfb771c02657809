package org.tracecert.recorder.rewrite;

import java.util.ArrayList;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Turns a reference to a constructor of the JDK, such as {@code ReentrantLock::new}, into a lambda.
 * The JVM would call the constructor from a class that no agent sees, and the object would be named
 * only by whichever thread used it first.
 */
final class ConstructorReferences {
  private ConstructorReferences() {}

  static void rewrite(ClassNode type) {
    for (MethodNode method : new ArrayList<>(type.methods)) {
      int line = 0;
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof LineNumberNode number) {
          line = number.line;
        } else if (instruction instanceof InvokeDynamicInsnNode link
            && link.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && link.bsm.getName().equals("metafactory")
            && link.bsmArgs[1] instanceof Handle target
            && target.getTag() == Opcodes.H_NEWINVOKESPECIAL
            && (target.getOwner().equals("java/lang/Object")
                || target.getOwner().startsWith("java/util/concurrent/"))
            && !target.getOwner().endsWith("Exception")) {
          link.bsmArgs[1] = addLambda(type, target, line);
        }
      }
    }
  }

  private static Handle addLambda(ClassNode type, Handle constructor, int line) {
    String descriptor =
        Type.getMethodDescriptor(
            Type.getObjectType(constructor.getOwner()),
            Type.getArgumentTypes(constructor.getDesc()));
    int modifiers = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode lambda =
        new MethodNode(modifiers, "lambda$new$ref" + type.methods.size(), descriptor, null, null);
    SavedArguments arguments = new SavedArguments(descriptor, 0);
    LabelNode start = new LabelNode();
    Code code = new Code().add(start).add(new LineNumberNode(line, start));
    arguments.restore(
        code.add(new TypeInsnNode(Opcodes.NEW, constructor.getOwner())).op(Opcodes.DUP));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESPECIAL, constructor.getOwner(), "<init>", constructor.getDesc()));
    lambda.instructions = code.op(Opcodes.ARETURN).list;
    lambda.maxLocals = arguments.end;
    lambda.maxStack = arguments.end + 2;
    type.methods.add(lambda);
    return new Handle(
        Opcodes.H_INVOKESTATIC,
        type.name,
        lambda.name,
        descriptor,
        (type.access & Opcodes.ACC_INTERFACE) != 0);
  }
}
