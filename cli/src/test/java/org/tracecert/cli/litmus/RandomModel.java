package org.tracecert.cli.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Writes a random model in cat, with differences and complements of what depends on rf and co. */
final class RandomModel {
  private final Random random;
  private final StringBuilder text = new StringBuilder("\"random\"\n");
  private final List<String> relations =
      new ArrayList<>(
          List.of("po", "po", "po-loc", "rf", "rfe", "rfi", "loc", "int", "ext", "id", "rmw"));
  private final List<String> sets =
      new ArrayList<>(List.of("R", "W", "M", "F", "IW", "FW", "X", "_"));

  private RandomModel(long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  static String of(long seed) {
    return new RandomModel(seed).write();
  }

  private String write() {
    relations.addAll(List.of("addr", "data", "ctrl", "fencerel(F)"));
    if (random.nextInt(5) > 0) {
      line("include \"%s\"", random.nextInt(4) == 0 ? "cos-opt.cat" : "cos.cat");
      relations.addAll(List.of("co", "co", "coe", "fr", "fr", "fre", "(rf | co | fr)"));
      if (random.nextBoolean()) {
        line("acyclic po-loc | rf | co | fr");
      }
    }
    // A value that is computed from itself has no meaning.
    line("acyclic addr | data | ctrl | rf");
    for (int i = random.nextInt(4); i >= 0; i--) {
      define("r" + i);
    }
    for (int i = random.nextInt(3); i >= 0; i--) {
      test();
    }
    line("flag %s %s as one", pick(List.of("~empty", "empty", "~acyclic")), relation(2));
    line("flag ~empty %s \\ %s as two", set(2), set(1));
    return text.toString();
  }

  /** A closure gets a name: herd7 loses one that is in a union within an intersection. */
  private void define(String name) {
    switch (random.nextInt(8)) {
      case 0, 1 -> line("let %s = (%s%s)", name, relation(2), pick(List.of("+", "*")));
      case 2 -> line("let rec %1$s = %2$s | %1$s; %3$s", name, relation(2), relation(1));
      case 3 ->
          line(
              "let rec %1$s = %2$s | (%1$sb \\ %3$s) and %1$sb = %1$s; %4$s",
              name, relation(1), relation(1), relation(1));
      case 4 ->
          line("with %s from {%s, %s}", name, "po-loc & " + relation(1), "rf & " + relation(1));
      case 5 ->
          line(
              "with %s from linearisations(%s, %s)",
              name, pick(List.of("F", "FW", "range(rfe)")), relation(1));
      case 6 ->
          line(
              "let %s = if %s subset %s then %s else %s",
              name, relation(1), relation(1), relation(1), relation(1));
      default -> line("let %s = %s", name, relation(3));
    }
    relations.addAll(List.of(name, name, name));
  }

  private void test() {
    switch (random.nextInt(8)) {
      case 0 -> line("empty (rf & %s) \\ %s", relation(2), relation(1));
      case 1 -> line("irreflexive po; (%s \\ id)", relation(2));
      case 2 -> line("~empty %s", relation(2));
      case 3 -> line("undefined_unless irreflexive %s", relation(2));
      default ->
          line(
              "acyclic (po & %s) | ((%s) & %s)",
              relation(2), relations.contains("co") ? "rf | co | fr" : "rf", relation(2));
    }
  }

  private String relation(int depth) {
    if (depth == 0) {
      return pick(relations);
    }
    String left = relation(depth - 1);
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> "(" + left + " | " + relation(depth - 1) + ")";
      case 3, 4 -> "(" + left + "; " + relation(depth - 1) + ")";
      case 5 -> "(" + left + " & " + relation(depth - 1) + ")";
      case 6, 7 -> "(" + left + " \\ " + relation(depth - 1) + ")";
      case 8 -> "(~" + left + ")";
      case 9 -> "(" + left + pick(List.of("^-1", "?")) + ")";
      case 10 -> "([" + set(depth - 1) + "]; " + left + ")";
      default -> "(" + set(depth - 1) + " * " + set(0) + ")";
    };
  }

  private String set(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(4)) {
      case 0 -> pick(sets);
      case 1 -> "domain(" + relation(depth - 1) + ")";
      case 2 -> "range(" + relation(depth - 1) + ")";
      default -> "(~" + set(depth - 1) + ")";
    };
  }

  private String pick(List<String> words) {
    return words.get(random.nextInt(words.size()));
  }

  private void line(String format, Object... parts) {
    text.append(format.formatted(parts)).append('\n');
  }
}
