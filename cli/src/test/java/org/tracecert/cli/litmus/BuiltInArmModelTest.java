package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Herdtools;
import org.tracecert.tests.support.Mutants;

/**
 * The built-in armv8 allows what Arm's own file does. In each random test, one thread is fully
 * ordered. So the counts tell whether the other's random instructions order its first and last
 * access.
 */
class BuiltInArmModelTest {
  private static final List<String> FIRST =
      List.of(
          "LDR W1,[X10]",
          "LDR W1,[X10]",
          "LDR W1,[X10]",
          "LDAPR W1,[X10]",
          "LDRH W1,[X10,#2]",
          "STR W9,[X10]",
          "STLR W9,[X10]",
          "STADD W9,[X10]",
          "SWP W9,W1,[X10]",
          "SWPA W9,WZR,[X10]",
          "LDADDAL W9,W1,[X10]",
          "CAS W1,W9,[X10]",
          "LDXR W1,[X10]; STXR W7,W9,[X10]");

  /** W1 carries the dependency. X12 points to a location of the thread's own. */
  private static final List<String> BETWEEN =
      List.of(
          "STR W1,[X12]; LDR W1,[X12]",
          "STRH W1,[X12,#2]; LDR W1,[X12]",
          "STR W1,[X12]; LDRH W1,[X12]",
          "STR W1,[X12]",
          "LDR W1,[X12]",
          "STR W9,[X12]",
          "EOR W2,W1,W1; STR W9,[X12,W2,SXTW]",
          "EOR W2,W1,W1; LDR W1,[X12,W2,SXTW]",
          "CMP W1,#1; CSEL W1,W9,WZR,EQ",
          "CMP W9,#1; CSEL W1,W1,W9,NE",
          "CBZ W1,L#; L#: NOP",
          "ISB",
          "DMB LD",
          "DMB ST",
          "DSB ST",
          "DSB LD",
          "DMB ISH",
          "STLR W9,[X12]",
          "STLR W1,[X12]",
          "LDAR W3,[X12]",
          "LDAPR W3,[X12]",
          "LDAR W3,[X10]",
          "LDR W1,[X10]",
          "STRB W9,[X10]",
          "CAS W1,W9,[X12]",
          "MOV W3,#0; CAS W3,W1,[X12]; MOV W1,W3",
          "CASAL W1,W9,[X12]",
          "SWP W1,W3,[X12]",
          "SWP W9,W1,[X12]",
          "SWPL W1,W1,[X12]",
          "LDADD W1,W1,[X12]",
          "STADDL W1,[X12]",
          "LDSETAL W9,W3,[X12]",
          "LDXR W3,[X12]; STXR W2,W1,[X12]; MOV W1,W2");

  private static final List<String> LAST =
      List.of(
          "STR W9,[X11]",
          "STR W9,[X11]",
          "LDR W4,[X11]",
          "LDR W4,[X11]",
          "LDAR W4,[X11]",
          "EOR W2,W1,W1; LDR W4,[X11,W2,SXTW]",
          "EOR W2,W1,W1; STR W9,[X11,W2,SXTW]",
          "EOR W2,W1,W1; ADD W2,W2,#1; STR W2,[X11]",
          "STRH W9,[X11,#2]",
          "SWP W9,W4,[X11]",
          "CAS W1,W9,[X11]");

  private static final List<String> ORDERED =
      List.of(
          "STR W8,[X11]; DMB SY; STR W8,[X10]",
          "STR W8,[X11]; DMB SY; LDR W5,[X10]",
          "LDR W5,[X11]; DMB SY; STR W8,[X10]");

  @Test
  void randomTestsHaveTheSameLog(@TempDir Path folder) throws IOException {
    Path arms = Herdtools.release("herd/libdir/aarch64.cat");
    int tests = Mutants.rounds(400);
    for (int seed = 0; seed < tests; seed++) {
      Files.writeString(folder.resolve("%06d.litmus".formatted(seed)), test(seed));
    }
    List<String> expected =
        HerdLogs.entries(Cli.run("litmus", "-model", arms, folder).exits(0).out());
    List<String> actual = HerdLogs.entries(Cli.run("litmus", folder).exits(0).out());
    assertThat(expected).hasSize(tests);
    for (int seed = 0; seed < tests; seed++) {
      assertThat(actual.get(seed)).as(test(seed)).isEqualTo(expected.get(seed));
    }
  }

  static String test(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<String> parts = new ArrayList<>(List.of(pick(FIRST, random)));
    for (int i = random.nextInt(4); i > 0; i--) {
      parts.add(pick(BETWEEN, random).replace("L#", "L" + i));
    }
    parts.add(pick(LAST, random));
    String[] mine = String.join("; ", parts).split("; ", -1);
    String[] theirs = pick(ORDERED, random).split("; ", -1);
    StringBuilder text = new StringBuilder("AArch64 T" + seed + "\n");
    text.append("{ 0:X9=1; 0:X10=x; 0:X11=y; 0:X12=z; 1:X8=2; 1:X10=x; 1:X11=y; }\nP0 | P1 ;\n");
    for (int row = 0; row < Math.max(mine.length, theirs.length); row++) {
      text.append(row < mine.length ? mine[row] : "").append(" | ");
      text.append(row < theirs.length ? theirs[row] : "").append(" ;\n");
    }
    return text.append("locations [0:X1; 0:X4; 1:X5; x; y]\n").toString();
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
