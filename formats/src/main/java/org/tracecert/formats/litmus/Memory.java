package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.formats.lowering.SourceProgram.Variable;
import org.tracecert.formats.text.Misspellings;
import org.tracecert.formats.text.TextScanner;

/** A test's variables, which get their addresses in the order in which they are first named. */
final class Memory {

  /** Addresses fit in 31 bits, lie far apart, and look like no number that a test would use. */
  private static final long BASE = 0x5A0C_3000L;

  private static final long STRIDE = 1 << 20;
  private static final int MAX_VARIABLES = 256;
  private static final int MAX_ELEMENTS = 1024;
  private static final int STACK_WORDS = 12;
  private static final Set<String> CONSTANTS = Set.of("NULL", "nullptr", "true", "false");

  /** Numbers less than this far above a variable's address are printed as pointers into it. */
  static final int EXTENT = 4096;

  /** A label whose address the test takes, such as {@code P1:L}. */
  private record CodeLabel(int offset, int thread, String name, long address) {}

  private final TextScanner in;

  /** Each variable is an int that starts at 0, until it is declared. */
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  private final Map<String, Place.Type> types = new HashMap<>();
  private final Map<String, CodeLabel> codeLabels = new LinkedHashMap<>();
  private final Map<Integer, Map<String, Long>> stackPointers = new HashMap<>();

  /** The variables whose address the initial state or the code takes. */
  private final Set<String> reachable = new LinkedHashSet<>();

  Memory(TextScanner in) {
    this.in = in;
  }

  static boolean isAddress(long number) {
    return number >= BASE
        && number < BASE + MAX_VARIABLES * STRIDE
        && (number - BASE) % STRIDE < EXTENT;
  }

  /** Reads a variable's name. */
  Variable variable() {
    int start = in.offset();
    String name = LitmusSyntax.name(in, "a location");
    if (in.peek() == '(' && !in.sees("(%rip)")) {
      throw in.error(start, ExcludedFeature.refusalOfFunction(name));
    }
    if (CONSTANTS.contains(name)) {
      throw in.error(start, name + " would be the name of a variable here: write a number");
    }
    String reserved = reservedMeaning(name);
    if (reserved != null) {
      throw in.error(start, name + " is herd7's name for " + reserved + ", which is not supported");
    }
    if (!variables.containsKey(name)) {
      variables.put(name, new Variable(name, nextAddress(start), false, 4, List.of(0L)));
    }
    return Objects.requireNonNull(variables.get(name));
  }

  private static @Nullable String reservedMeaning(String name) {
    if (name.startsWith("pte_")) {
      return "a page-table entry";
    } else if (name.startsWith("phy_")) {
      return "a physical address";
    } else if (name.endsWith(".atag") || name.endsWith(".ctag")) {
      return "a memory tag";
    }
    return name.equals("NOP") || name.equals("nop") ? "an instruction as data" : null;
  }

  private long nextAddress(int at) {
    int used = variables.size() + codeLabels.size();
    if (used == MAX_VARIABLES) {
      throw in.error(at, "the test passes the limit of " + MAX_VARIABLES + " variables");
    }
    return BASE + used * STRIDE;
  }

  /**
   * Gives a thread an array of its own as a stack, which the test cannot name. On x86, the register
   * points to its last word, where a return address would be.
   */
  void giveStack(int at, int thread, String register) {
    if (!stackPointers.containsKey(thread)) {
      String name = "stack@P" + thread;
      long address = nextAddress(at);
      variables.put(
          name,
          new Variable(name, address, true, Long.BYTES, Collections.nCopies(STACK_WORDS, 0L)));
      long words = register.equals("rsp") ? STACK_WORDS - 1 : STACK_WORDS;
      stackPointers.put(thread, Map.of(register, address + words * Long.BYTES));
    }
  }

  /** The first value of a thread's stack pointer, if it has been given a stack. */
  Map<String, Long> stackPointer(int thread) {
    return stackPointers.getOrDefault(thread, Map.of());
  }

  /** Reads a variable's name, and gives its address to the threads. */
  long pointer() {
    Variable variable = variable();
    reachable.add(variable.name());
    return variable.address();
  }

  /** Whether a thread can come by this variable's address. */
  boolean isReachable(String variable) {
    return reachable.contains(variable);
  }

  /** A reachable variable whose name this may be a misspelling of. */
  Optional<String> reachableLike(String name) {
    return new Misspellings(reachable).like(name);
  }

  /** The warning about a variable that is not reachable. */
  String unreachable(String name) {
    return "no thread has the address of " + name + new Misspellings(reachable).hint(name);
  }

  /** Reads a first value: a number, a pointer, or the address of a label. */
  long initialValue() {
    if (LitmusSyntax.seesPrefix(in)) {
      return codeLabel();
    } else if (in.peek() == '(') {
      throw in.error(in.offset(), ExcludedFeature.PAGE_TABLES.refusal("a value in parentheses"));
    } else if (LitmusSyntax.seesNumber(in)) {
      return LitmusSyntax.literal(in);
    }
    in.accept('&');
    return pointer();
  }

  private long codeLabel() {
    int start = in.offset();
    if (!Character.isDigit(in.charAt(in.peek() == 'P' ? start + 1 : start))) {
      throw in.error(
          start,
          in.seesWord("instr")
              ? ExcludedFeature.SELF_MODIFYING_CODE.refusal("an instruction as a value")
              : ExcludedFeature.MEMORY_TAGS.refusal("a pointer with a colour"));
    }
    int thread = InitialState.thread(in);
    String name = in.word("a label");
    return codeLabels
        .computeIfAbsent(
            thread + ":" + name, key -> new CodeLabel(start, thread, name, nextAddress(start)))
        .address();
  }

  /** The addresses of those labels of a thread that the initial state names. */
  Map<String, Long> codeLabels(int thread) {
    Map<String, Long> addresses = new LinkedHashMap<>();
    for (CodeLabel label : codeLabels.values()) {
      if (label.thread() == thread) {
        addresses.put(label.name(), label.address());
      }
    }
    return addresses;
  }

  /** The addresses of all labels that the initial state names. */
  List<Long> codeAddresses() {
    return codeLabels.values().stream().map(CodeLabel::address).toList();
  }

  /** Refuses the address of a label that its thread lacks. */
  void requireCodeLabels(BiPredicate<Integer, String> exists) {
    for (CodeLabel label : codeLabels.values()) {
      if (!exists.test(label.thread(), label.name())) {
        throw in.error(
            label.offset(), "thread " + label.thread() + " has no label " + label.name());
      }
    }
  }

  void requireNoCodeLabel() {
    if (!codeLabels.isEmpty()) {
      int first = codeLabels.values().iterator().next().offset();
      throw in.error(first, "code labels are not supported as values here");
    }
  }

  /** Gives a scalar its type and its value. It holds only the bits that its type has. */
  void declare(Variable variable, Place.Type type, long initial) {
    define(variable, type, false, List.of(initial));
  }

  /** An array has one location per element, with a name such as {@code t[1]}. */
  void declareArray(int at, Variable variable, Place.Type type, long length, List<Long> initial) {
    int most = Math.min(MAX_ELEMENTS, EXTENT / (type.bits() / 8));
    if (length < 1 || length > most) {
      throw in.error(at, "an array of this type must have from 1 to " + most + " elements");
    } else if (!initial.isEmpty() && initial.size() != length) {
      throw in.error(
          at, variable.name() + " has " + length + " elements, but " + initial.size() + " values");
    }
    define(
        variable, type, true, initial.isEmpty() ? Collections.nCopies((int) length, 0L) : initial);
  }

  private void define(Variable variable, Place.Type type, boolean array, List<Long> initial) {
    List<Long> values = new ArrayList<>();
    for (long value : initial) {
      values.add(value & (-1L >>> (64 - type.bits())));
    }
    String name = variable.name();
    variables.put(name, new Variable(name, variable.address(), array, type.bits() / 8, values));
    types.put(name, type);
  }

  /** Whether the type has room for the number, be it read as signed or as unsigned. */
  static boolean fits(long number, Place.Type type) {
    long above = number >> (type.bits() - 1);
    return -1 <= above && above <= 1;
  }

  Place.Type typeOf(String variable) {
    return types.getOrDefault(variable, Place.Type.INT32);
  }

  List<Variable> variables() {
    return List.copyOf(variables.values());
  }
}
