package org.tracecert.engines.instructions;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Random x86 code ends with the registers, the flags and the memory that this processor gives. */
class X86ComparisonTest extends RandomCode {
  private static final String CONDITIONS =
      "e ne z nz l nl le nle g ng ge nge a na ae nae b nb be nbe c nc s ns o no";
  private static final List<String> REGISTERS =
      List.of("%al %bl %cl %dl", "%ax %bx %cx %dx", "%eax %ebx %ecx %edx", "%rax %rbx %rcx %rdx");

  /** The size of the step that is being made: 0 for a byte, up to 3 for 64 bits. */
  private int size;

  @Test
  void amd64() throws IOException {
    assumeTrue(System.getProperty("os.arch").equals("amd64"), "this is no x86 processor");
    compare(
        new Emulator("x86_64-linux-gnu", "env", "--64"),
        new Frame(
            "X86_64",
            "0:rsi=t;",
            "leaq %s(%%rip),%%rsi",
            "movq (%rsi),%rax; movq 8(%rsi),%rbx; movq 16(%rsi),%rcx; movq 24(%rsi),%rdx;"
                + " cmpq %rax,%rbx",
            "movq %rax,(%rsi); movq %rbx,8(%rsi); movq %rcx,16(%rsi); movq %rdx,24(%rsi);"
                + " movl $0,%eax; movl $0,%ebx; setc %al; setz %ah; sets %bl; seto %bh;"
                + " movq %rax,48(%rsi); movq %rbx,56(%rsi)",
            "movl $1,%%eax; movl $1,%%edi; leaq words0(%%rip),%%rsi; movl $%d,%%edx; syscall;"
                + " movl $60,%%eax; movl $0,%%edi; syscall",
            8),
        200,
        this::step);
  }

  private String step() {
    size = random.nextInt(4);
    String suffix = "bwlq".charAt(size) + " ";
    String target = random.nextInt(3) == 0 ? memory() : register();
    String lock = target.endsWith(")") ? any("lock\t ") : "";
    String source = random.nextBoolean() ? register() : "$" + random.nextInt(-128, 128);
    String binary = any("add adc sub sbb and or xor");
    return switch (random.nextInt(12)) {
      case 0, 1 -> lock + binary + suffix + source + "," + target;
      case 2 ->
          any("add adc sub sbb and or xor cmp mov xchg") + suffix + memory() + "," + register();
      case 3 -> any("mov cmp test") + suffix + source + "," + target;
      case 4 -> lock + any("inc dec neg not") + suffix + target;
      case 5 -> lock + any("xchg xadd cmpxchg") + suffix + register() + "," + target;
      case 6 ->
          "mov%1$s%2$s,%3$s; %4$scmpxchg%1$s%5$s,%2$s"
              .formatted(suffix, target, REGISTERS.get(size).split(" ", -1)[0], lock, register());
      case 7 -> shift(any("shl sal shr sar") + suffix, target);
      case 8 -> size == 0 ? "set" + any(CONDITIONS) + " " + target : onBit(suffix);
      case 9 ->
          size == 0
              ? pairs()
              : "cmov"
                  + any(CONDITIONS)
                  + any("\t " + suffix.strip() + "\t")
                  + target
                  + ","
                  + register();
      case 10 -> widening();
      default -> {
        String label = newLabel();
        yield "j%s %s; mov%s$9,%s; %2$s:".formatted(any(CONDITIONS), label, suffix, register());
      }
    };
  }

  /** Each flag that is defined is read, and then all are defined again. */
  private String shift(String opcode, String target) {
    String reads = "; sets %bl; setz %bh; ";
    return switch (random.nextInt(4)) {
      case 0 -> opcode + any("$1, $0, ") + target;
      case 1 -> opcode + "$" + random.nextInt(8 << size) + "," + target + reads + "adcq %rax,%rdx";
      default -> opcode + "%cl," + target + reads + "cmpq %rax,%rdx";
    };
  }

  private String onBit(String suffix) {
    String mnemonic = any("bt bts btr btc") + suffix;
    String step =
        switch (random.nextInt(3)) {
          case 0 -> mnemonic + register() + "," + register();
          case 1 -> mnemonic + "$" + random.nextInt(128) + "," + memory();
          default ->
              "movq $%d,%%r8; %s%s,40(%%rsi)"
                  .formatted(
                      random.nextInt(-64, 64),
                      mnemonic,
                      List.of("", "%r8w", "%r8d", "%r8").get(size));
        };
    return step + "; setz %dl; adcq %rax,%rbx";
  }

  private String pairs() {
    String expect =
        any("nop movq\t32(%rsi),%rax;movq\t40(%rsi),%rdx movl\t32(%rsi),%eax;movl\t36(%rsi),%edx");
    return expect + "; " + any("lock\tcmpxchg16b lock\tcmpxchg8b cmpxchg8b") + " 32(%rsi)";
  }

  private String widening() {
    if (size == 3) {
      String target = any("%ax %ebx %rcx");
      return any("cltq lea\t-5(%rax,%rbx,4),T lea\t(,%rdx,8),T lea\t7(%ecx,%edx),T")
          .replace("T", target);
    }
    String source = random.nextBoolean() ? memory() : any(REGISTERS.get(size));
    int wider = random.nextInt(size + 1, 4);
    String suffixes = "" + "bwl".charAt(size) + "bwlq".charAt(wider);
    return (size == 2 ? "movs" : any("movs movz"))
        + suffixes
        + " "
        + source
        + ","
        + any(REGISTERS.get(wider));
  }

  private String memory() {
    return (32 + (random.nextInt(16 >> size) << size)) + "(%rsi)";
  }

  private String register() {
    return any(REGISTERS.get(size) + (size == 0 ? " %ah %bh %ch %dh" : ""));
  }
}
