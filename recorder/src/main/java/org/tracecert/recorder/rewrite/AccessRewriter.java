package org.tracecert.recorder.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Reports the accesses to fields and elements. The program's instruction stays, with its own
 * operands, so it throws what it threw before and with the same message.
 */
final class AccessRewriter {
  private static final Type[] ELEMENT_TYPES = {
    Type.INT_TYPE,
    Type.LONG_TYPE,
    Type.FLOAT_TYPE,
    Type.DOUBLE_TYPE,
    Type.getType(Code.OBJECT),
    Type.INT_TYPE,
    Type.INT_TYPE,
    Type.INT_TYPE
  };

  private final MethodEditor editor;
  private final boolean values;
  private final int access;
  private final int value;

  AccessRewriter(MethodEditor editor, boolean values) {
    this.editor = editor;
    this.values = values;
    access = editor.spare(3);
    value = access + 1;
  }

  /** Whether the instruction can be left alone, as far as this class's file tells. */
  private boolean needsNoHook(FieldInsnNode field, boolean isStatic) {
    if (field.owner.equals(editor.owner.name)) {
      for (FieldNode declared : editor.owner.fields) {
        if (declared.name.equals(field.name) && (declared.access & Opcodes.ACC_FINAL) != 0) {
          // A static method or a constructor has reported its use of the class at its start.
          return !isStatic || editor.isStatic() || editor.isConstructor();
        }
      }
    }
    // Coverage tools such as JaCoCo add fields of their own.
    return (isStatic && field.owner.startsWith("java/")) || field.name.equals("$jacocoData");
  }

  void field(int position, FieldInsnNode field, boolean early) {
    int opcode = field.getOpcode();
    boolean isStatic = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
    boolean writes = opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD;
    if (needsNoHook(field, isStatic)) {
      return;
    }
    Type type = Type.getType(field.desc);
    int site = editor.site(position, field.name, writes);
    Code before = writes ? new Code().store(type, value) : new Code();
    if (early) {
      editor.before(position, before.load(type, value));
      editor.after(
          position,
          new Code().load(type, value).box(type).type(field.owner).hook("storedEarly", site));
      return;
    }
    if (isStatic) {
      // A first read, so that the class's initialiser does not run under the lock.
      before.add(new FieldInsnNode(Opcodes.GETSTATIC, field.owner, field.name, field.desc));
      before.op(type.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP).nothing();
    } else {
      before.op(Opcodes.DUP);
    }
    before.type(field.owner).hook("field", site).store(access);
    editor.before(position, writes ? before.load(type, value) : before);
    Code after = new Code();
    if (values && writes) {
      after.load(type, value).box(type);
    } else if (values) {
      after.copyBoxed(type);
    }
    end(position, after);
  }

  static boolean isElementAccess(int opcode) {
    return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
  }

  void element(int position, int opcode) {
    boolean writes = opcode >= Opcodes.IASTORE;
    Type type = ELEMENT_TYPES[opcode - (writes ? Opcodes.IASTORE : Opcodes.IALOAD)];
    int site = editor.site(position, "", writes);
    Code before = (writes ? new Code().store(type, value) : new Code()).op(Opcodes.DUP2);
    if (opcode == Opcodes.AASTORE) {
      before.load(value).hook("storeReference", site);
    } else {
      before.hook("element", site);
    }
    before.store(access);
    editor.before(position, writes ? before.load(type, value) : before);
    end(position, values ? new Code().nothing() : new Code());
  }

  private void end(int position, Code after) {
    editor.after(position, after.load(access).hook(values ? "accessedValue" : "accessed"));
  }
}
