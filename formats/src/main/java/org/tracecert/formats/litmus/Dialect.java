package org.tracecert.formats.litmus;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.formats.text.TextScanner;

/** The architectures that a test's first word may name, with their registers. */
enum Dialect {
  AARCH64(Architecture.AARCH64, Model.ARMV8),
  X86(Architecture.X86, Model.TSO),
  X86_64(Architecture.X86, Model.TSO);

  /**
   * A register as the code names it.
   *
   * @param name the whole register, as a log spells it
   * @param rank its place in a log's order
   * @param bits how much of it this spelling means
   */
  record Reg(String name, int rank, int bits) {}

  private static final List<String> X86_STEMS =
      List.of("AX", "BX", "CX", "DX", "SI", "DI", "BP", "SP");

  private static final Map<Dialect, Map<String, Reg>> REGISTERS =
      Map.of(AARCH64, armRegisters(), X86, x86Registers(), X86_64, amd64Registers());

  final Architecture architecture;
  final Model defaultModel;

  Dialect(Architecture architecture, Model defaultModel) {
    this.architecture = architecture;
    this.defaultModel = defaultModel;
  }

  /** The register with this spelling, in any case. */
  @Nullable Reg register(String spelling) {
    return Objects.requireNonNull(REGISTERS.get(this)).get(spelling.toUpperCase(Locale.ROOT));
  }

  /** Whether this spelling means only the low half of its register. */
  boolean isHalf(Reg register) {
    return this != X86 && register.bits() == 32;
  }

  /** Reads a register outside the code, where {@code X86_64} may leave its {@code %} out. */
  Reg stateRegister(TextScanner in) {
    if (this == X86_64) {
      in.accept('%');
    }
    return register(in);
  }

  /** Reads a register's name. */
  Reg register(TextScanner in) {
    int start = in.offset();
    String spelling = LitmusSyntax.name(in, "a register");
    Reg register = register(spelling);
    if (register == null) {
      throw in.error(start, "the register " + spelling + " is not supported");
    }
    return register;
  }

  private static Map<String, Reg> armRegisters() {
    Map<String, Reg> registers = new HashMap<>();
    for (int n = 0; n <= 30; n++) {
      registers.put("X" + n, new Reg("X" + n, n, 64));
      registers.put("W" + n, new Reg("X" + n, n, 32));
    }
    registers.put("LR", new Reg("X30", 30, 64));
    return registers;
  }

  private static Map<String, Reg> x86Registers() {
    Map<String, Reg> registers = new HashMap<>();
    for (String stem : X86_STEMS) {
      registers.put("E" + stem, new Reg("E" + stem, X86_STEMS.indexOf(stem), 32));
    }
    return registers;
  }

  private static Map<String, Reg> amd64Registers() {
    Map<String, Reg> registers = new HashMap<>();
    for (int n = 0; n < 16; n++) {
      String whole = "R" + (n < 8 ? X86_STEMS.get(n) : String.valueOf(n));
      String name = whole.toLowerCase(Locale.ROOT);
      registers.put(whole, new Reg(name, n, 64));
      registers.put(n < 8 ? "E" + X86_STEMS.get(n) : whole + "D", new Reg(name, n, 32));
    }
    return registers;
  }
}
