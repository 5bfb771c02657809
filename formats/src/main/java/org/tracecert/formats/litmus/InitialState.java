package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.formats.Input;
import org.tracecert.formats.lowering.SourceProgram.Variable;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;

/** The part of a test between braces: the types and first values of registers and variables. */
final class InitialState {

  /** The thread of a symbolic register such as {@code %x0}, which every thread may use. */
  private static final int ANY = TestHash.SHARED_REGISTER;

  /** In a C test, all of these are {@code int}. */
  private static final List<String> C_TYPES =
      List.of("int long int32_t int64_t intptr_t atomic_int atomic_t spinlock_t mtx_t".split(" "));

  /**
   * What the test says of a register or a scalar. One item may give its type, and another its
   * value.
   *
   * @param thread the register's thread, {@link #ANY}, or {@link TestHash#VARIABLE}
   */
  private record Setting(
      int offset, int thread, String name, Place.@Nullable Type declared, @Nullable Long given) {

    Place.Type type() {
      return declared == null ? Place.Type.INT32 : declared;
    }

    long value() {
      return given == null ? 0 : given;
    }
  }

  private final Input input;
  private final TextScanner in;
  private final Dialect dialect;
  private final Memory memory;
  private final TestHash hash;
  private final Map<String, Setting> registers = new LinkedHashMap<>();
  private final Map<String, Setting> variables = new LinkedHashMap<>();

  /** Reads the part. */
  InitialState(Input input, TextScanner in, Dialect dialect, Memory memory, TestHash hash) {
    this.input = input;
    this.in = in;
    this.dialect = dialect;
    this.memory = memory;
    this.hash = hash;
    in.expect('{');
    while (!in.accept('}')) {
      if (!in.accept(';')) {
        readItem();
        if (in.peek() != '}') {
          in.expect(';');
        }
      }
    }
    in.accept(';');
  }

  /** Reads {@code 0:} or {@code P0:}. */
  static int thread(TextScanner in) {
    int start = in.offset();
    in.accept('P');
    long thread = LitmusSyntax.number(in);
    if (thread < 0 || thread > Short.MAX_VALUE) {
      throw in.error(start, "there is no thread " + thread);
    }
    in.expect(':');
    return (int) thread;
  }

  private void readItem() {
    String qualifier = dialect == Dialect.C && in.acceptWord("_Atomic") ? "_Atomic " : "";
    int start = in.offset();
    String word =
        LitmusSyntax.seesName(in) && !LitmusSyntax.seesPrefix(in) ? in.word("a type") : "";
    // A type is a name that another name, a register or a star follows.
    boolean pointer = in.accept('*');
    Place.Type type = pointer ? named("intptr_t") : in.peek() == '=' ? null : named(word);
    if (type == null) {
      if (!word.isEmpty() && (LitmusSyntax.seesName(in) || LitmusSyntax.seesPrefix(in))) {
        throw in.error(start, unsupportedType(word));
      }
      in.moveTo(start);
    }
    String spelling =
        qualifier + (type == null || word.isEmpty() ? "" : word + " ") + (pointer ? "*" : "");
    if (LitmusSyntax.seesPrefix(in) || in.peek() == '%') {
      readRegister(type, spelling);
    } else {
      readVariable(type, spelling);
    }
  }

  private String unsupportedType(String type) {
    if (dialect == Dialect.C) {
      return "the type " + type + " is not supported in a C test: use int";
    }
    return ExcludedFeature.ofType(type)
        .map(feature -> feature.refusal("the type " + type))
        .orElse("the type " + type + " is not supported: use one from int8_t to uint64_t");
  }

  private Place.@Nullable Type named(String type) {
    if (dialect == Dialect.C) {
      return C_TYPES.contains(type) ? Place.Type.INT32 : null;
    }
    boolean narrow = dialect == Dialect.X86;
    return switch (type) {
      case "int8_t" -> Place.Type.INT8;
      case "uint8_t" -> Place.Type.UINT8;
      case "short", "int16_t" -> Place.Type.INT16;
      case "uint16_t" -> Place.Type.UINT16;
      case "int", "int32_t" -> Place.Type.INT32;
      case "unsigned", "uint32_t" -> Place.Type.UINT32;
      case "int64_t" -> Place.Type.INT64;
      case "uint64_t" -> Place.Type.UINT64;
      case "long", "intptr_t" -> narrow ? Place.Type.INT32 : Place.Type.INT64;
      case "uintptr_t" -> narrow ? Place.Type.UINT32 : Place.Type.UINT64;
      default -> null;
    };
  }

  private void readRegister(Place.@Nullable Type type, String typeSpelling) {
    int start = in.offset();
    int thread = LitmusSyntax.seesPrefix(in) ? thread(in) : ANY;
    boolean symbolic = in.accept('%') && (thread == ANY || dialect != Dialect.X86_64);
    if (symbolic && dialect.isX86()) {
      throw in.error(start, "symbolic registers are not supported for x86");
    }
    int nameStart = in.offset();
    MachineRegister register =
        symbolic
            ? MachineRegister.symbolic("", LitmusSyntax.name(in, "a name"), 64)
            : dialect.register(in);
    Long value = readValue(typeSpelling, new TestHash.Name(thread, since(nameStart), -1));
    if (value != null && register.zero() && value != 0) {
      throw in.error(start, register.name() + " is always 0");
    } else if (value != null && dialect == Dialect.C) {
      value = fitted(start, value, Place.Type.INT32) & 0xFFFF_FFFFL;
    } else if (value != null && dialect.isPart(register)) {
      if (Memory.isAddress(value)) {
        input.warnAt(start, register.spelling() + " has room for only half a pointer");
      }
      value &= -1L >>> (64 - register.bits());
    }
    Setting setting = new Setting(start, thread, register.name(), type, value);
    registers.merge(thread + ":" + register.name(), setting, this::merged);
  }

  private void readVariable(Place.@Nullable Type type, String typeSpelling) {
    int start = in.offset();
    boolean bracketed = in.accept('[');
    Variable variable = memory.variable();
    if (bracketed) {
      in.expect(']');
    }
    String name = variable.name();
    TestHash.Name hashed = new TestHash.Name(TestHash.VARIABLE, name, -1);
    if (variable.array() || (in.peek() == '[' && variables.containsKey(name))) {
      throw in.error(start, name + " is given two initial values");
    } else if (dialect == Dialect.C && in.peek() == '[') {
      throw in.error(start, "arrays are not supported in a C test");
    } else if (in.accept('[')) {
      long length = LitmusSyntax.number(in);
      in.expect(']');
      hash.declare(typeSpelling, hashed, "[" + length + "]");
      Place.Type element = type == null ? Place.Type.INT32 : type;
      memory.declareArray(start, variable, element, length, readValues(element));
    } else {
      Long value = readValue(typeSpelling, hashed);
      Setting setting =
          variables.merge(
              name, new Setting(start, TestHash.VARIABLE, name, type, value), this::merged);
      memory.declare(variable, setting.type(), fitted(start, setting.value(), setting.type()));
    }
  }

  /** A register's item may be repeated. Otherwise one must give the type, and one the value. */
  private Setting merged(Setting first, Setting second) {
    Setting typed = first.given() == null ? first : second;
    Setting valued = first.given() == null ? second : first;
    if (typed.given() == null && typed.declared() != null && valued.declared() == null) {
      return new Setting(
          valued.offset(), first.thread(), first.name(), typed.declared(), valued.given());
    } else if (first.thread() == TestHash.VARIABLE
        || first.value() != second.value()
        || first.type() != second.type()) {
      throw in.error(second.offset(), second.name() + " is given two initial values");
    }
    return second;
  }

  private @Nullable Long readValue(String typeSpelling, TestHash.Name name) {
    if (!in.accept('=')) {
      hash.declare(typeSpelling, name, "=0");
      return null;
    }
    boolean wrapped = dialect == Dialect.C && in.acceptWord("ATOMIC_INIT");
    if (wrapped) {
      in.expect('(');
    }
    int start = in.offset();
    long value = memory.initialValue();
    hash.declare(typeSpelling, name, "=" + StringUtils.stripStart(since(start), "& "));
    if (wrapped) {
      in.expect(')');
    }
    return value;
  }

  private List<Long> readValues(Place.Type type) {
    List<Long> values = new ArrayList<>();
    if (in.accept('=')) {
      in.expect('{');
      do {
        values.add(fitted(in.offset(), memory.initialValue(), type));
      } while (in.accept(','));
      in.expect('}');
    }
    return values;
  }

  private long fitted(int at, long value, Place.Type type) {
    if (!Memory.fits(value, type)) {
      input.warnAt(at, "this variable has " + type.bits() + " bits, so its value is cut");
    }
    return value;
  }

  private String since(int offset) {
    return input.text().substring(offset, in.previousEnd());
  }

  /** Gives a C function's parameter its first value. */
  void pass(int thread, Token parameter, long address) {
    Setting setting = new Setting(parameter.offset(), thread, parameter.text(), null, address);
    registers.merge(thread + ":" + parameter.text(), setting, this::merged);
  }

  void requireThreads(int count) {
    for (Setting setting : registers.values()) {
      if (setting.thread() >= count && setting.thread() != ANY) {
        throw in.error(setting.offset(), "there is no thread " + setting.thread());
      } else if (setting.thread() != ANY && registers.containsKey(ANY + ":" + setting.name())) {
        throw in.error(setting.offset(), setting.name() + " is given two initial values");
      }
    }
  }

  /** Warns of a declaration that no thread can reach, if it looks meant for another place. */
  void warnOfUnreachableValues() {
    for (Setting setting : variables.values()) {
      String name = setting.name();
      if (!memory.isReachable(name)
          && memory
              .reachableLike(name)
              .filter(meant -> !variables.containsKey(meant))
              .isPresent()) {
        input.warnAt(setting.offset(), memory.unreachable(name));
      } else if (!memory.isReachable(name)
          && dialect != Dialect.C
          && dialect.register(name) != null) {
        input.warnAt(setting.offset(), "this is a variable; a register is named as 0:" + name);
      }
    }
  }

  Map<String, Long> registers(int thread) {
    Map<String, Long> values = new TreeMap<>();
    for (Setting setting : registers.values()) {
      if (setting.thread() == thread || setting.thread() == ANY) {
        values.put(setting.name(), setting.value());
      }
    }
    return values;
  }

  /** Whether the test gives the register a value, and not just a type. */
  boolean sets(int thread, String register) {
    Setting setting = registers.get(thread + ":" + register);
    return setting != null && setting.given() != null;
  }

  Place.Type typeOf(int thread, String register) {
    Setting setting = registers.get(thread + ":" + register);
    return setting == null ? Place.Type.INT32 : setting.type();
  }
}
