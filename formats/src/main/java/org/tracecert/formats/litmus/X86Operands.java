package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/** Reads x86 operands: in Intel's syntax for {@code X86}, in AT&amp;T's for {@code X86_64}. */
final class X86Operands extends Operands {
  /** A register that is multiplied by 1, 2, 4 or 8, and added to an address. */
  record Index(MachineRegister register, long scale) {}

  /**
   * An operand: a number, a register, or the memory at the sum of all that it gives.
   *
   * @param register null for an immediate, and for an address without a base
   * @param location the address of a location that is given by its name, or 0
   * @param bits the size that the operand itself states, or 0
   */
  record Operand(
      boolean inMemory,
      @Nullable MachineRegister register,
      @Nullable Index index,
      long location,
      long number,
      int bits) {

    static Operand immediate(long number) {
      return new Operand(false, null, null, 0, number, 0);
    }

    static Operand of(MachineRegister register) {
      return new Operand(false, register, null, 0, 0, register.bits());
    }

    boolean isImmediate() {
      return !inMemory && register == null;
    }

    boolean isRegister() {
      return !inMemory && register != null;
    }

    /** The registers that its value or its address comes from. */
    List<MachineRegister> registers() {
      return Stream.of(register, index == null ? null : index.register())
          .filter(Objects::nonNull)
          .toList();
    }

    /** Its value or, if it is in memory, its address, which has as many bits as its registers. */
    Word evaluate(ThreadRun run) {
      Word sum = run.constant(location + number);
      sum = register == null ? sum : register.read(run).plus(sum);
      if (index != null) {
        sum = sum.plus(index.register().read(run).times(run.constant(index.scale())));
      }
      return sum.low(registers().isEmpty() ? 64 : registers().get(0).bits());
    }
  }

  /** The operands of an instruction that has a size. One that has a single operand counts by 1. */
  record Sized(Operand target, Operand source, int bits) {}

  private static final List<String> POINTER_SIZES = List.of("BYTE", "WORD", "DWORD", "QWORD");

  private final boolean intel;

  X86Operands(TextScanner in, ThreadScope scope) {
    super(in, scope);
    this.intel = scope.dialect == Dialect.X86;
  }

  X86Opcode opcode() {
    String written = mnemonic();
    boolean locked = written.equalsIgnoreCase("LOCK");
    if (locked) {
      in.accept(';');
      written = mnemonic();
    }
    if (written.equalsIgnoreCase("REP") && in.acceptWord("nop")) {
      written = "pause";
    }
    X86Opcode opcode = X86Opcode.of(locked, written.toUpperCase(Locale.ROOT));
    if (locked && !opcode.isLockable()) {
      throw unsupported("LOCK " + opcode.whole());
    } else if (intel && (opcode.bits() == 64 || opcode.isOneOf("CMPXCHG16B", "CLTQ", "CDQE"))) {
      throw error("the instruction " + opcode.whole() + " is not supported: it needs X86_64");
    }
    spellMnemonic((!locked ? "" : intel ? "LOCK; " : "lock; ") + herdMnemonic(opcode, written));
    return opcode;
  }

  private String herdMnemonic(X86Opcode opcode, String written) {
    return switch (opcode.stem()) {
      case "NOP" -> "NOP";
      case "RET" -> "ret";
      case "MOV", "XCHG", "ADD" -> intel ? opcode.stem() : written;
      case "Jcc" -> opcode.condition().endsWith("T") ? StringUtils.chop(written) : written;
      case "CMP", "INC", "DEC" -> intel ? opcode.stem() + " " : written;
      default -> written;
    };
  }

  /** A register that the instruction uses without naming it: A, B, C or D, at a size. */
  MachineRegister implicit(char letter, int bits) {
    String spelling =
        bits == 8 ? letter + "L" : (bits == 16 ? "" : bits == 32 ? "E" : "R") + letter + "X";
    return Objects.requireNonNull(scope.dialect.register(spelling));
  }

  /** Reads the operands of an instruction that has a size, and refuses what has no encoding. */
  Sized sized(X86Opcode opcode) {
    boolean shifts = opcode.isOneOf("SHL", "SAL", "SHR", "SAR");
    Operand first = operand();
    boolean single = opcode.isOneOf("INC", "DEC", "NEG", "NOT", "SETcc") || (shifts && !hasNext());
    Operand second = single ? Operand.immediate(1) : operand();
    // herd7 has the operands of cmpxchg in Intel's order. In AT&T's, memory cannot come first.
    boolean inOrder = intel || single || (opcode.isOneOf("CMPXCHG") && first.inMemory());
    Operand target = inOrder ? first : second;
    Operand source = inOrder ? second : first;
    int bits = sizeWith(target, opcode.isOneOf("SETcc") ? 8 : opcode.bits());
    if (!shifts && !opcode.isOneOf("MOVZX", "MOVSX")) {
      bits = sizeWith(source, bits);
    }
    if (bits == 0 && !intel) {
      throw error("this instruction needs a size suffix: b, w, l or q");
    } else if (bits == 64 && intel) {
      throw error("an operand of 64 bits needs X86_64");
    } else if (shifts && !source.isImmediate() && !source.equals(Operand.of(implicit('C', 8)))) {
      throw error("a shift is by a number or by CL");
    }
    requireKinds(opcode, target, source);
    noteUses(opcode, target, source);
    return new Sized(target, source, bits == 0 ? 32 : bits);
  }

  private void requireKinds(X86Opcode opcode, Operand target, Operand source) {
    boolean exchange = opcode.isOneOf("XCHG");
    if (target.inMemory() && source.inMemory()) {
      throw error("only one operand can be in memory");
    } else if (opcode.locked() && !target.inMemory() && !(exchange && source.inMemory())) {
      throw error("LOCK needs a destination in memory");
    } else if (opcode.isOneOf("CMP", "TEST") && target.isImmediate()) {
      throw error("the immediate of " + opcode.stem() + " must come " + (intel ? "last" : "first"));
    } else if (target.isImmediate() || (exchange && source.isImmediate())) {
      throw error("an immediate cannot be a destination");
    } else if (opcode.isOneOf("XADD", "CMPXCHG") && !source.isRegister()) {
      throw error("the source of " + opcode.whole() + " must be a register");
    } else if (opcode.isOneOf("BT", "BTS", "BTR", "BTC") && source.inMemory()) {
      throw error("the number of a bit cannot be in memory");
    } else if (opcode.isOneOf("LEA", "CMOVcc", "MOVZX", "MOVSX")
        && (!target.isRegister() || source.isImmediate())) {
      throw error(opcode.whole() + " needs a register as its destination, and no immediate");
    } else if (opcode.isOneOf("LEA") && !source.inMemory()) {
      throw error("the source of LEA must be an address");
    }
  }

  private void noteUses(X86Opcode opcode, Operand target, Operand source) {
    for (Operand operand : List.of(target, source)) {
      if (operand.inMemory() && operand.location() == 0 && !opcode.isOneOf("LEA")) {
        requirePointer(start, operand.registers());
      }
    }
    // The idiom that clears a register uses nothing of a pointer that it held.
    if (source.isRegister() && !(opcode.isOneOf("XOR", "SUB") && source.equals(target))) {
      scope.noteRead(start, source.registers().get(0));
      derivesFrom(opcode.isOneOf("MOV", "MOVSX") ? source.registers() : List.of());
    }
    if (target.isRegister() && !opcode.isOneOf("CMP", "TEST", "BT")) {
      sets(target.registers().get(0));
    }
    if (source.isRegister() && opcode.isOneOf("XCHG", "XADD")) {
      sets(source.registers().get(0));
    }
  }

  private int sizeWith(Operand operand, int bits) {
    if (bits != 0 && operand.bits() != 0 && bits != operand.bits()) {
      throw error("the sizes of the instruction and its registers differ");
    }
    return Math.max(bits, operand.bits());
  }

  Operand operand() {
    next();
    if (in.accept('$') || (intel && LitmusSyntax.seesNumber(in))) {
      long number = LitmusSyntax.literal(in);
      spell("$" + number);
      return Operand.immediate(number);
    }
    int bits = intel ? statedSize() : 0;
    if (bits == 0 && (intel ? in.peek() != '[' : in.accept('%'))) {
      MachineRegister register = scope.dialect.registerInCode(in);
      spell(spelling(register));
      return Operand.of(register);
    }
    return inMemory(bits);
  }

  /** Reads {@code BYTE PTR} or its like, if that comes next. */
  private int statedSize() {
    int before = in.offset();
    String word = LitmusSyntax.seesName(in) ? in.word("a size").toUpperCase(Locale.ROOT) : "";
    if (!POINTER_SIZES.contains(word)) {
      in.moveTo(before);
      return 0;
    } else if (!in.acceptWord("PTR")) {
      in.acceptWord("ptr");
    }
    return 8 << POINTER_SIZES.indexOf(word);
  }

  /**
   * {@code [base+index*2+4]}, {@code 4(base,index,2)} or {@code x+4(%rip)}. As in herd7, the base
   * may be a location, and a register needs no {@code %} here.
   */
  private Operand inMemory(int bits) {
    long offset = LitmusSyntax.seesNumber(in) ? LitmusSyntax.literal(in) : 0;
    if (!intel && (in.accept('+') || LitmusSyntax.seesName(in))) {
      return besideTheCode(offset);
    }
    char closing = in.peek() == '[' ? ']' : ')';
    if (!in.accept('(') && !in.accept('[')) {
      throw in.expected("an operand such as $1, %rax or (x)");
    }
    MachineRegister base = null;
    long location = 0;
    String name = "";
    if (seesAddressRegister()) {
      base = addressRegister();
      name = spelling(base);
    } else if (intel || in.peek() != ',') {
      name = locationName();
      location = scope.memory.pointer();
    }
    boolean more = in.accept(intel ? '+' : ',');
    Index index = more && (!intel || seesAddressRegister()) ? index(base) : null;
    if (intel && ((index == null ? more : in.accept('+')) || in.peek() == '-')) {
      offset = LitmusSyntax.literal(in);
    }
    in.expect(closing);
    if (index != null) {
      name += ", " + spelling(index.register()) + "," + index.scale();
    }
    String shown = offset == 0 ? "" : String.valueOf(offset);
    spell(intel ? "[" + name + (offset > 0 ? "+" : "") + shown + "]" : shown + "(" + name + ")");
    return new Operand(true, base, index, location, offset, bits);
  }

  /** A compiler's way to name a global variable. */
  private Operand besideTheCode(long before) {
    String name = locationName();
    long location = scope.memory.pointer();
    long offset = before + (in.accept('+') ? LitmusSyntax.literal(in) : 0);
    in.expect("(%rip)");
    spell((offset == 0 ? "" : String.valueOf(offset)) + "(" + name + ")");
    return new Operand(true, null, null, location, offset, 0);
  }

  private Index index(@Nullable MachineRegister base) {
    MachineRegister register = addressRegister();
    long scale = in.accept(intel ? '*' : ',') ? LitmusSyntax.number(in) : 1;
    if (scale != 1 && scale != 2 && scale != 4 && scale != 8) {
      throw error("the scale of an index must be 1, 2, 4 or 8");
    } else if (base != null && base.bits() != register.bits()) {
      throw error("the sizes of the base and the index differ");
    }
    return new Index(register, scale);
  }

  private String locationName() {
    int before = in.offset();
    String name = LitmusSyntax.name(in, "a location or a register");
    in.moveTo(before);
    return name;
  }

  /** A name such as {@code al} is that of a location here, since no address is so small. */
  private boolean seesAddressRegister() {
    MachineRegister named =
        LitmusSyntax.seesName(in) ? scope.dialect.register(locationName()) : null;
    return (!intel && in.peek() == '%') || (named != null && named.bits() >= 32);
  }

  private MachineRegister addressRegister() {
    in.accept('%');
    MachineRegister register = scope.dialect.registerInCode(in);
    if (register.bits() < 32) {
      throw error("an address cannot come from " + spelling(register));
    }
    return register;
  }

  private String spelling(MachineRegister register) {
    return intel ? register.spelling() : "%" + register.spelling();
  }
}
