package org.tracecert.engines.robustness;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small While programs of loads and stores, with every kind of statement and few values. */
final class RandomWhileTexts {
  /** In the style {@code SLOTS}, this stands at each point where a fence could be written. */
  static final String SLOT = "§";

  /** How bodies are written, or that there are none. */
  enum Style {
    STRAIGHT,
    BRACES,
    BARE,
    KEYWORDS,
    SLOTS
  }

  private final Random random;
  private final Style style;
  private int loops;

  private RandomWhileTexts(Random random, Style style) {
    this.random = random;
    this.style = style;
  }

  static String of(Random random, Style style) {
    RandomWhileTexts texts = new RandomWhileTexts(random, style);
    String body = random.nextBoolean() ? texts.freeThreads() : texts.racingThreads();
    if (!body.contains("[x]") && !body.contains("[v]")) {
      // It takes one variable in brackets to make the plain names registers.
      return of(random, style);
    }
    String init = body.contains("[y]") ? "init [y] = 1;\n" : "";
    return "array a[2] = {0, 1};\n" + init + (body.contains("q +") ? "init q = 1;\n" : "") + body;
  }

  private String freeThreads() {
    int threads = random.nextInt(5) == 0 ? 3 : 2;
    return IntStream.range(0, threads)
        .mapToObj(unused -> sequence(2, 5 - threads))
        .collect(Collectors.joining("\n||\n"));
  }

  /** Two threads whose final states tell whether one random statement empties the buffers. */
  private String racingThreads() {
    String slot = style == Style.SLOTS ? SLOT : "";
    String between = random.nextInt(4) == 0 ? pick("fence", "fence loads") : sequence(2, 1);
    String other = random.nextInt(3) == 0 ? sequence(2, 1) : "fence";
    String last = pick("u := [w]", "[w] := 2");
    return "[v] := 1; %s; %s%s\n||\n[w] := 1; %s; %su := [v]"
        .formatted(between, slot, last, other, slot);
  }

  private String sequence(int depth, int length) {
    String slot = style == Style.SLOTS ? SLOT : "";
    return IntStream.range(0, length)
        .mapToObj(unused -> slot + statement(depth))
        .collect(Collectors.joining(pick("; ", ";\n  ", "; # note\n")));
  }

  private String statement(int depth) {
    if (depth == 0 || style == Style.STRAIGHT || random.nextInt(3) > 0) {
      return action();
    }
    return switch (random.nextInt(style == Style.SLOTS ? 3 : 7)) {
      case 0 -> "if " + condition() + " then " + body(depth) + closing("fi");
      case 1 ->
          "if " + condition() + " then " + body(depth) + " else " + body(depth) + closing("fi");
      case 2 -> loop(depth);
      case 3 -> "either " + statement(0) + " or { " + sequence(depth - 1, 2) + " }";
      case 4 -> choice(statement(0), pick(" + ", " [] ", " or "), sequence(depth - 1, 2));
      case 5 -> "step: " + statement(depth - 1);
      default -> "(" + once() + "; " + statement(depth - 1) + ")*";
    };
  }

  /** A loop of two rounds, or one that waits for another thread. */
  private String loop(int depth) {
    if (random.nextBoolean()) {
      return "while r = 0 do " + grouped("r := " + location(), true) + closing("od");
    }
    String counter = "n" + loops++;
    String count = counter + " := " + counter + " + 1";
    return "while %s < 2 do %s%s"
        .formatted(counter, grouped(count + "; " + sequence(depth - 1, 1), false), closing("od"));
  }

  /** A {@code +} before an atomic operation is taken for a sum, and refused. */
  private static String choice(String left, String operator, String right) {
    boolean likeSum = operator.contains("+") && right.matches("(?s)\\(*(cas|xchg|faa)\\(.*");
    return "(" + left + (likeSum ? " [] " : operator) + right + ")";
  }

  private String once() {
    String flag = "n" + loops++;
    return "(" + flag + " = 0)?; " + flag + " := 1";
  }

  private String body(int depth) {
    int length = 1 + random.nextInt(2);
    return grouped(sequence(depth - 1, length), length == 1);
  }

  private String grouped(String statements, boolean single) {
    if (style == Style.KEYWORDS || (style == Style.BARE && single)) {
      return statements;
    }
    return "{ " + statements + (style == Style.SLOTS ? "; " + SLOT : pick("", ";")) + " }";
  }

  private String closing(String keyword) {
    return style == Style.KEYWORDS ? " " + keyword : "";
  }

  private String action() {
    return switch (random.nextInt(style == Style.STRAIGHT ? 20 : 23)) {
      case 0 -> pick("fence", "fence loads", "skip");
      case 1 -> pick("r", "s") + " := " + value();
      case 2 ->
          pick("r := ", "s := ", "") + "cas(" + location() + ", " + value() + ", " + value() + ")";
      case 3 ->
          pick("r := ", "s := ", "") + pick("xchg(", "faa(") + location() + ", " + value() + ")";
      case 4 -> "(lock m; " + (style == Style.SLOTS ? SLOT : "") + location() + " := 2; unlock m)";
      case 20 -> pick("(" + condition() + ")?", "(assert " + condition() + ")");
      case 21 -> pick("fail", "unlock m", "r := a[r - s]", "s := acquire [x]");
      default ->
          random.nextBoolean()
              ? location() + " := " + value()
              : pick("r", "s") + " := " + location();
    };
  }

  private String location() {
    return pick("[x]", "[x]", "[x]", "[y]", "[y]", "[y]", "a[0]", "a[r % 2]");
  }

  private String value() {
    return pick("1", "1", "2", "0", "r", "q + s", "(r - 3) / 2", "(s - 2) % 3", "r * -2");
  }

  private String condition() {
    String comparison = pick("r ", "s ") + pick("=", "!=", "<", "<=", ">", ">=") + pick(" 0", " 1");
    return pick(
        comparison, comparison, "not " + comparison, comparison + pick(" and", " or") + " r = s");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
