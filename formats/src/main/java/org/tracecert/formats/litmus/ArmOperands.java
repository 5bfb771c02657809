package org.tracecert.formats.litmus;

import java.util.Locale;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.formats.litmus.Dialect.Reg;
import org.tracecert.formats.text.TextScanner;

/** Reads the operands of AArch64 instructions. */
final class ArmOperands {

  /** Reads as 0. What is written to it is never read. */
  private static final String ZERO_REGISTER = "ZR";

  private final TextScanner in;

  ArmOperands(TextScanner in) {
    this.in = in;
  }

  Reg register() {
    int bits = in.accept("W%") ? 32 : in.accept("X%") || in.accept('%') ? 64 : 0;
    if (bits != 0) {
      return new Reg("%" + LitmusSyntax.name(in, "a name"), 0, bits);
    } else if (in.acceptWord("WZR") || in.acceptWord("wzr")) {
      return new Reg(ZERO_REGISTER, 0, 32);
    } else if (in.acceptWord("XZR") || in.acceptWord("xzr")) {
      return new Reg(ZERO_REGISTER, 0, 64);
    }
    return Dialect.AARCH64.register(in);
  }

  Reg register(int bits) {
    int start = in.offset();
    Reg register = register();
    if (register.bits() != bits) {
      throw in.error(start, "expected " + (bits == 32 ? "a W" : "an X") + " register");
    }
    return register;
  }

  /** A register and the comma after it. */
  Reg leading() {
    Reg register = register();
    in.expect(',');
    return register;
  }

  /** The whole register; whoever uses a W register's value truncates it. */
  static Expression content(Reg register) {
    return register.name().equals(ZERO_REGISTER) ? Arithmetic.ZERO : new Register(register.name());
  }

  /** An immediate or a register, perhaps shifted left or extended. */
  Expression operand(int bits) {
    if (in.peek() == '#' || LitmusSyntax.seesNumber(in)) {
      Expression immediate = new Constant(immediate());
      return in.accept(',') ? modified(immediate, bits, bits) : immediate;
    }
    int start = in.offset();
    Reg register = register();
    if (in.accept(',')) {
      return modified(content(register), register.bits(), bits);
    } else if (register.bits() != bits) {
      throw in.error(start, "this register has another size than the instruction");
    }
    return content(register);
  }

  private Expression modified(Expression value, int has, int needs) {
    int start = in.offset();
    String how = LitmusSyntax.name(in, "a shift or an extension").toUpperCase(Locale.ROOT);
    int kept =
        switch (how) {
          case "UXTB", "SXTB" -> 8;
          case "UXTH", "SXTH" -> 16;
          case "UXTW", "SXTW" -> 32;
          case "UXTX", "SXTX", "LSL" -> 64;
          default -> throw in.error(start, "the operand modifier " + how + " is not supported");
        };
    if (has != (kept == 64 ? needs : 32)) {
      throw in.error(start, how + " does not suit a register of this size");
    }
    long amount =
        how.equals("LSL") || in.peek() == '#' || LitmusSyntax.seesNumber(in) ? immediate() : 0;
    if (amount < 0 || amount >= needs) {
      throw in.error(start, "a shift must be from 0 to " + (needs - 1));
    }
    Expression extended =
        how.startsWith("S") ? Arithmetic.signed(value, kept) : Arithmetic.low(value, kept);
    return Arithmetic.shifted(extended, (int) amount);
  }

  private long immediate() {
    in.accept('#');
    return LitmusSyntax.literal(in);
  }

  /** {@code [Xn]} or, where an instruction has offsets, {@code [Xn, operand]}. */
  Expression address(boolean offsets) {
    int start = in.offset();
    in.expect('[');
    Expression base = content(register(64));
    Expression offset = in.accept(',') ? operand(64) : Arithmetic.ZERO;
    in.expect(']');
    if (in.peek() == '!' || in.peek() == ',') {
      throw in.error(start, "pre-indexed and post-indexed addresses are not supported");
    } else if (offset instanceof Constant constant && constant.value() == 0) {
      return base;
    } else if (!offsets) {
      throw in.error(start, "this instruction takes no offset");
    }
    return Arithmetic.apply(Operator.ADD, base, offset);
  }
}
