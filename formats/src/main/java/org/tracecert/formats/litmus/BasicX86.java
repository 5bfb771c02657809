package org.tracecert.formats.litmus;

import java.util.Objects;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.formats.litmus.X86Operands.Operand;
import org.tracecert.formats.litmus.X86Operands.Sized;

/** The {@linkplain BasicForm basic form} of an x86 instruction, where it has one. */
final class BasicX86 {

  /** Holds the old value of an operand. */
  private static final String OLD = "old";

  private final X86Operands operands;
  private final BasicCode code;
  private final BasicFlags flags;

  BasicX86(X86Operands operands, BasicCode code) {
    this.operands = operands;
    this.code = code;
    this.flags = new BasicFlags(code);
  }

  void instruction() {
    X86Opcode opcode = operands.opcode();
    switch (opcode.stem()) {
      case "NOP" -> {}
      case "MOV", "XCHG", "CMP", "ADD", "INC", "DEC" -> sized(opcode, operands.sized(opcode));
      case "MFENCE" -> code.add(new Fence(Barrier.MFENCE));
      case "JMP" -> code.jump(null, operands.label());
      default -> code.jump(condition(opcode.whole()), operands.label());
    }
  }

  private Expression condition(String mnemonic) {
    Expression condition =
        flags.condition(
            switch (mnemonic) {
              case "JE", "JZ" -> "EQ";
              case "JNE", "JNZ" -> "NE";
              case "JL", "JLT", "JNGE" -> "LT";
              case "JLE", "JNG" -> "LE";
              case "JG", "JGT", "JNLE" -> "GT";
              case "JGE", "JNL" -> "GE";
              case "JB", "JC", "JNAE" -> "CS";
              case "JAE", "JNC", "JNB" -> "CC";
              case "JA", "JNBE" -> "A";
              case "JBE", "JNA" -> "BE";
              case "JS" -> "MI";
              case "JNS" -> "PL";
              case "JO" -> "VS";
              case "JNO" -> "VC";
              default -> "";
            });
    if (condition == null) {
      throw BasicForm.outside(operands, mnemonic);
    }
    return condition;
  }

  private void sized(X86Opcode opcode, Sized sized) {
    Operand target = sized.target();
    Operand source = sized.source();
    int bits = sized.bits();
    if (bits < 32) {
      throw BasicForm.outside(operands, opcode.whole() + " of " + bits + " bits");
    } else if (target.index() != null || source.index() != null) {
      throw BasicForm.outside(operands, opcode.whole() + " with an index register");
    }
    String stem = opcode.stem();
    switch (stem) {
      case "MOV" -> move(target, source, bits);
      case "XCHG" -> exchange(target, source, bits);
      case "CMP" -> setFlags(stem, fetch(target, bits), fetch(source, bits), bits);
      default -> modify(stem, target, fetch(source, bits), bits, opcode.locked());
    }
  }

  /** The operand's value or, if it is in memory, its address. */
  private Expression expression(Operand operand) {
    MachineRegister register = operand.register();
    Expression base =
        register == null ? new Constant(operand.location()) : new Register(register.name());
    if (!operand.inMemory()) {
      return register == null ? new Constant(operand.number()) : base;
    }
    boolean half = register != null && operands.scope.dialect.isPart(register);
    return BasicArithmetic.plus(BasicArithmetic.low(base, half ? 32 : 64), operand.number());
  }

  private void move(Operand target, Operand source, int bits) {
    if (source.inMemory()) {
      code.add(new Load(name(target), expression(source), bits, Ordering.PLAIN, false));
    } else {
      put(target, expression(source), bits);
    }
  }

  private void exchange(Operand a, Operand b, int bits) {
    Operand register = a.inMemory() ? b : a;
    Operand other = a.inMemory() ? a : b;
    if (other.inMemory()) {
      code.add(new Update(OLD, expression(other), expression(register), bits));
    } else {
      code.add(new Assign(OLD, expression(other)));
      put(other, expression(register), bits);
    }
    put(register, new Register(OLD), bits);
  }

  /** Without LOCK, an operand in memory is read and written in two steps. */
  private void modify(String stem, Operand target, Expression amount, int bits, boolean locked) {
    Expression old = locked ? new Register(OLD) : fetch(target, bits);
    Expression result = BasicArithmetic.apply(operator(stem), old, amount);
    if (locked) {
      code.add(new Update(OLD, expression(target), result, bits));
    }
    setFlags(stem, old, amount, bits);
    if (!locked) {
      put(target, result, bits);
    }
  }

  private static Operator operator(String stem) {
    return stem.equals("DEC") || stem.equals("CMP") ? Operator.SUB : Operator.ADD;
  }

  private void setFlags(String stem, Expression left, Expression right, int bits) {
    flags.set(operator(stem), left, right, bits);
    if (!stem.equals("INC") && !stem.equals("DEC")) {
      flags.setCarry(operator(stem), left, right, bits, false);
    }
  }

  private Expression fetch(Operand operand, int bits) {
    if (!operand.inMemory()) {
      return expression(operand);
    }
    code.add(new Load(OLD, expression(operand), bits, Ordering.PLAIN, false));
    return new Register(OLD);
  }

  private void put(Operand target, Expression value, int bits) {
    code.add(
        target.inMemory()
            ? new Store(expression(target), value, bits, Ordering.PLAIN)
            : new Assign(name(target), BasicArithmetic.low(value, bits)));
  }

  private static String name(Operand target) {
    return Objects.requireNonNull(target.register()).name();
  }
}
