package org.tracecert.formats.litmus;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.text.TextScanner;

/** The architectures that a test's first word may name, with their registers and instructions. */
enum Dialect {
  AARCH64("AArch64", "armv8", armRegisters()),
  X86("X86", "tso", x86Registers()),
  X86_64("X86_64", "tso", amd64Registers()),
  RISCV("RISCV", "riscv", riscvRegisters()),
  PPC("PPC", "power", powerRegisters()),
  /** Its registers are local variables, and may have any name. */
  C("C", "sc", Map.of());

  /** The first word of its tests. */
  final String word;

  /** The name of its own built-in model. */
  final String defaultModel;

  /** By each spelling, in capitals. It is never changed. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final Map<String, MachineRegister> registers;

  Dialect(String word, String defaultModel, Map<String, MachineRegister> registers) {
    this.word = word;
    this.defaultModel = defaultModel;
    this.registers = registers;
  }

  /** Reads the instruction that comes next. */
  SourceInstruction instruction(TextScanner in, ThreadScope scope) {
    return switch (this) {
      case AARCH64 -> new ArmInstructions(new ArmOperands(in, scope)).read();
      case X86, X86_64 -> new X86Instructions(new X86Operands(in, scope)).read();
      case RISCV -> new RiscvInstructions(new RiscvOperands(in, scope)).read();
      case PPC -> new PowerInstructions(new PowerOperands(in, scope)).read();
      case C -> throw new IllegalStateException("C has statements, and no instructions");
    };
  }

  /** The register with this spelling, in any case. */
  @Nullable MachineRegister register(String spelling) {
    return this == C
        ? new MachineRegister(spelling, spelling, 0, 32, false)
        : registers.get(spelling.toUpperCase(Locale.ROOT));
  }

  /** Reads a register's name outside the code, where no part is smaller than 32 bits. */
  MachineRegister register(TextScanner in) {
    int start = in.offset();
    MachineRegister register = registerInCode(in);
    if (register.bits() < 32) {
      throw in.error(start, "outside the code, name all of " + register.name());
    }
    return register;
  }

  /** Reads a register's name. */
  MachineRegister registerInCode(TextScanner in) {
    int start = in.offset();
    String spelling = LitmusSyntax.name(in, "a register");
    MachineRegister register = register(spelling);
    if (register == null) {
      String what = "the register " + StringUtils.abbreviate(spelling, 30);
      boolean vector = (this == AARCH64 || isX86()) && ExcludedFeature.isVectorRegister(spelling);
      throw in.error(
          start, vector ? ExcludedFeature.VECTORS.refusal(what) : what + " is not supported");
    }
    return register;
  }

  /** Whether this spelling means less than all of its register. */
  boolean isPart(MachineRegister register) {
    return register.bits() < (this == X86 || this == C ? 32 : 64);
  }

  boolean isX86() {
    return this == X86 || this == X86_64;
  }

  private static Map<String, MachineRegister> armRegisters() {
    Map<String, MachineRegister> registers = new HashMap<>();
    for (int n = 0; n <= 31; n++) {
      String suffix = n == 31 ? "ZR" : String.valueOf(n);
      add(registers, new MachineRegister("X" + suffix, "X" + suffix, n, 64, n == 31));
      add(registers, new MachineRegister("X" + suffix, "W" + suffix, n, 32, n == 31));
    }
    add(registers, new MachineRegister("SP", "SP", 32, 64, false));
    registers.put("FP", registers.get("X29"));
    registers.put("LR", registers.get("X30"));
    return registers;
  }

  private static List<String> x86Stems() {
    return List.of("ax", "bx", "cx", "dx", "si", "di", "bp", "sp");
  }

  private static Map<String, MachineRegister> x86Registers() {
    Map<String, MachineRegister> registers = new HashMap<>();
    for (String stem : x86Stems()) {
      String name = "E" + stem.toUpperCase(Locale.ROOT);
      add(registers, new MachineRegister(name, name, x86Stems().indexOf(stem), 32, false));
      addSmallParts(registers, name, x86Stems().indexOf(stem), false);
    }
    return registers;
  }

  private static Map<String, MachineRegister> amd64Registers() {
    Map<String, MachineRegister> registers = new HashMap<>();
    for (int n = 0; n < 16; n++) {
      String name = "r" + (n < 8 ? x86Stems().get(n) : String.valueOf(n));
      String half = n < 8 ? "e" + x86Stems().get(n) : name + "d";
      add(registers, new MachineRegister(name, name, n, 64, false));
      add(registers, new MachineRegister(name, half, n, 32, false));
      addSmallParts(registers, name, n, true);
    }
    return registers;
  }

  /** The parts such as {@code ax}, {@code al} and {@code ah}. */
  private static void addSmallParts(
      Map<String, MachineRegister> registers, String name, int n, boolean amd64) {
    String word = n < 8 ? name.substring(1) : name + "w";
    add(registers, new MachineRegister(name, word, n, 16, false));
    if (n < 4) {
      add(registers, new MachineRegister(name, word.charAt(0) + (amd64 ? "l" : "L"), n, 8, false));
      add(
          registers,
          new MachineRegister(name, word.charAt(0) + (amd64 ? "h" : "H"), n, 8, false, 8));
    } else if (amd64) {
      add(registers, new MachineRegister(name, n < 8 ? word + "l" : name + "b", n, 8, false));
    }
  }

  private static Map<String, MachineRegister> riscvRegisters() {
    String[] abiNames =
        StringUtils.split(
            "ZERO RA SP GP TP T0 T1 T2 S0 S1 A0 A1 A2 A3 A4 A5 A6 A7"
                + " S2 S3 S4 S5 S6 S7 S8 S9 S10 S11 T3 T4 T5 T6");
    Map<String, MachineRegister> registers = new HashMap<>();
    for (int n = 0; n < 32; n++) {
      add(registers, new MachineRegister("x" + n, "x" + n, n, 64, n == 0));
      registers.put(abiNames[n], registers.get("X" + n));
    }
    registers.put("FP", registers.get("S0"));
    return registers;
  }

  private static Map<String, MachineRegister> powerRegisters() {
    Map<String, MachineRegister> registers = new HashMap<>();
    for (int n = 0; n < 32; n++) {
      add(registers, new MachineRegister("r" + n, "r" + n, n, 64, false));
    }
    return registers;
  }

  private static void add(Map<String, MachineRegister> registers, MachineRegister register) {
    registers.put(register.spelling().toUpperCase(Locale.ROOT), register);
  }
}
