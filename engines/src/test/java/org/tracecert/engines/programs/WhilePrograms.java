package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.tests.support.Certificates;

/** Reads, explores and generates programs for the tests. */
public final class WhilePrograms {
  public static final String MESSAGE_PASSING = "x := 41; y := 1 || r1 := y; r2 := x";
  public static final String FORWARDING =
      "[x] := 1; [x] := 2; r := [x]; (r != 3)?; s := [y] || [y] := 1; fence; while t = 0 do t := [x]";
  public static final String ARITHMETIC =
      "a := -7 / 2; b := -7 % 3; c := a * b - 5 * -3; (a < b and b <= 2 and c > a and c >= 7 and not (a = b or a != -4))?;"
          + " (fail; a := 0 + (d := 1 || d := 2)); while e < 2 do e := e + 1";

  private final Random random;
  private final boolean tso;
  private final boolean extended;
  private int thread;
  private int loops;

  private WhilePrograms(Random random, ReorderingModel model, boolean extended) {
    this.random = random;
    this.extended = extended;
    this.tso = model.hasLoadsAndStores();
  }

  public static ProgramProblem read(String text, ReorderingModel model) {
    return WhileReader.read(Input.ofText("test", text), model);
  }

  public static ProgramCertificate explore(String text, ReorderingModel model, boolean reduce) {
    return ProgramEngine.explore(read(text, model), reduce, Budget.unlimited()).certificate();
  }

  /** The checked final states, each as the values of the named variables. */
  static Set<String> outcomes(String text, ReorderingModel model, String... variables) {
    ProgramCertificate certificate = explore(text, model, true);
    assertThat(Certificates.assertValid(certificate)).contains("exactly");
    return certificate.verdict().states().stream()
        .map(
            state ->
                Arrays.stream(variables)
                    .map(name -> String.valueOf(state.get(name)))
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.toSet());
  }

  /** Two or three threads with private and shared variables. No loop goes round more than twice. */
  public static String random(Random random, ReorderingModel model) {
    return threads(new WhilePrograms(random, model, false), random);
  }

  /** Likewise, with arrays, atomic operations, locks, assertions and ARMv8's barriers. */
  public static String randomExtended(Random random, ReorderingModel model) {
    return "array a[2];\n" + threads(new WhilePrograms(random, model, true), random);
  }

  private static String threads(WhilePrograms generator, Random random) {
    List<String> threads = new ArrayList<>();
    int count = 2 + random.nextInt(4) / 3;
    for (; generator.thread < count; generator.thread++) {
      threads.add(generator.statement(count == 2 ? 3 + random.nextInt(3) : 3));
    }
    return String.join(" || ", threads);
  }

  private String statement(int size) {
    if (size == 1) {
      return instruction();
    }
    int split = 1 + random.nextInt(size - 1);
    String left = statement(split);
    String right = statement(size - split);
    String counter = "i" + loops;
    return switch (random.nextInt(14)) {
      case 0 -> "(" + left + " + " + right + ")";
      case 1 -> "if " + condition() + " then {" + left + "} else {" + right + "}";
      case 2 -> "(" + left + " + skip); " + right;
      case 3 -> tso ? left + "; fence; " + right : "(" + left + " || " + right + ")";
      case 4 ->
          loops++ > 0
              ? left
              : "while "
                  + counter
                  + " < 2 do {"
                  + left
                  + "; "
                  + counter
                  + " := "
                  + counter
                  + " + 1}; "
                  + right;
      case 5 ->
          loops++ > 0
              ? right
              : "(("
                  + counter
                  + " < 2)?; "
                  + counter
                  + " := "
                  + counter
                  + " + 1; "
                  + left
                  + ")*; "
                  + right;
      default -> left + "; " + right;
    };
  }

  private String instruction() {
    String value = random.nextBoolean() ? "" + (1 + random.nextInt(2)) : local() + " + 1";
    if (extended && random.nextInt(5) < 2) {
      return extension(value);
    }
    return switch (random.nextInt(12)) {
      case 0 -> "(" + condition() + ")?";
      case 1 -> random.nextInt(6) == 0 ? "fail" : "fence";
      case 2, 3 -> local() + " := " + value;
      case 4, 5, 6, 7 -> local() + " := " + shared();
      default -> shared() + " := " + value;
    };
  }

  private String extension(String value) {
    String cell = "a[" + pick(local() + " % 2", local() + " % 2", local(), "0", "1") + "]";
    String place = random.nextBoolean() ? cell : shared();
    return switch (random.nextInt(14)) {
      case 0 -> local() + " := cas(" + place + ", " + pick("0", "1") + ", " + value + ")";
      case 1 -> local() + pick(" := xchg(", " := faa(") + place + ", " + value + ")";
      case 2 -> "{lock m; " + place + " := " + value + "; unlock m}";
      case 3 -> pick("lock m", "unlock m", "fence loads", "fence stores", "{isb}");
      case 4 -> pick(local() + " := acquire " + place, "release " + place + " := " + value);
      case 5, 6 ->
          "assert " + (tso ? local() : pick(local(), place)) + pick(" != 1", " < 2", " < 9");
      case 7, 8, 9 -> local() + " := " + cell;
      default -> cell + " := " + value;
    };
  }

  private String condition() {
    return (tso || random.nextBoolean() ? local() : shared())
        + pick(" = 0", " != 1", " > 0", " <= 1");
  }

  private String local() {
    return pick("r", "s") + thread;
  }

  private String shared() {
    String name = pick("x", "x", "y", "y", "own" + thread);
    return tso ? "[" + name + "]" : name;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
