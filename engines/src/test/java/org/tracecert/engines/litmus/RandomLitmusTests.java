package org.tracecert.engines.litmus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random litmus tests with what generated corpora lack: reused registers, real data flow, skipped
 * instructions, selections, pointers and several accesses to one place. Most have one long thread
 * between x and y, and a fenced one that closes a cycle, so that each ordering shows in the states.
 */
public final class RandomLitmusTests {

  private static final String[] BARRIERS = {
    "DMB SY", "DMB LD", "DMB ST", "DSB SY", "DSB LD", "DSB ST", "ISB", "ISB", "ISB", "DMB NSH"
  };
  private static final String[] CONDITIONS = {
    "EQ", "NE", "LT", "GE", "GT", "LE", "HI", "LS", "CS", "CC", "MI", "PL"
  };

  private final Random random;
  private final List<String> code = new ArrayList<>();
  private final List<String> openLabels = new ArrayList<>();
  private int labels;
  private int latest;
  private int stores;

  private RandomLitmusTests(long seed) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  public static String arm(long seed) {
    RandomLitmusTests tests = new RandomLitmusTests(seed);
    boolean pair = tests.random.nextInt(4) == 0;
    List<List<String>> threads =
        List.of(
            tests.armThread("X20", "X21", pair ? 2 : 5),
            pair ? tests.armThread("X21", "X20", 2) : tests.armObserver());
    String pointers = "T:X20=x; T:X21=y; T:X22=z; T:X23=p; ";
    return "AArch64 R%d\n{ p=z; %s}\n%slocations [0:X0; 0:X1; 0:X2; 1:X0; 1:X1; y; z;]\nexists (x=1)\n"
        .formatted(seed, pointers.replace("T", "0") + pointers.replace("T", "1"), table(threads));
  }

  public static String x86(long seed) {
    RandomLitmusTests tests = new RandomLitmusTests(seed);
    List<List<String>> threads = List.of(tests.x86Thread("x", "y"), tests.x86Thread("y", "x"));
    return "X86 R%d\n{ }\n%slocations [0:EAX; 0:EBX; 1:EAX; 1:EBX; y;]\nexists (x=1)\n"
        .formatted(seed, table(threads));
  }

  /** Writes {@code count} tests of each architecture to a folder, for comparison with herd7. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    for (int seed = 0; seed < Integer.parseInt(arguments[1]); seed++) {
      Files.writeString(folder.resolve("arm" + seed + ".litmus"), arm(seed));
      Files.writeString(folder.resolve("x86-" + seed + ".litmus"), x86(seed));
    }
  }

  private static String table(List<List<String>> threads) {
    StringBuilder text = new StringBuilder(" P0 | P1 ;\n");
    for (int row = 0; row < Math.max(threads.get(0).size(), threads.get(1).size()); row++) {
      for (int t = 0; t < 2; t++) {
        text.append(row < threads.get(t).size() ? " " + threads.get(t).get(row) : "");
        text.append(t == 0 ? " |" : " ;\n");
      }
    }
    return text.toString();
  }

  private List<String> armObserver() {
    add("MOV W9,#7", any("LDR W0,[X21]", "STR W9,[X21]"), "DMB SY");
    add(any("LDR W1,[X20]", "STR W9,[X20]", "STR W9,[X20]"));
    if (random.nextInt(6) == 0) {
      add("STR X21,[X23]");
    }
    return finish();
  }

  private List<String> armThread(String first, String last, int most) {
    armAccess(first, random.nextInt(4) == 0);
    for (int n = 1 + random.nextInt(most); n > 0; n--) {
      armStep(first, last);
      closeSomeLabel();
    }
    armAccess(last, random.nextBoolean());
    return finish();
  }

  private void armStep(String first, String last) {
    switch (random.nextInt(12)) {
      case 0 -> add(any(BARRIERS));
      case 1 -> compute(any("ADD", "SUB", "AND", "ORR", "EOR"), source(), any(source(), "#1"));
      case 2 -> add(any("CBZ ", "CBNZ ") + source() + "," + label(), any("NOP", "ISB"));
      case 3 -> add("CMP " + source() + ",#1", "B." + any(CONDITIONS) + " " + label());
      case 4, 5 -> {
        add("CMP " + source() + ",#" + random.nextInt(2), "MOV W8,#4");
        compute("CSEL", any("W8", "W8", source()), any("WZR", "W8") + "," + any(CONDITIONS));
      }
      case 6 -> exclusives(any(first, last, "X22", "X22"));
      case 7 -> add("LDR X24,[X23]", "LDR " + target() + ",[X24]");
      case 8, 9 -> {
        armAccess("X22", true);
        armAccess("X22", false);
      }
      default -> armAccess(any(first, last, "X22"), random.nextBoolean());
    }
  }

  private void compute(String mnemonic, String left, String right) {
    add(mnemonic + " " + target() + "," + left + "," + right);
  }

  private void exclusives(String base) {
    String value = source();
    add(any("LDXR ", "LDAXR ") + target() + ",[" + base + "]");
    if (random.nextInt(5) == 0) {
      armAccess(any(base, "X22"), true);
    }
    add(any("STXR ", "STLXR ") + "W2," + value.replace("W2", "W9") + ",[" + base + "]");
    if (random.nextBoolean()) {
      add(any("LDAR ", "LDAPR ", "LDR ") + target() + ",[" + base + "]");
    }
  }

  private void armAccess(String base, boolean write) {
    String address = "[" + base + "]";
    if (random.nextInt(3) == 0 && !code.isEmpty()) {
      String from = source();
      add("MOV W5," + from, any("EOR W7,W5,W5", "EOR W7,W5,W5", "SUB W7,W5," + from));
      add("ADD X6," + base + ",W7,SXTW");
      address = "[X6]";
    }
    if (!write) {
      add(any("LDR ", "LDR ", "LDR ", "LDR ", "LDAR ", "LDAPR ") + target() + "," + address);
      return;
    }
    add(any("MOV W9,#" + ++stores, "ADD W9," + source() + ",#" + stores));
    add(any("STR", "STR", "STR", "STR", "STLR") + " W9," + address);
  }

  private String source() {
    return "W" + (random.nextInt(5) == 0 ? random.nextInt(3) : latest);
  }

  private String target() {
    latest = code.isEmpty() ? 0 : (random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(2));
    return "W" + latest;
  }

  private List<String> x86Thread(String first, String last) {
    add("MOV [" + first + "],$" + ++stores);
    for (int n = 1 + random.nextInt(2); n > 0; n--) {
      String place = "[" + any(first, last, last) + "]";
      String register = any("EAX", "EBX");
      switch (random.nextInt(8)) {
        case 0 -> add("MFENCE");
        case 1 -> add("MOV " + register + ",$" + ++stores, "XCHG " + place + "," + register);
        case 2 -> add(any("LOCK INC ", "LOCK DEC ", "INC ") + place);
        case 3 -> add(any("LOCK ADD ", "MOV ") + place + "," + any(register, "$2"));
        case 4 -> add("CMP " + place + ",$1", any("JE ", "JNE ", "JLE ", "JGT ") + label());
        case 5 -> add("MOV " + place + ",$" + ++stores);
        default -> add("MOV " + register + "," + place);
      }
      closeSomeLabel();
    }
    add("MOV EBX,[" + last + "]");
    return finish();
  }

  private String label() {
    openLabels.add("L" + labels);
    return "L" + labels++;
  }

  private void closeSomeLabel() {
    if (!openLabels.isEmpty() && random.nextInt(3) > 0) {
      add(openLabels.remove(0) + ":");
    }
  }

  private List<String> finish() {
    openLabels.forEach(label -> add(label + ":"));
    List<String> thread = List.copyOf(code);
    code.clear();
    openLabels.clear();
    return thread;
  }

  private void add(String... instructions) {
    code.addAll(List.of(instructions));
  }

  private String any(String... options) {
    return options[random.nextInt(options.length)];
  }
}
