package org.tracecert.engines.instructions;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random AArch64 code ends with the registers, the flags and the memory that qemu-user gives. */
class ArmComparisonTest extends RandomCode {
  private static final String CONDITIONS = "eq ne cs hs cc lo mi pl vs vc hi ls ge lt gt le";
  private static final String STORE_FLAGS =
      "cset x9,mi; cset x10,eq; cset x11,cs; cset x12,vs; orr x9,x10,x9,lsl 1;"
          + " orr x9,x11,x9,lsl 1; orr x9,x12,x9,lsl 1; str x9,[x20,48]";

  /** The size of the step that is being made. */
  private int bits;

  @Test
  void aarch64() throws IOException {
    compare(
        new Emulator("aarch64-linux-gnu", "qemu-aarch64", "-march=armv8.4-a"),
        new Frame(
            "AArch64",
            "0:X20=t;",
            "adrp x20,%1$s; add x20,x20,:lo12:%1$s",
            fourTimes("ldr x%d,[x20,%d]", 4) + "; cmp x4,x5",
            fourTimes("str x%d,[x20,%d]", 4) + "; " + STORE_FLAGS,
            "mov x0,1; ldr x1,=words0; ldr x2,=%d; mov x8,64; svc 0; mov x0,0; mov x8,93; svc 0",
            8),
        200,
        this::step);
  }

  private String step() {
    bits = random.nextBoolean() ? 32 : 64;
    return switch (random.nextInt(8)) {
      case 0, 1 -> arithmetic();
      case 2, 3 -> onBits();
      case 4, 5 -> conditional();
      default -> random.nextBoolean() ? access() : atomic();
    };
  }

  private String arithmetic() {
    String shift = "," + any("lsl lsr asr") + " " + random.nextInt(bits);
    String small = ",#" + random.nextInt(4096) + any(" ,lsl#12");
    String extension = "," + named(32) + "," + any("uxtb uxth uxtw sxtb sxth sxtw") + any(" \t2");
    return switch (random.nextInt(10)) {
      case 0 -> any("add adds sub subs") + registers(3) + shift;
      case 1 -> any("add adds sub subs") + " " + named(bits) + "," + named(bits) + small;
      case 2 -> any("add adds sub subs") + " " + named(bits) + "," + named(bits) + extension;
      case 3 -> any("cmp cmn") + " " + named(bits) + (random.nextBoolean() ? small : extension);
      case 4 -> any("cmp cmn tst neg negs mvn") + registers(2) + shift;
      case 5 -> any("adc adcs sbc sbcs") + registers(3);
      case 6 -> any("mul mneg udiv sdiv") + registers(3);
      case 7 -> any("madd msub") + registers(4);
      case 8 -> "%s %s,%s,%s".formatted(any("umulh smulh"), named(64), named(64), named(64));
      default -> {
        String three = " " + named(64) + "," + named(32) + "," + named(32);
        yield random.nextBoolean()
            ? any("umull smull umnegl smnegl") + three
            : any("umaddl smaddl umsubl smsubl") + three + "," + named(64);
      }
    };
  }

  private String onBits() {
    int lowest = random.nextInt(bits);
    String field = "," + lowest + "," + random.nextInt(1, bits - lowest + 1);
    String half = "," + random.nextInt(1 << 16) + ",lsl " + 16 * random.nextInt(bits / 16);
    return switch (random.nextInt(11)) {
      case 0 ->
          any("and ands bic bics orr orn eor eon")
              + registers(3)
              + ","
              + any("lsl ror")
              + " "
              + lowest;
      case 1 ->
          any("and ands orr eor") + " " + named(bits) + "," + named(bits) + any(",255 ,-2 ,0xff00");
      case 2 -> any("lsl lsr asr ror lslv lsrv asrv rorv") + registers(3);
      case 3 -> any("lsl lsr asr ror") + registers(2) + "," + lowest;
      case 4 -> any("movz movn movk") + registers(1) + half;
      case 5 -> any("ubfx sbfx bfxil ubfiz sbfiz bfi") + registers(2) + field;
      case 6 -> any("ubfm sbfm bfm") + registers(2) + "," + lowest + "," + random.nextInt(bits);
      case 7 -> any("clz rbit rev rev16 mov" + (bits == 64 ? " rev32" : "")) + registers(2);
      case 8 -> "extr" + registers(3) + "," + lowest;
      case 9 -> random.nextBoolean() ? "bfc" + registers(1) + field : "mov" + registers(1) + ",-7";
      default ->
          any("uxtb uxth sxtb sxth" + (bits == 64 ? " sxtw uxtw" : ""))
              + registers(1)
              + ","
              + named(32);
    };
  }

  private String conditional() {
    String condition = any(CONDITIONS);
    String label = newLabel();
    String skipped = label + "; mov" + registers(1) + ",9; " + label + ":";
    String compared = random.nextBoolean() ? registers(2) : registers(1) + "," + random.nextInt(32);
    return switch (random.nextInt(7)) {
      case 0 -> any("csel csinc csinv csneg") + registers(3) + "," + any(CONDITIONS + " al nv");
      case 1 -> any("cinc cinv cneg") + registers(2) + "," + condition;
      case 2 -> any("cset csetm") + registers(1) + "," + condition;
      case 3 -> any("ccmp ccmn") + compared + "," + random.nextInt(16) + "," + condition;
      case 4 -> any("b b.") + condition + " " + skipped;
      case 5 -> any("cbz cbnz") + registers(1) + "," + skipped;
      default -> any("tbz tbnz") + registers(1) + "," + random.nextInt(bits) + "," + skipped;
    };
  }

  /** X21 points to 16 bytes of their own. What is written back to it shows in X7. */
  private String access() {
    String size = any(bits == 32 ? " b h" : "");
    String signed = any(bits == 32 ? "sb sh" : "sb sh sw");
    String one = registers(1) + ",";
    String pair = bits == 32 ? " w4,w6," : " x4,x6,";
    String indexed = any("[x21,8]! [x21],8 [x21,8] [x21],-8");
    String step =
        switch (random.nextInt(9)) {
          case 0 -> any("ldr str") + size + one + indexed;
          case 1 -> "ldr" + signed + one + indexed;
          case 2 -> any("ldur stur") + size + one + "[x21," + random.nextInt(9) + "]";
          case 3 -> any("ldur ldapur") + signed + one + "[x21,8]";
          case 4 -> any("ldar ldapr ldapur ldxr ldaxr stlr stlur") + size + one + "[x21]";
          case 5 -> any("ldp stp") + pair + any("[x21] [x21],16 [x21,-8]! [x21,-8]");
          case 6 -> any("ldxp ldaxp") + pair + "[x21]";
          case 7 -> "ldpsw x5,x6,[x21,4]";
          default -> "mov w9,-1; " + any("ldr str") + " x5,[x21,w9,sxtw 3]";
        };
    return "add x21,x20,32; " + step + "; sub x21,x21,x20; eor x7,x7,x21";
  }

  private String atomic() {
    String size = any(bits == 32 ? " b h" : "");
    String order = any(" a l al");
    String operation = any("add clr eor set smax smin umax umin");
    String w = bits == 32 ? "w" : "x";
    String step =
        switch (random.nextInt(6)) {
          case 0, 1 -> "ld" + operation + order + size + registers(2);
          case 2 -> "st" + operation + any(" l") + size + registers(1);
          case 3 -> any("swp cas") + order + size + registers(2);
          case 4 -> "ldr x4,[x21]; cas" + order + size + " " + w + "4," + named(bits);
          default ->
              any("nop ldp\tw4,w5,[x21] ldp\tx4,x5,[x21] ldr\tx4,[x21]")
                  + "; casp%1$s %2$s4,%2$s5,%2$s6,%2$s7".formatted(order, w);
        };
    return "add x21,x20,32; " + step + ",[x21]";
  }

  /** Registers of the step's size, some of them the zero register. */
  private String registers(int count) {
    return Stream.generate(() -> random.nextInt(12) > 0 ? named(bits) : bits == 32 ? "wzr" : "xzr")
        .limit(count)
        .collect(Collectors.joining(",", " ", ""));
  }

  private String named(int size) {
    return (size == 32 ? "w" : "x") + random.nextInt(4, 8);
  }
}
