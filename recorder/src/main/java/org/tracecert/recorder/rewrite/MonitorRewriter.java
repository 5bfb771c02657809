package org.tracecert.recorder.rewrite;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Reports {@code synchronized} blocks and methods, {@code wait} and {@code notify}. */
final class MonitorRewriter {
  private MonitorRewriter() {}

  /** Rewrites all but the monitor of a synchronized method. */
  static void rewriteInstructions(MethodEditor editor) {
    for (int i = 0; i < editor.original.length; i++) {
      AbstractInsnNode instruction = editor.original[i];
      if (instruction.getOpcode() == Opcodes.MONITORENTER) {
        enter(editor, i);
      } else if (instruction.getOpcode() == Opcodes.MONITOREXIT) {
        exit(editor, i);
      } else if (instruction instanceof MethodInsnNode call
          && call.getOpcode() != Opcodes.INVOKESTATIC) {
        waitOrNotify(editor, i, call);
      }
    }
  }

  /**
   * The hook must lie within the block's handler. Else an exception could leave the monitor held,
   * and the JVM would never compile the method.
   */
  private static void enter(MethodEditor editor, int position) {
    TryCatchBlockNode block = null;
    for (TryCatchBlockNode candidate : editor.method.tryCatchBlocks) {
      if (candidate.type == null && follows(editor, position, candidate.start)) {
        block = candidate;
      }
    }
    int monitor = editor.spare(1);
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    editor.before(position, new Code().op(Opcodes.DUP).store(monitor));
    editor.after(
        position,
        new Code().add(start).load(monitor).hook("monitorEntered", editor.site(position)).add(end));
    if (block != null) {
      editor.method.tryCatchBlocks.add(0, new TryCatchBlockNode(start, end, block.handler, null));
    }
  }

  /** Whether no instruction lies between the position and the label after it. */
  private static boolean follows(MethodEditor editor, int position, LabelNode label) {
    for (int i = position + 1;
        i < editor.original.length && editor.original[i].getOpcode() < 0;
        i++) {
      if (editor.original[i] == label) {
        return true;
      }
    }
    return false;
  }

  /**
   * The handler of a block catches its own exceptions, and would loop for ever if the hook in it
   * overflowed the stack. So there the hook comes after the handler's range.
   */
  private static void exit(MethodEditor editor, int position) {
    for (TryCatchBlockNode block : editor.method.tryCatchBlocks) {
      if (block.type == null
          && follows(editor, position, block.end)
          && coversItsHandler(editor, block)) {
        int monitor = editor.spare(1);
        LabelNode end = new LabelNode();
        editor.before(position, new Code().op(Opcodes.DUP).store(monitor));
        editor.after(
            position,
            new Code().add(end).load(monitor).hook("monitorExited", editor.site(position)));
        block.end = end;
        return;
      }
    }
    editor.before(
        position, new Code().op(Opcodes.DUP).hook("monitorExiting", editor.site(position)));
  }

  static boolean coversItsHandler(MethodEditor editor, TryCatchBlockNode block) {
    InsnList all = editor.method.instructions;
    return all.indexOf(block.start) <= all.indexOf(block.handler)
        && all.indexOf(block.handler) < all.indexOf(block.end);
  }

  /** These methods of {@code Object} are final, so the name and the descriptor tell them. */
  private static void waitOrNotify(MethodEditor editor, int position, MethodInsnNode call) {
    boolean waits = call.name.equals("wait") && List.of("()V", "(J)V", "(JI)V").contains(call.desc);
    boolean notifies =
        (call.name.equals("notify") || call.name.equals("notifyAll")) && call.desc.equals("()V");
    if (waits || notifies) {
      SavedArguments arguments = editor.arguments(call);
      Code code =
          arguments
              .save()
              .op(Opcodes.DUP)
              .hook(waits ? "waiting" : "notifying", editor.site(position));
      editor.before(position, arguments.restore(code));
    }
  }

  /** Reports the monitor of a synchronized method. */
  static void wrapMethod(MethodEditor editor) {
    if ((editor.method.access & Opcodes.ACC_SYNCHRONIZED) == 0
        || editor.method.name.startsWith("<")) {
      return;
    }
    Code monitor = editor.isStatic() ? new Code().type(editor.owner.name) : new Code().load(0);
    editor.wrap(
        monitor.op(Opcodes.DUP).hook("monitorEntered", editor.site(0)),
        (position, state) ->
            new Code().load(state).hook("monitorExiting", editor.site(Math.max(position, 0))));
  }
}
