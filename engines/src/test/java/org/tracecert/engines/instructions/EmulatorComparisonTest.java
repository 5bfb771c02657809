package org.tracecert.engines.instructions;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Random RISC-V and POWER code ends as it does under qemu-user. */
class EmulatorComparisonTest extends RandomCode {

  @Test
  void riscv() throws IOException {
    compare(
        new Emulator("riscv64-linux-gnu", "qemu-riscv64", "-march=rv64ima"),
        new Frame(
            "RISCV",
            "0:x20=t;",
            "la x20,%s",
            fourTimes("ld x%d,%d(x20)", 5),
            fourTimes("sd x%d,%d(x20)", 5),
            "li a0,1; la a1,words0; li a2,%d; li a7,64; ecall; li a0,0; li a7,93; ecall",
            6),
        250,
        this::riscvStep);
  }

  @Test
  void power() throws IOException {
    compare(
        new Emulator("powerpc64le-linux-gnu", "qemu-ppc64le", "-mregnames"),
        new Frame(
            "PPC",
            "0:r0=77; 0:r20=t;",
            "lis r20,%1$s@h; ori r20,r20,%1$s@l; li r0,77",
            fourTimes("ld r%d,%d(r20)", 5),
            fourTimes("std r%d,%d(r20)", 5),
            "li r0,4; li r3,1; lis r4,words0@h; ori r4,r4,words0@l; lis r5,%1$d@h; ori r5,r5,%1$d@l;"
                + " sc; li r0,1; li r3,0; sc; .abiversion 2",
            6),
        250,
        this::powerStep);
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
    String label = newLabel();
    return "%s%s; li %s,9; %s:".formatted(branch, label, register(prefix), label);
  }

  private String register(String prefix) {
    return prefix.equals("x") && random.nextInt(12) == 0 ? "x0" : prefix + (5 + random.nextInt(4));
  }
}
