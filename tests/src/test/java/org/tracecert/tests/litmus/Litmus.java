package org.tracecert.tests.litmus;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.Budget;
import org.tracecert.engines.litmus.LitmusEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.StateText;

/** Short ways to write and solve tests. */
final class Litmus {

  private Litmus() {}

  static LitmusProblem read(String text, @Nullable Model model) {
    return LitmusReader.read(Input.ofText("test", text), model, LitmusReader.DEFAULT_UNROLL)
        .problem();
  }

  static LitmusCertificate solve(String text) {
    return solve(text, null);
  }

  static LitmusCertificate solve(String text, @Nullable Model model) {
    return LitmusEngine.solve(read(text, model), Budget.unlimited());
  }

  static Path exampleFile(String name) {
    return Path.of("examples", "litmus", name + ".litmus");
  }

  static LitmusCertificate example(String name) {
    return solve(Input.of(exampleFile(name)).text());
  }

  /** An AArch64 test in which X20, X21 and X22 point to x, y and z, and W9 is 1. */
  static String arm(String condition, String... threads) {
    String initial =
        IntStream.range(0, threads.length)
            .mapToObj(t -> "T:X20=x; T:X21=y; T:X22=z; T:X9=1; ".replace("T", String.valueOf(t)))
            .collect(Collectors.joining());
    return test("AArch64", initial, condition, threads);
  }

  /** Each thread's instructions are separated by semicolons. */
  static String test(String architecture, String initial, String condition, String... threads) {
    List<String[]> columns =
        IntStream.range(0, threads.length)
            .mapToObj(t -> ("P" + t + ";" + threads[t]).split(";", -1))
            .toList();
    StringBuilder text = new StringBuilder(architecture + " T\n{ " + initial + "}\n");
    for (int row = 0; row < columns.stream().mapToInt(c -> c.length).max().orElseThrow(); row++) {
      int r = row;
      text.append(
          columns.stream()
              .map(column -> r < column.length ? column[r].strip() : "")
              .collect(Collectors.joining(" | ", "", " ;\n")));
    }
    return text + condition + "\n";
  }

  static List<String> states(LitmusCertificate certificate) {
    return certificate.verdict().states().stream()
        .map(new StateText(certificate.problem())::state)
        .toList();
  }
}
