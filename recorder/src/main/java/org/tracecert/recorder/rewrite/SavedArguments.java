package org.tracecert.recorder.rewrite;

import org.objectweb.asm.Type;

/**
 * The arguments of a call, moved from the stack to spare locals. The receiver stays on the stack,
 * so that the message of a {@code NullPointerException} still names the program's expression.
 */
final class SavedArguments {
  private final Type[] types;
  private final int[] slots;

  /** The first spare local after them. */
  final int end;

  SavedArguments(String descriptor, int firstSlot) {
    types = Type.getArgumentTypes(descriptor);
    slots = new int[types.length];
    int slot = firstSlot;
    for (int i = 0; i < types.length; i++) {
      slots[i] = slot;
      slot += types[i].getSize();
    }
    end = slot;
  }

  int count() {
    return types.length;
  }

  Type type(int index) {
    return types[index];
  }

  Code save() {
    Code code = new Code();
    for (int i = types.length - 1; i >= 0; i--) {
      code.store(types[i], slots[i]);
    }
    return code;
  }

  Code restore(Code code) {
    for (int i = 0; i < types.length; i++) {
      load(code, i);
    }
    return code;
  }

  Code load(Code code, int index) {
    return code.load(types[index], slots[index]);
  }

  /** Pushes an argument as an object, or null if there is none at this index. */
  Code loadBoxed(Code code, int index) {
    return index < 0 || index >= types.length
        ? code.nothing()
        : load(code, index).box(types[index]);
  }
}
