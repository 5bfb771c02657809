package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/** Reads x86 operands: in Intel's syntax for {@code X86}, in AT&amp;T's for {@code X86_64}. */
final class X86Operands extends Operands {

  /**
   * An operand: a number, a register, or the memory at a register or a location plus a number.
   *
   * @param register null for an immediate, and for a location that is given by its name
   * @param location the address of such a location, or 0
   */
  record Operand(boolean inMemory, @Nullable MachineRegister register, long location, long number) {

    static Operand immediate(long number) {
      return new Operand(false, null, 0, number);
    }

    boolean isImmediate() {
      return !inMemory && register == null;
    }

    /** Its value or, if it is in memory, its address. */
    Word evaluate(ThreadRun run) {
      return register == null ? run.constant(location + number) : register.read(run).plus(number);
    }
  }

  /**
   * A mnemonic in capitals, taken apart.
   *
   * @param whole the mnemonic without {@code LOCK}
   * @param stem the same without its size suffix, if it has one
   * @param suffixBits the size that the suffix gives, or 0
   */
  record Opcode(boolean locked, String whole, String stem, int suffixBits) {}

  /** The operands of an instruction that has a size. One that has a single operand counts by 1. */
  record Sized(Operand target, Operand source, int bits) {}

  private static final Set<String> SIZED = Set.of("MOV", "XCHG", "CMP", "ADD", "INC", "DEC");
  private static final Set<String> LOCKABLE = Set.of("XCHG", "ADD", "INC", "DEC");

  private final boolean intel;

  X86Operands(TextScanner in, ThreadScope scope) {
    super(in, scope);
    this.intel = scope.dialect == Dialect.X86;
  }

  Opcode opcode() {
    String written = mnemonic();
    boolean locked = written.equalsIgnoreCase("LOCK");
    if (locked) {
      in.accept(';');
      written = mnemonic();
    }
    String whole = written.toUpperCase(Locale.ROOT);
    int bits = whole.endsWith("L") ? 32 : whole.endsWith("Q") && !intel ? 64 : 0;
    String stem = bits == 0 ? whole : StringUtils.chop(whole);
    if (locked && !LOCKABLE.contains(stem)) {
      throw unsupported("LOCK " + whole);
    }
    Opcode opcode =
        SIZED.contains(stem) ? new Opcode(locked, whole, stem, bits) : plainOpcode(whole);
    spellMnemonic((!locked ? "" : intel ? "LOCK; " : "lock; ") + herdMnemonic(opcode, written));
    return opcode;
  }

  private static Opcode plainOpcode(String whole) {
    return new Opcode(false, whole, whole, 0);
  }

  private String herdMnemonic(Opcode opcode, String written) {
    return switch (opcode.stem()) {
      case "NOP" -> "NOP";
      case "JLT", "JGT" -> StringUtils.chop(written);
      case "CMP", "INC", "DEC" -> intel ? opcode.stem() + " " : written;
      default -> intel ? opcode.stem() : written;
    };
  }

  /** Reads the operands of an instruction that has a size, and refuses what has no encoding. */
  Sized sized(Opcode opcode) {
    String stem = opcode.stem();
    boolean single = stem.equals("INC") || stem.equals("DEC");
    Operand first = operand();
    Operand second = single ? Operand.immediate(1) : operand();
    Operand target = intel || single ? first : second;
    Operand source = intel || single ? second : first;
    int bits = sizeWith(source, sizeWith(target, intel ? 32 : opcode.suffixBits()));
    boolean exchange = stem.equals("XCHG");
    if (bits == 0) {
      throw error("this instruction needs a size suffix, l or q");
    } else if (target.inMemory() && source.inMemory()) {
      throw error("only one operand can be in memory");
    } else if (opcode.locked() && !target.inMemory() && !(exchange && source.inMemory())) {
      throw error("LOCK needs a destination in memory");
    } else if (stem.equals("CMP") && target.isImmediate()) {
      throw error("the immediate of CMP must come " + (intel ? "last" : "first"));
    } else if (target.isImmediate() || (exchange && source.isImmediate())) {
      throw error("an immediate cannot be a destination");
    }
    if (!source.inMemory() && source.register() != null) {
      scope.noteRead(start, source.register());
      derivesFrom(stem.equals("MOV") ? List.of(source.register()) : List.of());
    }
    if (!stem.equals("CMP")) {
      noteWrite(target);
    }
    if (exchange) {
      noteWrite(source);
    }
    return new Sized(target, source, bits);
  }

  private void noteWrite(Operand operand) {
    if (!operand.inMemory() && operand.register() != null) {
      sets(operand.register());
    }
  }

  private int sizeWith(Operand operand, int bits) {
    MachineRegister register = operand.register();
    if (operand.inMemory() || register == null) {
      return bits;
    } else if (bits != 0 && bits != register.bits()) {
      throw error("the sizes of the instruction and its registers differ");
    }
    return register.bits();
  }

  private Operand operand() {
    next();
    if (in.accept('$') || (intel && LitmusSyntax.seesNumber(in))) {
      long number = LitmusSyntax.literal(in);
      spell("$" + number);
      return Operand.immediate(number);
    } else if (intel ? in.peek() != '[' : in.accept('%')) {
      MachineRegister register = scope.dialect.register(in);
      spell(spelling(register));
      return new Operand(false, register, 0, 0);
    }
    return inMemory();
  }

  /** {@code [base+4]} or {@code 4(base)}. As in herd7, a register needs no {@code %} here. */
  private Operand inMemory() {
    int start = in.offset();
    long offset = LitmusSyntax.seesNumber(in) ? LitmusSyntax.literal(in) : 0;
    char closing = in.peek() == '[' ? ']' : ')';
    if (!in.accept('(') && !in.accept('[')) {
      throw in.expected("an operand such as $1, %rax or (x)");
    }
    boolean marked = !intel && in.accept('%');
    int nameStart = in.offset();
    String name = LitmusSyntax.name(in, "a location or a register");
    in.moveTo(nameStart);
    MachineRegister base =
        marked || scope.dialect.register(name) != null ? scope.dialect.register(in) : null;
    long location = base == null ? scope.memory.pointer() : 0;
    if (intel && (in.accept('+') || in.peek() == '-')) {
      offset = LitmusSyntax.literal(in);
    } else if (in.peek() == ',') {
      throw in.error(in.offset(), "an address with an index register is not supported");
    }
    in.expect(closing);
    if (base != null) {
      requirePointer(start, List.of(base));
      name = spelling(base);
    }
    String shown = offset == 0 ? "" : String.valueOf(offset);
    spell(intel ? "[" + name + (offset > 0 ? "+" : "") + shown + "]" : shown + "(" + name + ")");
    return new Operand(true, base, location, offset);
  }

  private String spelling(MachineRegister register) {
    return intel ? register.spelling() : "%" + register.spelling();
  }
}
