package org.tracecert.recorder.rewrite;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.tracecert.recorder.jdk.JdkRules;
import org.tracecert.recorder.log.AgentWarnings;
import org.tracecert.recorder.runtime.ClassSelection;

/** Rewrites a recorded class. */
record ProgramRewriter(
    JdkRules rules, ClassSelection selection, MethodPatterns atomic, boolean values) {
  /** What is left out of a method that would grow past the JVM's limit of 64 KiB. */
  private enum Omission {
    NOTHING,
    ELEMENTS,
    ACCESSES,
    EVERYTHING
  }

  byte[] rewrite(byte[] original) {
    Map<String, Omission> omissions = new HashMap<>();
    while (true) {
      try {
        return rewrite(original, omissions);
      } catch (MethodTooLargeException e) {
        String key = e.getMethodName() + e.getDescriptor();
        Omission next =
            Omission.values()[omissions.getOrDefault(key, Omission.NOTHING).ordinal() + 1];
        omissions.put(key, next);
        // An initialiser that large fills a table of constants, and its users are after it anyway.
        if (next != Omission.ELEMENTS || !e.getMethodName().equals("<clinit>")) {
          String what =
              next == Omission.ELEMENTS
                  ? "accesses to arrays"
                  : next == Omission.ACCESSES ? "accesses" : "events";
          AgentWarnings.warn(
              e.getClassName().replace('/', '.')
                  + "."
                  + e.getMethodName()
                  + " is too large to record; its "
                  + what
                  + " are not in the log");
        }
      }
    }
  }

  private byte[] rewrite(byte[] original, Map<String, Omission> omissions) {
    ClassReader reader = new ClassReader(original);
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    if ((type.version & 0xffff) < Opcodes.V1_5) {
      type.version = Opcodes.V1_5; // The first with classes as constants.
    }
    ConstructorReferences.rewrite(type);
    boolean mayInitialise =
        !"java/lang/Object".equals(type.superName) || !type.interfaces.isEmpty();
    for (MethodNode method : type.methods) {
      mayInitialise |= method.name.equals("<clinit>");
    }
    for (MethodNode method : type.methods) {
      Omission omission = omissions.getOrDefault(method.name + method.desc, Omission.NOTHING);
      if (method.instructions.size() > 0
          && omission != Omission.EVERYTHING
          && !method.name.equals("$jacocoInit")) {
        rewrite(new MethodEditor(type, method), omission, mayInitialise);
      }
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void rewrite(MethodEditor editor, Omission omission, boolean mayInitialise) {
    ConstructorCalls constructors = new ConstructorCalls(editor);
    AccessRewriter accesses = new AccessRewriter(editor, values);
    CallRewriter calls = new CallRewriter(editor, rules, selection);
    for (int i = 0; i < editor.original.length; i++) {
      AbstractInsnNode instruction = editor.original[i];
      int opcode = instruction.getOpcode();
      if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
        constructorCall(editor, i, call, constructors);
      } else if (instruction instanceof MethodInsnNode call) {
        calls.rewrite(i, call);
      } else if (instruction instanceof FieldInsnNode field && omission != Omission.ACCESSES) {
        accesses.field(i, field, constructors.earlyStores.get(i));
      } else if (AccessRewriter.isElementAccess(opcode) && omission == Omission.NOTHING) {
        accesses.element(i, opcode);
      } else if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) {
        editor.after(i, new Code().op(Opcodes.DUP).hook("made", editor.site(i)));
      } else if (opcode == Opcodes.MULTIANEWARRAY) {
        editor.after(i, new Code().op(Opcodes.DUP).hook("madeNested", editor.site(i)));
      } else if (opcode == Opcodes.NEW
          && instruction instanceof TypeInsnNode created
          && isRecorded(created.desc)) {
        editor.after(i, new Code().type(created.desc).hook("uses", editor.site(i)));
      }
    }
    MonitorRewriter.rewriteInstructions(editor);
    if (calls.lendsLock()) {
      recoverAfterExceptions(editor);
    }
    wrap(editor, mayInitialise);
  }

  private boolean isRecorded(String internalName) {
    return !internalName.startsWith("java/") && selection.includes(internalName.replace('/', '.'));
  }

  private void constructorCall(
      MethodEditor editor, int position, MethodInsnNode call, ConstructorCalls constructors) {
    if (constructors.ofThis.get(position)) {
      if (constructors.ofThis.cardinality() == 1) {
        editor.initialisedAt(position);
      }
      editor.after(position, new Code().load(0).hook("constructed", editor.site(position)));
    } else if (!call.owner.equals("java/lang/StringBuilder")) {
      int site = editor.site(position, call.owner.replace('/', '.'), false);
      if (isRecorded(call.owner)) {
        editor.before(position, new Code().hook("creating", site));
      }
      if (constructors.leavingObject.get(position)) {
        editor.after(position, new Code().op(Opcodes.DUP).hook("made", site));
      }
    }
  }

  /**
   * Takes back the lock in each handler that could catch the exception of a call that borrowed it.
   */
  private static void recoverAfterExceptions(MethodEditor editor) {
    Set<LabelNode> handlers = new LinkedHashSet<>();
    for (TryCatchBlockNode block : editor.method.tryCatchBlocks) {
      handlers.add(block.handler);
    }
    for (TryCatchBlockNode block : editor.method.tryCatchBlocks) {
      if (MonitorRewriter.coversItsHandler(editor, block)) {
        handlers.remove(block.handler); // It leaves a monitor, and that hook takes the lock back.
      }
    }
    for (LabelNode handler : handlers) {
      editor.method.instructions.insertBefore(
          MethodEditor.firstReal(handler), new Code().hook("recover").list);
    }
    editor.wrap(
        new Code().nothing(),
        (position, state) -> position < 0 ? new Code().hook("recover") : new Code());
  }

  /** Adds what runs at the start and the ends, from the inside out. */
  private void wrap(MethodEditor editor, boolean mayInitialise) {
    MethodNode method = editor.method;
    String owner = editor.owner.name;
    if (method.name.equals("<clinit>")) {
      editor.wrap(
          new Code().type(owner).hook("initialising", editor.site(0)),
          (position, state) -> new Code().load(state).hook("initialised", editor.site(0)));
      return;
    }
    MonitorRewriter.wrapMethod(editor);
    boolean generated = (method.access & Opcodes.ACC_SYNTHETIC) != 0;
    if (!editor.isConstructor()
        && !generated
        && atomic.matches(owner.replace('/', '.'), method.name)) {
      editor.wrap(
          new Code().hook("beginAtomic", editor.site(0)),
          (position, state) ->
              new Code().load(state).hook("endAtomic", editor.site(Math.max(position, 0))));
    }
    if (mayInitialise && (editor.isStatic() || editor.isConstructor())) {
      editor.atStart(new Code().type(owner).hook("uses", editor.site(0)));
    }
  }
}
