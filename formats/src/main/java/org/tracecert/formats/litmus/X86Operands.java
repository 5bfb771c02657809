package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.formats.litmus.Dialect.Reg;
import org.tracecert.formats.text.TextScanner;

/** Reads x86 operands: in Intel's syntax for {@code X86}, in AT&amp;T's for {@code X86_64}. */
final class X86Operands {

  /**
   * An operand.
   *
   * @param expression its value or, if it is in memory, its address
   * @param inMemory whether it is in memory
   * @param register the register, if it is one
   */
  record Operand(Expression expression, boolean inMemory, @Nullable Reg register) {}

  private final TextScanner in;
  private final Dialect dialect;
  private final Memory memory;

  X86Operands(TextScanner in, Dialect dialect, Memory memory) {
    this.in = in;
    this.dialect = dialect;
    this.memory = memory;
  }

  /** The operands, destination first. */
  List<Operand> read(int count) {
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (i > 0) {
        in.expect(',');
      }
      if (dialect == Dialect.X86) {
        operands.add(intel());
      } else {
        operands.add(0, att());
      }
    }
    return operands;
  }

  private Operand intel() {
    if (in.accept('$') || LitmusSyntax.seesNumber(in)) {
      return new Operand(new Constant(LitmusSyntax.literal(in)), false, null);
    } else if (!in.accept('[')) {
      return register();
    }
    Expression address = base();
    long offset = in.accept('+') || in.peek() == '-' ? LitmusSyntax.literal(in) : 0;
    in.expect(']');
    return new Operand(Arithmetic.plus(address, offset), true, null);
  }

  private Operand att() {
    if (in.accept('$')) {
      return new Operand(new Constant(LitmusSyntax.literal(in)), false, null);
    } else if (in.accept('%')) {
      return register();
    }
    long offset = LitmusSyntax.seesNumber(in) ? LitmusSyntax.literal(in) : 0;
    char closing = in.peek() == '[' ? ']' : ')';
    if (!in.accept('(') && !in.accept('[')) {
      throw in.expected("an operand such as $1, %rax or (x)");
    }
    Expression address = in.accept('%') ? pointer(dialect.register(in)) : base();
    if (in.peek() == ',') {
      throw in.error(in.offset(), "an address with an index register is not supported");
    }
    in.expect(closing);
    return new Operand(Arithmetic.plus(address, offset), true, null);
  }

  /** A register or else a location. As in herd7, a register needs no {@code %} here. */
  private Expression base() {
    int start = in.offset();
    Reg register = dialect.register(LitmusSyntax.name(in, "a location or a register"));
    if (register != null) {
      return pointer(register);
    }
    in.moveTo(start);
    return new Constant(memory.pointer());
  }

  private Expression pointer(Reg register) {
    return Arithmetic.low(new Register(register.name()), dialect.isHalf(register) ? 32 : 64);
  }

  private Operand register() {
    Reg register = dialect.register(in);
    return new Operand(new Register(register.name()), false, register);
  }
}
