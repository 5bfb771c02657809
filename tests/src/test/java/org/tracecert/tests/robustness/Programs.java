package org.tracecert.tests.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.robustness.ProgramFile;

/** Small programs in Trencher's format, written out or random. */
final class Programs {
  /** More instructions than a thread of a random loop-free program has. */
  static final int ALL_STEPS = 100;

  static final String STORE_BUFFERING = straight("write 1 0; read r 1", "write 1 1; read r 0");
  static final String MESSAGE_PASSING =
      straight("write 1 0; write 1 1", "read r 1; check r; read r 0");

  private Programs() {}

  static ProgramFile file(String text) {
    return ProgramFile.read(Input.ofText("program", text));
  }

  static RobustnessProblem problem(Buffering model, String text) {
    return new RobustnessProblem(model, file(text).program());
  }

  static RobustnessCertificate decide(Buffering model, String text) {
    return RobustnessEngine.decide(problem(model, text), Budget.unlimited());
  }

  static FencesCertificate repair(Buffering model, String text) {
    return RobustnessEngine.fences(problem(model, text), Budget.unlimited());
  }

  /** One thread per argument, with its instructions between semicolons. */
  static String straight(String... threads) {
    return text(List.of(threads), body -> "");
  }

  /** Two or three threads with few addresses. Values stay small, so the states are finite. */
  static String random(Random random, boolean loops) {
    return random(random, loops, false);
  }

  /** With {@code sections}, each program may have locked sections, and not just one in three. */
  static String random(Random random, boolean loops, boolean sections) {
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
