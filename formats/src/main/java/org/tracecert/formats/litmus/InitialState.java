package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.Place;

/** The part of a test between braces: the types and first values of registers and variables. */
final class InitialState {

  private static final Map<String, Place.Type> TYPES =
      Map.of(
          "int", Place.Type.INT32,
          "int32_t", Place.Type.INT32,
          "unsigned", Place.Type.UINT32,
          "uint32_t", Place.Type.UINT32,
          "long", Place.Type.INT64,
          "int64_t", Place.Type.INT64,
          "intptr_t", Place.Type.INT64,
          "uint64_t", Place.Type.UINT64,
          "uintptr_t", Place.Type.UINT64);

  /** The thread of a symbolic register such as {@code %x0}, which every thread may use. */
  private static final int ANY = -1;

  private record Setting(int offset, int thread, String register, Place.Type type, long value) {}

  private final Cursor in;
  private final Dialect dialect;
  private final Memory memory;
  private final Map<String, Setting> settings = new LinkedHashMap<>();

  InitialState(Cursor in, Dialect dialect, Memory memory) {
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
  static int thread(Cursor in) {
    int start = in.offset();
    in.accept('P');
    long thread = in.number();
    if (thread < 0 || thread > Short.MAX_VALUE) {
      throw in.error(start, "there is no thread " + thread);
    }
    in.expect(':');
    return (int) thread;
  }

  private void readItem() {
    Place.Type type = readType();
    int start = in.offset();
    if (in.seesPrefix() || in.peek() == '%') {
      int thread = in.seesPrefix() ? thread(in) : ANY;
      boolean symbolic = (thread == ANY || dialect != Dialect.X86_64) && in.accept('%');
      String register = symbolic ? "%" + in.name("a name") : dialect.stateRegister(in).name();
      if (symbolic && dialect != Dialect.AARCH64) {
        throw in.error(start, "symbolic registers are supported only for AArch64");
      }
      Setting setting = new Setting(start, thread, register, type, readValue());
      Setting before = settings.put(thread + ":" + register, setting);
      if (before != null && (before.value() != setting.value() || before.type() != type)) {
        throw in.error(start, register + " is given two initial values");
      }
      return;
    }
    boolean bracketed = in.accept('[');
    String name = memory.variable();
    if (bracketed) {
      in.expect(']');
    }
    if (in.accept('[')) {
      long length = in.number();
      in.expect(']');
      memory.declareArray(start, name, type, length, readValues());
    } else {
      memory.declare(start, name, type, readValue());
    }
  }

  /** A type is a name that another name, a register or a star follows. It defaults to int. */
  private Place.Type readType() {
    int start = in.offset();
    String name = in.seesName() && !in.seesPrefix() ? in.word("a type") : "";
    if (in.accept('*')) {
      return dialect == Dialect.X86 ? Place.Type.INT32 : Place.Type.INT64;
    }
    Place.Type type = TYPES.get(name);
    if (type != null && in.peek() != '=') {
      return type;
    }
    if (!name.isEmpty() && (in.seesName() || in.seesPrefix())) {
      throw in.error(start, "the type " + name + " is not supported: use one of 32 or 64 bits");
    }
    in.moveTo(start);
    return Place.Type.INT32;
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
      if (setting.thread() == thread || setting.thread() == ANY) {
        registers.put(setting.register(), setting.value());
      }
    }
    return registers;
  }

  Place.Type typeOf(int thread, String register) {
    Setting setting = settings.get(thread + ":" + register);
    return setting == null ? Place.Type.INT32 : setting.type();
  }
}
