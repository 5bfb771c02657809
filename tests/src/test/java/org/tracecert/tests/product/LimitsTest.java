package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.formats.Input;

/** Input past a limit is refused, by a JVM with a small heap and a cap on its processor time. */
class LimitsTest {
  private static final String TIME_CAP = "ulimit -t 60";
  private static final int DEEP = 100_000;
  private static final String MEMBER =
      "member --relation examples/expressions/ab.rel --word a --expr @{}";
  private static final String ROBUST = "robust --model tso {}";
  private static final String REACH = "reach {} T:x U:y";
  private static final String X86 = "X86 test\n{ }\n";
  private static final String THREAD = "thread t\ninitial q\n";

  /** The message has to name the limit. */
  private record Excess(String command, String limit, String text) {}

  @TempDir Path folder;

  @BeforeEach
  void linkTheSamples() throws IOException {
    for (String name : List.of("examples", "tests")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
    }
  }

  private static List<Excess> nestings() {
    return List.of(
        new Excess(MEMBER, "500", nested("(", "a", ")")),
        new Excess("run {}", "200", nested("{", "skip", "}")),
        new Excess("run {}", "200", "x := " + nested("(", "1", ")")),
        new Excess("run {}", "1000", "x := 1" + "+1".repeat(DEEP)),
        new Excess("litmus {}", "100", X86 + "P0;\nMFENCE;\nexists " + nested("(", "x=0", ")")),
        new Excess("litmus {}", "100", X86 + "P0;\nMFENCE;\nexists " + "~".repeat(DEEP) + "x=0"),
        new Excess(ROBUST, "500", THREAD + "transition q q check " + "! ".repeat(DEEP) + "r\nend"),
        new Excess("schedules {}", "200", nested("(", "P(a).V(a)", ")")),
        new Excess("schedules {}", "\\d+", "(x := " + nested("(", "1", ")") + ")"),
        new Excess(REACH, "100", "thread T {" + nested("loop {", "skip", "}") + "}"),
        new Excess(
            "live {} --find deadlock",
            "100",
            "process main() {" + nested("forever {", "skip", "}") + "}"),
        new Excess(
            "check {}",
            "20000",
            "{\"format\":1,\"kind\":\"run\",\"problem\":{\"program\":"
                + nested("{\"sequence\":{\"parts\":[", "", "]}}")
                + "}}"));
  }

  private static List<Excess> sizes() {
    return List.of(
        new Excess(
            "normalize {} --form lex",
            "64 KiB|65536",
            "T1|r(x)|1\nT1|r(" + "x".repeat(DEEP) + ")|1"),
        new Excess("relation {}", "\\d+", "letters " + each(DEEP, i -> "a" + i + " ")),
        new Excess(MEMBER, "200000", "a b ".repeat(150_000)),
        new Excess("run {}", "10000", "x := 1;".repeat(20_000) + "skip"),
        new Excess("litmus {}", "64", X86 + each(1000, i -> "P" + i + "|") + "P1000;\nexists x=0"),
        new Excess(
            "litmus {}",
            "256",
            "X86 test\n{" + each(1000, i -> "x" + i + "=0;") + "}\nP0;\nMFENCE;\nexists x=0"),
        new Excess(ROBUST, "256", each(1000, i -> "thread t" + i + "\ninitial q\nend\n")),
        new Excess(
            ROBUST, "20000", THREAD + each(30_000, i -> "transition q" + i + " q noop\n") + "end"),
        new Excess("schedules {}", "1000", "P(a).V(a)|".repeat(2000) + "1"),
        new Excess("schedules {}", "10000", "P(a).V(a).".repeat(20_000) + "1"),
        new Excess(
            "litmus {}", "1000000", X86 + "P0;\n" + "MFENCE;\n".repeat(200_000) + "exists x=0"),
        new Excess(
            "live examples/live/word.locks --find automaton:{}",
            "1000000",
            "state q priority 0\n" + "q: end\n".repeat(400_000)),
        new Excess(REACH, "1000000", "thread T {" + "skip;".repeat(1_100_000) + "}"));
  }

  @Test
  void everyReaderRefusesWhatIsPastItsLimits() throws Exception {
    List<Excess> excesses = new ArrayList<>(nestings());
    excesses.addAll(sizes());
    List<String> commands = new ArrayList<>();
    for (Excess excess : excesses) {
      String file = "input" + commands.size();
      Files.writeString(folder.resolve(file), excess.text());
      commands.add(excess.command().replace("{}", file));
    }
    List<String> lines = Session.run(folder, TIME_CAP, "128m", commands);
    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < lines.size(); i++) {
      softly
          .assertThat(lines.get(i).replaceAll("(?<=\\d),(?=\\d{3})", ""))
          .as(commands.get(i))
          .matches("2: input" + i + ":\\d+:\\d+: .*\\b(" + excesses.get(i).limit() + ")\\b.*");
    }
    softly.assertAll();
  }

  @Test
  void everyReaderRefusesAFileFarLargerThanTheHeap() throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      sparse.writeBytes("text ".repeat(1000));
      sparse.setLength(Input.MAX_TEXT_BYTES + 1L);
    }
    byte[] megabyte = Reading.gzip(new byte[1 << 20]);
    try (OutputStream out = Files.newOutputStream(folder.resolve("huge.gz"))) {
      for (int i = 0; i < 1000; i++) {
        out.write(megabyte);
      }
    }
    Map<String, String> byFormat = new TreeMap<>();
    for (Reading reading : Reading.all()) {
      byFormat.putIfAbsent(
          StringUtils.substringAfterLast(reading.sample().toString(), '.'), reading.on("huge"));
    }
    List<String> commands = new ArrayList<>(byFormat.values());
    commands.add("run huge.gz");
    assertThat(Session.run(folder, TIME_CAP, "48m", commands))
        .allSatisfy(line -> assertThat(line).matches("2: (.* / )?huge(.gz)?:1:\\d+: .+"))
        .endsWith("2: huge.gz:1:1: the file is larger than the limit of 256 MiB");
  }

  @Test
  void aFullHeapIsUnknownWithAdvice() throws Exception {
    Files.writeString(folder.resolve("long.std"), "T1|r(x)|1\n".repeat(2_000_000));
    Files.writeString(folder.resolve("long.txt"), "# a comment\n".repeat(2_000_000));
    Files.writeString(
        folder.resolve("wide.while"), each(20, i -> "x := x + x + " + i + " || ") + "skip");
    Files.writeString(
        folder.resolve("long.json"),
        Files.readString(Path.of("tests/src/test/resources/format-1/equivalence-equivalent.json"))
            .replaceFirst("\\[(?=\\d)", "[" + "0,".repeat(4_000_000)));
    List<String> commands =
        List.of(
            "equiv long.std long.std --cert proof.json",
            "run wide.while --model sc",
            "schedules long.txt examples/schedules/swiss-flag.pv",
            "check long.json",
            "show long.json --html page.html");
    assertThat(Session.run(folder, TIME_CAP, "16m", commands))
        .allSatisfy(
            line ->
                assertThat(line).matches("3: .*unknown: .*out of memory.*TRACECERT_OPTS=-Xmx.*"))
        .anySatisfy(line -> assertThat(line).contains("swiss-flag.pv: counted"));
  }

  private static String nested(String open, String inside, String close) {
    return open.repeat(DEEP) + inside + close.repeat(DEEP);
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
  }
}
