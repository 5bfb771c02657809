package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/** Reads the operands of an AArch64 instruction. */
final class ArmOperands extends Operands {

  /**
   * An immediate or a register, extended and then shifted left.
   *
   * @param register null for an immediate
   * @param modifier {@code LSL}, or an extension such as {@code SXTW}
   */
  record Flexible(@Nullable MachineRegister register, long immediate, String modifier, int shift) {

    static final Flexible ZERO = new Flexible(null, 0, "LSL", 0);

    /** How many low bits the modifier keeps. */
    int keptBits() {
      return modifier.equals("LSL") ? 64 : 8 << "BHWX".indexOf(modifier.charAt(3));
    }

    boolean isSigned() {
      return modifier.startsWith("SXT");
    }

    /** The given registers, and then its own. */
    List<MachineRegister> registersAfter(MachineRegister... others) {
      List<MachineRegister> all = new ArrayList<>(Arrays.asList(others));
      if (register != null) {
        all.add(register);
      }
      return all;
    }

    boolean isZero() {
      return register == null && immediate == 0;
    }

    Word read(ThreadRun run) {
      Word value = register == null ? run.constant(immediate) : register.read(run);
      return (isSigned() ? value.signed(keptBits()) : value.low(keptBits())).shiftedLeft(shift);
    }
  }

  /** {@code [Xn]} or {@code [Xn, offset]}. */
  record Address(MachineRegister base, Flexible offset) {

    Word read(ThreadRun run) {
      return base.read(run).plus(offset.read(run));
    }
  }

  private static final Set<String> MODIFIERS =
      Set.of("LSL", "UXTB", "UXTH", "UXTW", "UXTX", "SXTB", "SXTH", "SXTW", "SXTX");

  ArmOperands(TextScanner in, ThreadScope scope) {
    super(in, scope);
  }

  @Override
  MachineRegister scanRegister() {
    int bits = in.accept("W%") ? 32 : in.accept("X%") || in.accept('%') ? 64 : 0;
    return bits == 0
        ? scope.dialect.register(in)
        : MachineRegister.symbolic(bits == 32 ? "W" : "X", LitmusSyntax.name(in, "a name"), bits);
  }

  private MachineRegister sized(int start, MachineRegister register, int bits) {
    if (register.bits() != bits) {
      throw in.error(start, "expected " + (bits == 32 ? "a W" : "an X") + " register");
    }
    return register;
  }

  /** A register of this size that the instruction reads. */
  MachineRegister source(int bits) {
    return sized(offsetOfNext(), source(), bits);
  }

  /** A register of this size that the instruction sets. */
  MachineRegister target(int bits) {
    return sized(offsetOfNext(), target(), bits);
  }

  /** A name such as that of a barrier's option, in capitals. It is not spelled. */
  String keyword(String expected) {
    next();
    return LitmusSyntax.name(in, expected).toUpperCase(Locale.ROOT);
  }

  /** The last operand of an instruction of this size. */
  Flexible flexible(int bits) {
    next();
    StringBuilder spelling = new StringBuilder();
    Flexible operand = scanFlexible(bits, spelling);
    spell(spelling.toString());
    return operand;
  }

  private Flexible scanFlexible(int bits, StringBuilder spelling) {
    int start = in.offset();
    MachineRegister register = seesImmediate() ? null : scanRegister();
    if (register != null) {
      scope.noteRead(start, register);
    }
    long immediate = register == null ? scanImmediate() : 0;
    spelling.append(register == null ? "#" + immediate : register.spelling());
    int has = register == null ? bits : register.bits();
    if (!in.accept(',')) {
      if (has != bits) {
        throw in.error(start, "this register has another size than the instruction");
      }
      return new Flexible(register, immediate, "LSL", 0);
    }
    start = in.offset();
    String how = LitmusSyntax.name(in, "a shift or an extension").toUpperCase(Locale.ROOT);
    if (!MODIFIERS.contains(how)) {
      throw in.error(start, "the operand modifier " + how + " is not supported");
    } else if (has != (how.equals("LSL") || how.endsWith("X") ? bits : 32)) {
      throw in.error(start, how + " does not suit a register of this size");
    }
    boolean hasAmount = how.equals("LSL") || seesImmediate();
    long amount = hasAmount ? scanImmediate() : 0;
    if (amount < 0 || amount >= bits) {
      throw in.error(start, "a shift must be from 0 to " + (bits - 1));
    } else if (amount > 0 || !how.equals("LSL")) {
      spelling.append(',').append(how).append(hasAmount ? " #" + amount : "");
    }
    return new Flexible(register, immediate, how, (int) amount);
  }

  private boolean seesImmediate() {
    return in.peek() == '#' || LitmusSyntax.seesNumber(in);
  }

  private long scanImmediate() {
    in.accept('#');
    return LitmusSyntax.literal(in);
  }

  /** {@code [Xn]} or, where an instruction has offsets, {@code [Xn, operand]}. */
  Address address(boolean offsets) {
    int start = next();
    in.expect('[');
    MachineRegister base = sized(in.offset(), scanRegister(), 64);
    StringBuilder spelling = new StringBuilder(",");
    Flexible offset = in.accept(',') ? scanFlexible(64, spelling) : Flexible.ZERO;
    in.expect(']');
    if (in.peek() == '!' || in.peek() == ',') {
      throw in.error(start, "pre-indexed and post-indexed addresses are not supported");
    } else if (!offsets && !offset.isZero()) {
      throw in.error(start, "this instruction takes no offset");
    }
    requirePointer(start, offset.registersAfter(base));
    String rest = offset.isZero() ? "" : spelling.toString().replace(" #0", "");
    spell("[" + base.spelling() + rest + "]");
    return new Address(base, offset);
  }
}
