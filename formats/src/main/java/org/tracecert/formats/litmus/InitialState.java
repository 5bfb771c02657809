package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.formats.litmus.Dialect.Reg;
import org.tracecert.formats.text.TextScanner;

/** The part of a test between braces: the types and first values of registers and variables. */
final class InitialState {

  /** The thread of a symbolic register such as {@code %x0}, which every thread may use. */
  private static final int ANY = -1;

  private record Setting(int offset, int thread, String register, Place.Type type, long value) {}

  private final TextScanner in;
  private final Dialect dialect;
  private final Memory memory;
  private final Map<String, Setting> settings = new LinkedHashMap<>();

  InitialState(TextScanner in, Dialect dialect, Memory memory) {
    this.in = in;
    this.dialect = dialect;
    this.memory = memory;
  }

  void read() {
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
    Place.Type type = readType();
    if (LitmusSyntax.seesPrefix(in) || in.peek() == '%') {
      readRegister(type);
    } else {
      readVariable(type);
    }
  }

  private void readRegister(Place.Type type) {
    int start = in.offset();
    int thread = LitmusSyntax.seesPrefix(in) ? thread(in) : ANY;
    boolean symbolic = (thread == ANY || dialect != Dialect.X86_64) && in.accept('%');
    Reg register =
        symbolic
            ? new Reg("%" + LitmusSyntax.name(in, "a name"), 0, 64)
            : dialect.stateRegister(in);
    if (symbolic && dialect != Dialect.AARCH64) {
      throw in.error(start, "symbolic registers are supported only for AArch64");
    }
    long value = dialect.isHalf(register) ? readValue() & 0xFFFF_FFFFL : readValue();
    Setting before =
        settings.put(
            thread + ":" + register.name(),
            new Setting(start, thread, register.name(), type, value));
    if (before != null && (before.value() != value || before.type() != type)) {
      throw in.error(start, register.name() + " is given two initial values");
    }
  }

  private void readVariable(Place.Type type) {
    int start = in.offset();
    boolean bracketed = in.accept('[');
    String name = memory.variable();
    if (bracketed) {
      in.expect(']');
    }
    if (in.accept('[')) {
      long length = LitmusSyntax.number(in);
      in.expect(']');
      memory.declareArray(start, name, type, length, readValues());
    } else {
      memory.declare(start, name, type, readValue());
    }
  }

  /** A type is a name that another name, a register or a star follows. It defaults to int. */
  private Place.Type readType() {
    int start = in.offset();
    String name =
        LitmusSyntax.seesName(in) && !LitmusSyntax.seesPrefix(in) ? in.word("a type") : "";
    if (in.accept('*')) {
      return named("intptr_t").orElseThrow();
    }
    Optional<Place.Type> type = named(name);
    if (type.isPresent() && in.peek() != '=') {
      return type.get();
    }
    if (!name.isEmpty() && (LitmusSyntax.seesName(in) || LitmusSyntax.seesPrefix(in))) {
      throw in.error(start, "the type " + name + " is not supported: use one of 32 or 64 bits");
    }
    in.moveTo(start);
    return Place.Type.INT32;
  }

  private Optional<Place.Type> named(String type) {
    boolean narrow = dialect == Dialect.X86;
    return Optional.ofNullable(
        switch (type) {
          case "int", "int32_t" -> Place.Type.INT32;
          case "unsigned", "uint32_t" -> Place.Type.UINT32;
          case "int64_t" -> Place.Type.INT64;
          case "uint64_t" -> Place.Type.UINT64;
          case "long", "intptr_t" -> narrow ? Place.Type.INT32 : Place.Type.INT64;
          case "uintptr_t" -> narrow ? Place.Type.UINT32 : Place.Type.UINT64;
          default -> null;
        });
  }

  private long readValue() {
    return in.accept('=') ? memory.value() : 0;
  }

  private List<Long> readValues() {
    List<Long> values = new ArrayList<>();
    if (in.accept('=')) {
      in.expect('{');
      do {
        values.add(memory.value());
      } while (in.accept(','));
      in.expect('}');
    }
    return values;
  }

  void requireThreads(int count) {
    for (Setting setting : settings.values()) {
      if (setting.thread() >= count) {
        throw in.error(setting.offset(), "there is no thread " + setting.thread());
      }
    }
  }

  Map<String, Long> registers(int thread) {
    Map<String, Long> registers = new TreeMap<>();
    for (Setting setting : settings.values()) {
      boolean applies = setting.thread() == thread || setting.thread() == ANY;
      if (applies && registers.put(setting.register(), setting.value()) != null) {
        throw in.error(setting.offset(), setting.register() + " is given two initial values");
      }
    }
    return registers;
  }

  Place.Type typeOf(int thread, String register) {
    Setting setting = settings.get(thread + ":" + register);
    return setting == null ? Place.Type.INT32 : setting.type();
  }
}
