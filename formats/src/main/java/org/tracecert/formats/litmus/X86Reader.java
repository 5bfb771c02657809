package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Locale;
import java.util.Set;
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
import org.tracecert.formats.litmus.Dialect.Reg;
import org.tracecert.formats.litmus.X86Operands.Operand;
import org.tracecert.formats.text.TextScanner;

/** Reads one thread's x86 instructions, and lowers them. */
final class X86Reader {

  /** Holds the old value of an operand. */
  private static final String OLD = "old";

  private static final Set<String> SIZED = Set.of("MOV", "XCHG", "CMP", "ADD", "INC", "DEC");
  private static final Set<String> LOCKABLE = Set.of("XCHG", "ADD", "INC", "DEC");

  private final TextScanner in;
  private final Dialect dialect;
  private final ThreadCode code;
  private final Flags flags;
  private final X86Operands operands;

  X86Reader(TextScanner in, Dialect dialect, Memory memory, ThreadCode code) {
    this.in = in;
    this.dialect = dialect;
    this.code = code;
    this.flags = new Flags(code);
    this.operands = new X86Operands(in, dialect, memory);
  }

  void instruction() {
    String mnemonic = mnemonic();
    boolean locked = mnemonic.equals("LOCK");
    if (locked) {
      in.accept(';');
      mnemonic = mnemonic();
    }
    int bits = mnemonic.endsWith("L") ? 32 : mnemonic.endsWith("Q") ? 64 : 0;
    String stem = bits == 0 ? mnemonic : mnemonic.substring(0, mnemonic.length() - 1);
    if (locked && !LOCKABLE.contains(stem)) {
      throw code.error("the instruction LOCK " + mnemonic + " is not supported");
    } else if (SIZED.contains(stem) && (bits != 64 || dialect == Dialect.X86_64)) {
      sized(stem, bits, locked);
    } else if (mnemonic.equals("MFENCE")) {
      code.add(new Fence(Barrier.MFENCE));
    } else if (mnemonic.equals("JMP")) {
      code.jump(null);
    } else if (!mnemonic.equals("NOP")) {
      code.jump(condition(mnemonic));
    }
  }

  private String mnemonic() {
    return LitmusSyntax.name(in, "an instruction").toUpperCase(Locale.ROOT);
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
      throw code.error("the instruction " + mnemonic + " is not supported");
    }
    return condition;
  }

  private void sized(String stem, int suffix, boolean locked) {
    List<Operand> list = operands.read(stem.equals("INC") || stem.equals("DEC") ? 1 : 2);
    int bits = size(list, suffix);
    Operand target = list.get(0);
    Operand source = list.size() > 1 ? list.get(1) : new Operand(new Constant(1), false, null);
    if (target.inMemory() && source.inMemory()) {
      throw code.error("only one operand can be in memory");
    } else if (locked && !target.inMemory() && !(stem.equals("XCHG") && source.inMemory())) {
      throw code.error("LOCK needs a destination in memory");
    } else if (stem.equals("CMP") && !target.inMemory() && target.register() == null) {
      throw code.error(
          "the immediate of CMP must come " + (dialect == Dialect.X86 ? "last" : "first"));
    }
    switch (stem) {
      case "MOV" -> move(target, source, bits);
      case "XCHG" -> exchange(target, source, bits);
      case "CMP" -> setFlags(stem, fetch(target, bits), fetch(source, bits), bits);
      default -> modify(stem, target, fetch(source, bits), bits, locked);
    }
  }

  private int size(List<Operand> list, int suffix) {
    int bits = dialect == Dialect.X86 ? 32 : suffix;
    for (Operand operand : list) {
      Reg register = operand.register();
      if (register != null && bits != 0 && bits != register.bits()) {
        throw code.error("the sizes of the instruction and its registers differ");
      }
      bits = register == null ? bits : register.bits();
    }
    if (bits == 0) {
      throw code.error("this instruction needs a size suffix, l or q");
    }
    return bits;
  }

  private void move(Operand target, Operand source, int bits) {
    if (source.inMemory()) {
      code.add(new Load(name(target), source.expression(), bits, Ordering.PLAIN, false));
    } else {
      put(target, source.expression(), bits);
    }
  }

  private void exchange(Operand a, Operand b, int bits) {
    Operand register = a.inMemory() ? b : a;
    Operand other = a.inMemory() ? a : b;
    if (other.inMemory()) {
      code.add(new Update(OLD, other.expression(), register.expression(), bits));
    } else {
      code.add(new Assign(OLD, other.expression()));
      put(other, register.expression(), bits);
    }
    put(register, new Register(OLD), bits);
  }

  /** Without LOCK, an operand in memory is read and written in two steps. */
  private void modify(String stem, Operand target, Expression amount, int bits, boolean locked) {
    Expression old = locked ? new Register(OLD) : fetch(target, bits);
    Expression result = Arithmetic.apply(operator(stem), old, amount);
    if (locked) {
      code.add(new Update(OLD, target.expression(), result, bits));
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
      return operand.expression();
    }
    code.add(new Load(OLD, operand.expression(), bits, Ordering.PLAIN, false));
    return new Register(OLD);
  }

  private void put(Operand target, Expression value, int bits) {
    code.add(
        target.inMemory()
            ? new Store(target.expression(), value, bits, Ordering.PLAIN)
            : new Assign(name(target), Arithmetic.low(value, bits)));
  }

  private String name(Operand target) {
    Reg register = target.register();
    if (register == null) {
      throw code.error("an immediate cannot be a destination");
    }
    return register.name();
  }
}
