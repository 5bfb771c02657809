package org.tracecert.recorder.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.tracecert.recorder.jdk.JdkRule;
import org.tracecert.recorder.runtime.JdkHooks;

/** Applies the {@link JdkRules} to a class of the JDK. */
final class JdkRewriter {
  private final MethodEditor editor;

  private JdkRewriter(MethodEditor editor) {
    this.editor = editor;
  }

  static byte[] rewrite(byte[] original, List<JdkRule> rules, boolean monitors) {
    ClassReader reader = new ClassReader(original);
    ClassWriter writer = new ClassWriter(reader, 0);
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_CODE);
    reader.accept(new MethodChooser(writer, type, rules, monitors), ClassReader.EXPAND_FRAMES);
    return writer.toByteArray();
  }

  /**
   * Lets the writer copy the methods that no rule is for, which is much quicker than to read them.
   */
  private static final class MethodChooser extends ClassVisitor {
    private final ClassNode type;
    private final List<JdkRule> rules;
    private final boolean monitors;

    MethodChooser(ClassWriter writer, ClassNode type, List<JdkRule> rules, boolean monitors) {
      super(Opcodes.ASM9, writer);
      this.type = type;
      this.rules = rules;
      this.monitors = monitors;
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
      List<JdkRule> fitting = new ArrayList<>();
      for (JdkRule rule : rules) {
        if (rule.fitsMethod(name, descriptor, access)) {
          fitting.add(rule);
        }
      }
      if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_BRIDGE)) != 0
          || (fitting.isEmpty() && !monitors)) {
        return out;
      }
      return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
        @Override
        public void visitEnd() {
          new JdkRewriter(new MethodEditor(type, this)).apply(fitting, monitors);
          accept(out);
        }
      };
    }
  }

  private void apply(List<JdkRule> rules, boolean monitors) {
    for (int i = 0; i < editor.original.length; i++) {
      AbstractInsnNode instruction = editor.original[i];
      if (instruction instanceof MethodInsnNode
          || instruction instanceof FieldInsnNode
          || MethodEditor.isReturn(instruction)) {
        for (JdkRule rule : rules) {
          applyAt(i, instruction, rule);
        }
      }
    }
    if (monitors) {
      MonitorRewriter.rewriteInstructions(editor);
      MonitorRewriter.wrapMethod(editor);
    }
    boolean wrapped = false;
    for (JdkRule rule : rules) {
      if (rule.point() == JdkRule.Point.ENTRY) {
        editor.atStart(entry(rule).jdkHook("pass"));
      } else if (rule.point() == JdkRule.Point.AROUND && !wrapped) {
        wrapped = true;
        editor.wrap(entry(rule).jdkHook("enter"), this::exit);
      }
    }
  }

  private Code exit(int position, int state) {
    if (position < 0) {
      return new Code().op(Opcodes.DUP).load(state).jdkHook("threw");
    }
    return new Code()
        .copyBoxed(Type.getReturnType(editor.method.desc))
        .load(state)
        .jdkHook("returned");
  }

  private void applyAt(int position, AbstractInsnNode instruction, JdkRule rule) {
    if (instruction instanceof MethodInsnNode call) {
      if (rule.fitsMember(call.owner, call.name)) {
        applyAtCall(position, call, rule);
      }
    } else if (instruction instanceof FieldInsnNode field) {
      if (rule.fitsMember(field.owner, field.name)) {
        applyAtField(position, field, rule);
      }
    } else if (rule.point() == JdkRule.Point.RETURN) {
      int result = editor.spare(1);
      Code code = new Code().copyBoxed(Type.getReturnType(editor.method.desc)).store(result);
      code = editor.isStatic() ? code.nothing() : code.load(0);
      code = rule.field() == null ? code.load(result) : loadField(code, rule.field());
      editor.before(position, place(code.nothing(), rule).jdkHook("pass"));
    }
  }

  /** Pushes the receiver. In a constructor it may not be an object yet. */
  private Code self(Code code) {
    return editor.isStatic() || editor.isConstructor() ? code.nothing() : code.load(0);
  }

  private Code place(Code code, JdkRule rule) {
    return code.constant(JdkHooks.register(rule.advice(), editor.method.name));
  }

  private Code loadField(Code code, String name) {
    for (FieldNode field : editor.owner.fields) {
      if (field.name.equals(name)) {
        return code.load(0)
            .add(new FieldInsnNode(Opcodes.GETFIELD, editor.owner.name, name, field.desc));
      }
    }
    throw new IllegalStateException("in this JDK it has no field " + name);
  }

  /** Pushes the arguments of a hook at the start of the method. */
  private Code entry(JdkRule rule) {
    SavedArguments arguments = new SavedArguments(editor.method.desc, editor.isStatic() ? 0 : 1);
    Code code = self(new Code());
    if (rule.field() != null) {
      return place(arguments.loadBoxed(loadField(code, rule.field()), 0), rule);
    }
    int first = rule.takesElements() ? -1 : 0;
    int second = rule.takesElements() ? -1 : 1;
    for (int i = 0; rule.takesElements() && i < arguments.count(); i++) {
      String type = arguments.type(i).getDescriptor();
      if (type.equals(Code.OBJECT) || type.endsWith("/Delayed;")) {
        first = first < 0 ? i : first;
        second = i;
      }
    }
    return place(arguments.loadBoxed(arguments.loadBoxed(code, first), second), rule);
  }

  private void applyAtCall(int position, MethodInsnNode call, JdkRule rule) {
    if (rule.point() == JdkRule.Point.BEFORE_CALL) {
      SavedArguments arguments = editor.arguments(call);
      Code code = arguments.save();
      int count = arguments.count();
      boolean hasReceiver = count < 2 && call.getOpcode() != Opcodes.INVOKESTATIC;
      self((hasReceiver ? code.op(Opcodes.DUP) : code.nothing()).store(arguments.end));
      if (count == 0) {
        code.nothing().load(arguments.end);
      } else {
        arguments.loadBoxed(
            count == 1 ? code.load(arguments.end) : arguments.loadBoxed(code, count - 2),
            count - 1);
      }
      editor.before(position, arguments.restore(place(code, rule).jdkHook("pass")));
    } else if (rule.point() == JdkRule.Point.AFTER_CALL) {
      int result = editor.spare(1);
      Type type =
          call.name.equals("<init>") ? Type.getType(Code.OBJECT) : Type.getReturnType(call.desc);
      Code code = self(new Code().copyBoxed(type).store(result)).load(result).nothing();
      editor.after(position, place(code, rule).jdkHook("pass"));
    }
  }

  private void applyAtField(int position, FieldInsnNode field, JdkRule rule) {
    JdkRule.Point point = rule.point();
    boolean writes = point == JdkRule.Point.BEFORE_WRITE || point == JdkRule.Point.AROUND_WRITE;
    if (field.getOpcode() != (writes ? Opcodes.PUTFIELD : Opcodes.GETFIELD)) {
      return;
    }
    int object = editor.spare(3);
    int value = object + 1;
    int call = object + 2;
    Code before = (writes ? new Code().store(value) : new Code()).op(Opcodes.DUP).store(object);
    if (point == JdkRule.Point.AFTER_READ) {
      Code after = self(new Code().op(Opcodes.DUP).store(value)).load(object).load(value);
      editor.after(position, place(after, rule).jdkHook("pass"));
    } else if (point == JdkRule.Point.AROUND_READ || point == JdkRule.Point.AROUND_WRITE) {
      place(self(before).load(object).nothing(), rule).jdkHook("enter").store(call);
      editor.after(position, new Code().nothing().load(call).jdkHook("returned"));
    } else {
      place(self(before).load(object).nothing(), rule).jdkHook("pass");
    }
    editor.before(position, writes ? before.load(value) : before);
  }
}
