package org.tracecert.cli.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small random C tests, written in the primitives themselves so that they need no macros. */
final class RandomCCode {
  static final List<String> TAGS = List.of("once", "acquire", "release", "mb", "noreturn");

  private static final String PARAMETERS = "(int *x, int *y, int **p, spinlock_t *l)";

  private final Random random;
  private final boolean linux;

  /** Whether the result of an atomic operation may be stored in the same statement. */
  private final boolean storesAtomics;

  /** How many more accesses and other calls the current thread may have. */
  private int left;

  private RandomCCode(long seed, boolean linux, boolean storesAtomics) {
    this.storesAtomics = storesAtomics;
    this.random = new Random(seed);
    this.linux = linux;
  }

  /** One thread does much, and the other gives it something to read. */
  static String linux(long seed, boolean storesAtomics) {
    return new RandomCCode(seed, true, storesAtomics).test(seed, 5, 1);
  }

  static String c11(long seed) {
    return new RandomCCode(seed, false, true).test(seed, 3, 2);
  }

  private String test(long seed, int... sizes) {
    StringBuilder text = new StringBuilder("C random" + seed + "\n{ int *p = &x; y = 1; }\n");
    for (int thread = 0; thread < sizes.length; thread++) {
      left = sizes[thread];
      text.append("P").append(thread).append(PARAMETERS).append(" {\n  int *q = y;\n");
      while (left > 0) {
        text.append("  ").append(statement(2)).append('\n');
      }
      text.append("}\n");
    }
    return text + "locations [0:r1; 0:q; 1:r0; y]\nexists (0:r0=1 \\/ x=2)\n";
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 10)) {
      case 0, 1, 2 -> assignment();
      case 3, 4, 5 -> effect();
      case 6 -> counted(linux ? "q = __load{once}(*p);" : "q = *p;");
      case 7 -> "if (%s) { %s %s }".formatted(value(1), statement(depth - 1), statement(0));
      case 8 -> "if (%s) { %s } else %s".formatted(value(1), statement(depth - 1), statement(0));
      default -> "if (%s) r1 = %s;".formatted(value(1), simple());
    };
  }

  /** herd7 may take the operand of an exchange from the variable that gets its result. */
  private String assignment() {
    String value = value(2);
    String target = variable();
    boolean exchanges = value.contains("xchg") || value.contains("unless");
    return target + " = " + (exchanges ? value.replace(target, "1") : value) + ";";
  }

  private String effect() {
    left--;
    String address = address();
    if (!linux) {
      return switch (random.nextInt(4)) {
        case 0 -> "*%s = %s;".formatted(address, value(1));
        case 1 -> "atomic_thread_fence(%s);".formatted(order());
        default -> "atomic_store_explicit(%s, %s, %s);".formatted(address, value(1), order());
      };
    }
    return switch (random.nextInt(8)) {
      case 0 -> "*%s = %s;".formatted(address, stored());
      case 1 -> "__fence{%s};".formatted(tag());
      case 2 -> pick("__lock(l);", "__unlock(l);", "__lock(q);", "__unlock(q);");
      case 3 -> "__atomic_op{%s}(%s, %s, %s);".formatted(tag(), address, operator(), operand());
      case 4 -> "__store{%s}(*p, %s);".formatted(tag(), address);
      default -> "__store{%s}(*%s, %s);".formatted(tag(), address, stored());
    };
  }

  /** herd7 takes it for an address dependency if a lock's test is stored directly. */
  private String stored() {
    String value = storesAtomics ? value(1) : operand();
    return value.contains("lock") ? simple() : value;
  }

  private String value(int depth) {
    int kind = random.nextInt(left <= 0 ? 2 : 8);
    if (kind == 0 || (kind < 3 && depth == 0)) {
      return simple();
    } else if (kind < 3) {
      String operator = pick("+", "-", "*", "&", "|", "^", "==", "!=", "<", ">=");
      return "(%s %s %s)".formatted(value(depth - 1), operator, value(depth - 1));
    }
    return kind < 6 ? load() : counted(linux ? linuxAtomic() : c11Atomic());
  }

  private String load() {
    String marked =
        linux
            ? "__load{%s}(*%s)".formatted(tag(), address())
            : "atomic_load_explicit(%s, %s)".formatted(address(), order());
    return counted(random.nextInt(4) == 0 ? "*" + address() : marked);
  }

  private String linuxAtomic() {
    String start = "{%s}(%s, ".formatted(tag(), address());
    return switch (random.nextInt(7)) {
      case 0 -> "__xchg" + start + operand() + ")";
      case 1, 2 -> "__cmpxchg" + start + operand() + ", " + operand() + ")";
      case 3 -> "__atomic_op_return" + start + operator() + ", " + operand() + ")";
      case 4 -> "__atomic_fetch_op" + start + operator() + ", " + operand() + ")";
      case 5 -> "__atomic_add_unless" + start + operand() + ", " + operand() + ")";
      default -> pick("__trylock(l)", "__islocked(l)", "__trylock(q)");
    };
  }

  private String c11Atomic() {
    if (random.nextBoolean()) {
      String name =
          pick("exchange", "fetch_add", "fetch_sub", "fetch_or", "fetch_xor", "fetch_and");
      return "atomic_%s_explicit(%s, %s, %s)".formatted(name, address(), operand(), order());
    }
    return "atomic_compare_exchange_%s_explicit(x, y, %s, %s, %s)"
        .formatted(pick("weak", "strong"), operand(), order(), order());
  }

  private String operand() {
    return random.nextInt(6) == 0 ? load() : simple();
  }

  private String counted(String call) {
    left--;
    return call;
  }

  private String simple() {
    return random.nextBoolean() ? variable() : pick("0", "1", "2", "-1");
  }

  private String variable() {
    return pick("r0", "r1");
  }

  private String address() {
    return pick("x", "y", "q");
  }

  private String operator() {
    return pick("+", "-", "&", "|", "^", "&~");
  }

  private String tag() {
    return TAGS.get(random.nextInt(TAGS.size()));
  }

  private String order() {
    return "memory_order_" + pick("relaxed", "acquire", "release", "acq_rel", "seq_cst");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** The kinds of event that such a test can have, as sets of a model. */
  static List<String> kindsOfEvent(boolean linux) {
    List<String> kinds = new ArrayList<>(List.of("F", "M & RMW"));
    if (linux) {
      kinds.addAll(List.of("LKR", "LKW", "UL", "LF", "RL | RU", "Mb & F", "annot"));
    }
    for (String tag :
        linux
            ? List.of("Once", "Acquire", "Release", "Mb", "Noreturn", "~annot")
            : List.of("RLX", "ACQ", "REL", "ACQ_REL", "SC", "NA")) {
      kinds.add("R & " + tag);
      kinds.add("W & " + tag);
    }
    return kinds;
  }
}
