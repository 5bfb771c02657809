package org.tracecert.certificates.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small programs in Trencher's format, written out or random. */
public final class TrencherTexts {
  /** More instructions than a thread of a random loop-free program has. */
  public static final int ALL_STEPS = 100;

  public static final String STORE_BUFFERING =
      straight("write 1 0; read r 1", "write 1 1; read r 0");
  public static final String MESSAGE_PASSING =
      straight("write 1 0; write 1 1", "read r 1; check r; read r 0");

  private static final String RACER = "write 1 0; read r 1; read r 2; check r; write 1 3; read r 4";
  private static final String SECTION =
      "lock; read r 0; write 1 1; write 1 2; write 0 2; unlock; write 1 4; read r 3";

  /** Robust under TSO, with a delayed store, a locked section, and a register that stays live. */
  public static final String GUARDED =
      straight(
          "write 1 0; read r 1; check ! r; write r 2",
          "lock; read r 1; write + r 1 1; unlock; write 2 3");

  /** Robust, with a section of two addresses. */
  public static final String WIDE =
      straight("write 1 0; read r 1", "lock; write 1 1; write 1 2; unlock");

  /** Robust, though its section can look interrupted. */
  public static final String INTERRUPTED =
      straight("write 1 0; read r 1", "lock; read r 0; write 1 1; unlock");

  /** Each of three stores waits at two of the states x, y and z, so it takes two fences there. */
  public static final String TRIANGLE =
      """
      thread a
      initial start
      transition start x write 1 0
      transition start y write 1 0
      transition start z write 1 0
      transition x y local n ! n
      transition y z local n ! n
      transition z x local n ! n
      transition x done read r n
      transition y done read r n
      transition z done read r n
      end
      thread b
      initial q0
      transition q0 q1 write 1 1
      transition q1 q2 mfence
      transition q2 q3 read r 0
      end
      """;

  /** The first section looks interrupted, and the last accesses would race were it not atomic. */
  public static final String NO_NORMAL_FORM = straight(RACER, SECTION);

  /** The same, after store buffering, which takes two fences. */
  public static final String BUFFERING_BEFORE_NO_NORMAL_FORM =
      straight("write 1 5; read r 6; " + RACER, "write 1 6; read r 5; " + SECTION);

  /** It gets to its cycle only if every operator computes as in C. */
  public static final String ARITHMETIC =
      straight(
          "local m - 0 3; check && < m 2 > 2 m; check && <= m m >= m m; check == * m m 9; check == & m 7 5; "
              + "check || 0 ! != + 2147483647 1 -2147483648; write m m; read r m; check == r -3; read r 1",
          "lock; write 1 1; unlock; noop; mfence; read r -3");

  private TrencherTexts() {}

  /** One thread per argument, with its instructions between semicolons. */
  public static String straight(String... threads) {
    return text(List.of(threads), body -> "");
  }

  /** Two or three threads with few addresses. Values stay small, so the states are finite. */
  public static String random(Random random, boolean loops) {
    return random(random, loops, false);
  }

  /** With {@code sections}, each program may have locked sections, and not just one in three. */
  public static String random(Random random, boolean loops, boolean sections) {
    int threads = random.nextInt(3) == 0 ? 3 : 2;
    int addresses = 2 + random.nextInt(threads - 1);
    boolean locks = sections || random.nextInt(3) == 0;
    List<String> bodies = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      bodies.add(
          Stream.generate(() -> statement(random, addresses, locks))
              .limit(threads == 2 ? 2 + random.nextInt(3) : 1 + random.nextInt(5) / 2)
              .collect(Collectors.joining("; ")));
    }
    return text(
        bodies, body -> random.nextInt(3) == 0 && !loops ? "" : branch(random, body, loops));
  }

  /** A jump between two states outside locked sections. */
  private static String branch(Random random, List<String> body, boolean backwards) {
    int[] outside =
        IntStream.rangeClosed(0, body.size())
            .filter(
                i ->
                    body.subList(0, i).lastIndexOf("lock")
                        <= body.subList(0, i).lastIndexOf("unlock"))
            .toArray();
    int first = random.nextInt(outside.length - 1);
    int early = outside[first];
    int late = outside[first + 1 + random.nextInt(outside.length - first - 1)];
    return "transition q%s q%s %s\n"
        .formatted(
            backwards ? late : early,
            backwards ? early : late,
            random.nextBoolean() ? "noop" : check(random));
  }

  private static String statement(Random random, int addresses, boolean locks) {
    if (locks && random.nextInt(3) == 0) {
      return "lock; " + access(random, addresses) + "; " + access(random, addresses) + "; unlock";
    }
    return switch (random.nextInt(14)) {
      case 0 -> "mfence";
      case 1 -> "local s ! r";
      default -> access(random, addresses);
    };
  }

  private static String access(Random random, int addresses) {
    String address = random.nextInt(8) == 0 ? "& r 1" : Integer.toString(random.nextInt(addresses));
    if (random.nextBoolean()) {
      return "write " + List.of("1", "1", "2", "r", "s").get(random.nextInt(5)) + " " + address;
    }
    return "read r " + address + (random.nextInt(3) == 0 ? "; " + check(random) : "");
  }

  private static String check(Random random) {
    List<String> operators =
        List.of("==", "==", "==", "!=", "<", "<=", ">", ">=", "&&", "||", "+", "-", "*");
    return "check " + operators.get(random.nextInt(operators.size())) + " r " + random.nextInt(2);
  }

  private static String text(List<String> bodies, Function<List<String>, String> extra) {
    StringBuilder text = new StringBuilder();
    for (int thread = 0; thread < bodies.size(); thread++) {
      text.append("thread t").append(thread).append("\ninitial q0\n");
      String[] instructions = bodies.get(thread).split("; ", -1);
      for (int i = 0; i < instructions.length; i++) {
        text.append("transition q%s q%s %s\n".formatted(i, i + 1, instructions[i]));
      }
      text.append(extra.apply(List.of(instructions))).append("end\n");
    }
    return text.toString();
  }
}
