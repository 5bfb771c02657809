package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/** Reads the operands of an AArch64 instruction. */
final class ArmOperands extends Operands {
  /**
   * An immediate or a register that is shifted, or extended and then shifted left.
   *
   * @param register null for an immediate
   * @param modifier a shift such as {@code LSL}, or an extension such as {@code SXTW}
   */
  record Flexible(@Nullable MachineRegister register, long immediate, String modifier, int shift) {
    static final Flexible ZERO = of(0);

    static Flexible of(long immediate) {
      return new Flexible(null, immediate, "LSL", 0);
    }

    boolean isExtended() {
      return EXTENSIONS.contains(modifier);
    }

    /** How many low bits the modifier keeps. */
    int keptBits() {
      return isExtended() ? 8 << "BHWX".indexOf(modifier.charAt(3)) : 64;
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
      if (register != null && !isExtended()) {
        return WordBits.shifted(modifier, value, run.constant(shift), register.bits());
      }
      return (isSigned() ? value.signed(keptBits()) : value.low(keptBits())).shiftedLeft(shift);
    }
  }

  /** Each kind of instruction takes the addresses of the kinds before it, too. */
  enum Addressing {
    /** {@code [Xn]} */
    BASE,
    /** {@code [Xn,#k]} */
    OFFSET,
    /** {@code [Xn,#k]!} and {@code [Xn],#k} */
    WRITE_BACK,
    /** {@code [Xn,Xm]} and {@code [Xn,Wm,SXTW #k]} */
    INDEX
  }

  /**
   * The address is the base plus the offset.
   *
   * @param step what is added to the base register, or null if that is not written
   * @param labels the addresses of the code's labels, which are no data
   */
  record Address(
      MachineRegister base, Flexible offset, @Nullable Long step, Collection<Long> labels) {

    Word read(ThreadRun run) {
      Word start = base.read(run);
      if (step != null) {
        base.write(run, start.plus(step));
      }
      Word address = start.plus(offset.read(run));
      for (long label : labels) {
        run.when(
            address.equalTo(run.constant(label)),
            () -> run.stop(Cause.FAULT, "a thread accesses its instructions: self-modifying code"),
            () -> {});
      }
      return address;
    }
  }

  private static final Set<String> SHIFTS = Set.of("LSL", "LSR", "ASR", "ROR");
  private static final Set<String> EXTENSIONS =
      Set.of("UXTB", "UXTH", "UXTW", "UXTX", "SXTB", "SXTH", "SXTW", "SXTX");
  private static final int PAGE = 4096;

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

  /** The zero register, as the operand that an alias leaves out. It is not spelled. */
  static MachineRegister zero(int bits) {
    return Objects.requireNonNull(Dialect.AARCH64.register(bits == 32 ? "WZR" : "XZR"));
  }

  /** A name such as that of a barrier's option, in capitals. It is not spelled. */
  String keyword(String expected) {
    next();
    return LitmusSyntax.name(in, expected).toUpperCase(Locale.ROOT);
  }

  /** A number within bounds, with or without its {@code #}. */
  int number(int least, int greatest) {
    int at = next();
    long number = scanImmediate();
    if (number < least || number > greatest) {
      throw in.error(at, "this number must be from " + least + " to " + greatest);
    }
    spell("#" + number);
    return (int) number;
  }

  /** A register of this size, or a number from 0 up, without a shift or an extension. */
  Flexible registerOrNumber(int bits, int greatest) {
    int before = in.offset();
    in.accept(',');
    boolean isNumber = seesImmediate();
    in.moveTo(before);
    return isNumber ? Flexible.of(number(0, greatest)) : new Flexible(source(bits), 0, "LSL", 0);
  }

  /** The {@code LSL #16} of {@code MOVK} and its like. herd7 prints two commas before it. */
  int placeOfHalfword(int bits) {
    int at = offsetOfNext();
    long shift = keyword("LSL").equals("LSL") ? scanImmediate() : -1;
    if (shift < 0 || shift >= bits || shift % 16 != 0) {
      throw in.error(at, "expected LSL and a multiple of 16 below " + bits);
    }
    spell(",LSL #" + shift);
    return (int) shift;
  }

  /** The address of the page of a variable, as {@code ADRP} takes it. */
  long page() {
    next();
    long address = scanSymbol();
    spell("#" + address);
    return address & -PAGE;
  }

  private long scanSymbol() {
    if (in.peek() == '.' || in.peek() == ':') {
      throw in.error(
          in.offset(), "expected a variable: compile with -fno-section-anchors and -fno-pic");
    }
    return scope.memory.pointer() + (in.accept('+') ? LitmusSyntax.number(in) : 0);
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
    boolean shifts = register == null ? how.equals("LSL") : SHIFTS.contains(how);
    if (!shifts && !EXTENSIONS.contains(how)) {
      throw in.error(start, "the operand modifier " + how + " is not supported");
    } else if (has != (shifts || how.endsWith("X") ? bits : 32)) {
      throw in.error(start, how + " does not suit a register of this size");
    }
    boolean hasAmount = shifts || seesImmediate();
    long amount = hasAmount ? scanImmediate() : 0;
    if (amount < 0 || amount >= bits) {
      throw in.error(start, "a shift must be from 0 to " + (bits - 1));
    } else if (amount > 0 || !shifts) {
      spelling.append(',').append(how).append(hasAmount ? " #" + amount : "");
    }
    return new Flexible(register, immediate, how, (int) amount);
  }

  private boolean seesImmediate() {
    return in.peek() == '#' || in.peek() == ':' || LitmusSyntax.seesNumber(in);
  }

  private long scanImmediate() {
    in.accept('#');
    return in.accept(":lo12:") ? scanSymbol() & (PAGE - 1) : LitmusSyntax.literal(in);
  }

  /**
   * The address of an access.
   *
   * @param moved the registers that the instruction loads or stores
   */
  Address address(Addressing most, List<MachineRegister> moved) {
    int start = next();
    in.expect('[');
    MachineRegister base = sized(in.offset(), scanRegister(), 64);
    StringBuilder spelling = new StringBuilder(",");
    Flexible offset = in.accept(',') ? scanFlexible(64, spelling) : Flexible.ZERO;
    in.expect(']');
    requirePointer(start, offset.registersAfter(base));
    String rest = offset.isZero() ? "" : spelling.toString().replace(" #0", "");
    Long step = null;
    if (in.accept('!')) {
      step = offset.immediate();
      spell("[" + base.spelling() + ",#" + step + "]!");
    } else if (offset.isZero() && in.accept(',')) {
      step = scanImmediate();
      spell((moved.size() > 1 ? " [" : "[") + base.spelling() + "]#" + step);
    } else {
      spell("[" + base.spelling() + rest + "]");
    }
    requireForm(start, most, offset, step != null);
    if (step != null && moved.stream().anyMatch(each -> each.name().equals(base.name()))) {
      throw in.error(start, "it is unpredictable to move the register that is written back");
    }
    return new Address(
        step == null ? base : sets(base), offset, step, scope.memory.codeAddresses());
  }

  private void requireForm(int start, Addressing most, Flexible offset, boolean writesBack) {
    boolean indexed = offset.register() != null;
    if (most == Addressing.BASE && !offset.isZero()) {
      throw in.error(start, "this instruction takes no offset");
    } else if (writesBack && (most == Addressing.BASE || most == Addressing.OFFSET)) {
      throw in.error(start, "this instruction takes no pre-indexed or post-indexed address");
    } else if (indexed && (writesBack || most != Addressing.INDEX)) {
      throw in.error(start, "the offset of this address must be a number");
    } else if (!offset.isExtended() && !offset.modifier().equals("LSL")) {
      throw in.error(start, "an index cannot be shifted by " + offset.modifier());
    } else if (writesBack && (offset.shift() > 0 || offset.isExtended())) {
      throw in.error(start, "the offset of this address must be a plain number");
    }
  }
}
