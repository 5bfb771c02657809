package org.tracecert.certificates.litmus;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short ways to write tests. */
public final class LitmusTexts {
  private LitmusTexts() {}

  public static Path exampleFile(String name) {
    return Path.of("examples", "litmus", name + ".litmus");
  }

  /** An AArch64 test in which X20, X21 and X22 point to x, y and z, and W9 is 1. */
  public static String arm(String condition, String... threads) {
    String initial =
        IntStream.range(0, threads.length)
            .mapToObj(t -> "T:X20=x; T:X21=y; T:X22=z; T:X9=1; ".replace("T", String.valueOf(t)))
            .collect(Collectors.joining());
    return test("AArch64", initial, condition, threads);
  }

  /** Each thread's instructions are separated by semicolons. */
  public static String test(
      String architecture, String initial, String condition, String... threads) {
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
}
