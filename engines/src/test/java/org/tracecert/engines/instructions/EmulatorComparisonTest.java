package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.tests.support.Mutants;

/**
 * Random integer code ends as it does under qemu-user. Each program loads four registers from an
 * array, works on them and on two more elements, and stores the registers back.
 */
class EmulatorComparisonTest {

  private static final int WORDS = 6;
  private static final int STEPS = 5;
  private static final long[] EDGES = {
    0,
    1,
    -1,
    2,
    31,
    32,
    63,
    64,
    0x7FFF_FFFFL,
    0x8000_0000L,
    0xFFFF_FFFFL,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  private final Random random = new Random(17);
  private int labels;

  @TempDir private Path folder;

  @Test
  void riscv() throws IOException {
    compare(
        new Emulator("riscv64-linux-gnu", "qemu-riscv64", "-march=rv64ima"),
        "RISCV",
        this::riscvStep,
        "ld x%d,%d(x20)",
        "sd x%d,%d(x20)",
        "la x20,%s",
        "li a0,1; la a1,words0; li a2,%d; li a7,64; ecall; li a0,0; li a7,93; ecall");
  }

  @Test
  void power() throws IOException {
    compare(
        new Emulator("powerpc64le-linux-gnu", "qemu-ppc64le", "-mregnames"),
        "PPC",
        this::powerStep,
        "ld r%d,%d(r20)",
        "std r%d,%d(r20)",
        "lis r20,%1$s@h; ori r20,r20,%1$s@l; li r0,77",
        "li r0,4; li r3,1; lis r4,words0@h; ori r4,r4,words0@l; lis r5,%1$d@h; ori r5,r5,%1$d@l;"
            + " sc; li r0,1; li r3,0; sc; .abiversion 2");
  }

  private String riscvStep() {
    String three = " " + register("x") + "," + register("x") + "," + register("x");
    String two = " " + register("x") + "," + register("x");
    String one = " " + register("x") + ",";
    return switch (random.nextInt(14)) {
      case 0, 1 -> any("add sub and or xor slt sltu sll srl sra mul div divu rem remu") + three;
      case 2, 3 -> any("addw subw mulw divw remw divuw remuw sllw srlw sraw") + three;
      case 4 ->
          any("addi slti sltiu andi ori xori addiw") + two + "," + random.nextInt(-2048, 2048);
      case 5 -> any("slli srli srai") + two + "," + random.nextInt(64);
      case 6 -> any("slliw srliw sraiw") + two + "," + random.nextInt(32);
      case 7 -> any("mv not neg sext.w seqz snez") + two;
      case 8 -> random.nextBoolean() ? "lui" + one + random.nextInt(1 << 20) : "li" + one + value();
      case 9 -> access(any("lb lbu sb lh lhu sh lw lwu sw ld sd"), 1, "x");
      case 10 -> skipping(any("beq bne blt bge bgt ble bltu bgeu bgtu bleu") + two + ",", "x");
      case 11 -> skipping(any("beqz bnez bltz bgez bgtz blez") + one, "x");
      default ->
          "addi x21,x20,32; amo%s.%s%s,(x21)"
              .formatted(any("swap add and or xor min max minu maxu"), any("w d w.aq d.aqrl"), two);
    };
  }

  private String powerStep() {
    String three = " " + register("r") + "," + register("r") + "," + register("r");
    String two = " " + register("r") + "," + register("r");
    String one = " " + register("r") + ",";
    String branch = "; " + any("beq bne blt bge bgt ble bnl bng") + " ";
    int small = random.nextInt(-32767, 32768);
    return switch (random.nextInt(12)) {
      case 0 -> any("add sub subf mullw and or xor nor") + three;
      case 1 -> skipping(any("add. sub. subf. mullw. and. or. xor. nor.") + three + branch, "r");
      case 2 -> any("addi addis subi mulli") + two + "," + small;
      case 3 -> any("ori xori andi.") + two + "," + Math.abs(small);
      case 4 -> any("mr neg extsw") + two;
      case 5 -> any("li lis") + one + small;
      case 6 -> skipping(any("cmpw cmplw cmpd cmpld mr. neg. extsw.") + two + branch, "r");
      case 7 -> skipping(any("cmpwi cmpdi") + " cr3," + one + small + branch + "cr3,", "r");
      case 8 -> skipping(any("cmplwi cmpldi") + one + Math.abs(small) + branch, "r");
      case 9 -> access(any("lbz lhz lwz lwa ld"), 1, "r");
      case 10 -> access(any("stb sth stw std"), 2, "r");
      default ->
          "li r21,32; %s%s r20,r21; addi%s r0,5"
              .formatted(any("lbzx lhzx lwzx lwax ldx stbx sthx stwx stdx"), one, one);
    };
  }

  private String access(String mnemonic, int sizeLetter, String prefix) {
    int bytes = 1 << "bhwd".indexOf(mnemonic.charAt(sizeLetter));
    int offset = 32 + bytes * random.nextInt(16 / bytes);
    return "%s %s,%d(%s20)".formatted(mnemonic, register(prefix), offset, prefix);
  }

  /** A branch over one instruction. */
  private String skipping(String branch, String prefix) {
    String label = "L" + labels++;
    return "%s%s; li %s,9; %s:".formatted(branch, label, register(prefix), label);
  }

  private String register(String prefix) {
    return prefix.equals("x") && random.nextInt(12) == 0 ? "x0" : prefix + (5 + random.nextInt(4));
  }

  private long value() {
    return random.nextInt(3) == 0 ? random.nextLong() : EDGES[random.nextInt(EDGES.length)];
  }

  private String any(String words) {
    String[] options = words.split(" ", -1);
    return options[random.nextInt(options.length)];
  }

  /** The formats are for a register and its offset, an array's label, and the output's size. */
  private void compare(
      Emulator emulator,
      String architecture,
      Supplier<String> step,
      String load,
      String store,
      String point,
      String printAndExit)
      throws IOException {
    List<String> tests = new ArrayList<>();
    StringBuilder data = new StringBuilder(".data\n.balign 8\n");
    StringBuilder text = new StringBuilder(".text\n.globl _start\n_start:\n");
    for (int n = 0; n < Mutants.rounds(250); n++) {
      List<String> code = new ArrayList<>();
      IntStream.range(0, 4).forEach(i -> code.add(load.formatted(5 + i, 8 * i)));
      Stream.generate(step).limit(STEPS).forEach(code::add);
      IntStream.range(0, 4).forEach(i -> code.add(store.formatted(5 + i, 8 * i)));
      String words =
          Stream.generate(() -> "" + value()).limit(WORDS).collect(Collectors.joining(","));
      data.append("words%d: .quad %s\n".formatted(n, words));
      text.append(point.formatted("words" + n)).append('\n');
      code.forEach(line -> text.append(line).append('\n'));
      String base = architecture.equals("PPC") ? "0:r0=77; 0:r20" : "0:x20";
      tests.add(
          LitmusTexts.test(
              architecture,
              "int64_t t[%d]={%s}; %s=t;".formatted(WORDS, words, base),
              "locations [t[0]; t[1]; t[2]; t[3]; t[4]; t[5]]",
              String.join(";", code)));
    }
    text.append(printAndExit.formatted(tests.size() * WORDS * Long.BYTES)).append('\n');
    long[] expected = emulator.run(data.toString() + text, folder);
    assertThat(expected).hasSize(tests.size() * WORDS);
    for (int n = 0; n < tests.size(); n++) {
      assertThat(EventRuns.solve(tests.get(n)).verdict().states())
          .as(tests.get(n))
          .containsExactly(Arrays.copyOfRange(expected, n * WORDS, (n + 1) * WORDS));
    }
  }
}
