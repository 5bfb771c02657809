package org.tracecert.formats.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.formats.Input;
import org.tracecert.tests.support.Shared;

/** A test's hash is the one that herd7 7.58 printed for it. */
class TestHashTest {

  /** Spellings that herd7 prints in another way than they are written. */
  static Stream<Arguments> spellings() {
    return Stream.of(
        arguments(
            "b93099aeec160df4bd524e6a291b47c7",
            "AArch64",
            "int x=0x10; long 0:X2; P0:X1=x; int *p=&x; int t[2]={1,2};",
            "mov w0,#31; MOV X3,LR; ISB; dmb ishld",
            "locations [t[1]; p; 0:X2] exists [x]=1"),
        arguments(
            "5b2aece40b125166662ddbbec5833194",
            "AArch64",
            "%p=x; 0:X1=x;",
            "LDR W0,[%p]; STR WZR,[X1,#0]; LDAR W2,[X%p]",
            "exists 0:X0=0:X2"),
        arguments(
            "eb5d9d378c0869e068dd420b55d65f94",
            "AArch64",
            "0:X1=x;",
            "LDR W0,[X1,W2,SXTW #0]; LDR W0,[X1,X2,LSL #2]; LDR W0,[X1,X2,LSL #0];"
                + " STR W0,[X1,W2,UXTW #2]",
            ""),
        arguments(
            "bdecf399d43e065d3711b468b14269cf",
            "AArch64",
            "",
            "ADD X0,X1,W2,SXTW #0; SUB W0,W1,#1,LSL #12; EOR W0,W1,W2,LSL #0;"
                + " CMP X0,W1,UXTB; CMP W0,#-1",
            ""),
        arguments(
            "4de084adf22b7f9f98f285f41c389eaf",
            "AArch64",
            "",
            "Z: CSEL W0,W1,WZR,CS; B.CC A; CBZ X0,A; B A; A:",
            ""),
        arguments(
            "68a28feb47bd8af2d29ac280b017be2c",
            "AArch64",
            "0:X1=x;",
            "LDAXR W0,[X1]; STLXR W2,W0,[X1]; LDAPR W3,[X1]; DSB ST; NOP",
            "filter 0:X3=0 forall 0:X2=1"),
        arguments(
            "ddf594d522f59c02b3c2f28942aa76dc",
            "X86",
            "0:ESI=y;",
            "mov EAX,1; MOVL [x],$2; inc [x]; LOCK DEC [ESI]; CMP EAX,$1; JNE L;"
                + " L: XCHG [x],EAX; LOCK ADD [x],EAX",
            "exists 0:EAX=1"),
        arguments("0689fab9ec1c6978a21b4870944e8a28", "X86", "", "JE L; JMP L; L: MFENCE", ""),
        arguments(
            "c4a85d6982e61d08b026b0c3d17e0577",
            "X86_64",
            "uint64_t 0:rax; 0:rsi=y;",
            "movq $1,(x); MOVQ 0(%rsi),%rax; lock incq (x); cmpl $1,%eax; jlt L; jgt L;"
                + " L: xchgq %rax,(x); NOP; addq %rax,%r8; mfence",
            "exists 0:rax=1"),
        arguments(
            "222bf226b2c1d674ea7931efb87a18b6",
            "RISCV",
            "0:s1=x; 0:s2=y; int64_t x;",
            "li a0,-1; addi a1,a0,0; xori a1,a1,1; lui a2,5; sext.w a2,a2; fence;"
                + " fence iorw,r; fence.i; nop; ld.aq.rl a0,(s1); lbu t0,0(s2); j L; L:",
            "exists 0:a0=1 /\\ 0:x11=0"),
        arguments(
            "4563a5c72234e401858e6303f3e76531",
            "RISCV",
            "0:s1=x;",
            "lr.w.rl a0,(s1); sc.w.aq a1,a0,(s1); amomax.w.aq.rl a0,a1,0(s1);"
                + " addiw a0,a0,1; subw a0,a0,a1",
            ""),
        arguments(
            "882fc84875a8bb7dc2127f2e638faca9",
            "PPC",
            "%p=x; int64_t x;",
            "ld r1,0,%p; std r1,0(%p); ldx r1,r0,%p; subi r2,r1,1; extsw r2,r2; lis r3,1;"
                + " hwsync; cmpw cr1,r1,r2; cmpwi cr0,r1,0; bnl L; b L; L: andi. r1,r1,1",
            "exists 0:r1=0"));
  }

  /** Atomics, pairs, write-back and the aliases of integer instructions. */
  static Stream<Arguments> compilersSpellings() {
    return Stream.of(
        arguments(
            "7998d83caeceabbb007c812c28a63a1d",
            "AArch64",
            "uint64_t x[4]; 0:X1=x;",
            "LDR W0,[X1],#4; LDRSH X0,[X1,#-4]!; LDUR W0,[X1,#4]; LDP W0,W2,[X1],#16;"
                + " LDXP X0,X2,[X1]; STILP W0,W2,[X1]",
            ""),
        arguments(
            "a733008798373572b37b3f91b9ddadbf",
            "AArch64",
            "int x; 0:X1=x;",
            "CASAL W0,W2,[X1,#0]; LDADD W0,WZR,[X1]; STSETL W0,[X1]; SWPA W0,W2,[X1]",
            ""),
        arguments(
            "daddc990ffdac8d1986e36c714b94f57",
            "AArch64",
            "",
            "MOVZ X0,#1,LSL #0; MOVK X0,#1,LSL #16; UBFM W0,W2,#1,#3; SUBS WZR,W2,#1;"
                + " NEG W0,W2; ORN W0,WZR,W2; EON X0,X2,X3,ROR #3; ASRV W0,W2,W3;"
                + " MADD X0,X2,X3,XZR",
            ""),
        arguments(
            "7ce902c120c3781b750d76a44458a7bd",
            "AArch64",
            "",
            "CSET W0,GE; CSETM X0,LT; CSINC W0,W2,W2,NE; CSINC W0,WZR,WZR,GE; B L; RET; L:",
            ""),
        arguments(
            "d565c72bef39a8d7a7d89822b23467ab",
            "X86",
            "",
            "MOVB [x],$1; LOCK XOR [y],EAX; LFENCE; SFENCE",
            ""),
        arguments(
            "e6925ebbcbfe8af122d1b8befa573562",
            "X86_64",
            "",
            "lock cmpxchgl (x),%ebx; orb %al,(y); sfence; jmp L; movl 4(%rax,%rbx,2),%ecx;"
                + " retq; L:",
            ""));
  }

  @ParameterizedTest
  @MethodSource({"spellings", "compilersSpellings"})
  void ofUnusualSpellings(
      String hash, String architecture, String initial, String code, String end) {
    assertThat(hash(LitmusTexts.test(architecture, initial, end, code))).isEqualTo(hash);
  }

  @Test
  void ofHeaderLines() {
    String test = LitmusTexts.test("X86", "", "", "MFENCE");
    String hash = "c6ec73f636c1b34abffa88e9fe70fc37";
    assertThat(hash(test.replace("{", "CacheType=DIC\n{")))
        .isEqualTo(hash)
        .isNotEqualTo(hash(test));
    assertThat(hash(test.replace("{", "Hash=" + hash + "\n{"))).isEqualTo(hash);
    assertThat(hash(test.replace("{", "Unroll=5\nCom=Rf Fr\n{"))).isEqualTo(hash(test));
  }

  @ParameterizedTest
  @CsvSource({
    "litmus/aarch64/HAND, armv8.log",
    "litmus/x86, tso.log",
    "litmus/x86_64/CO, tso.log",
    "suites/riscv/RelAcq_2_THREAD, herd7.log",
    "suites/ppc, herd7.log"
  })
  void ofThePublicTests(String name, String log) throws IOException {
    Path folder = Shared.data(name);
    List<String> logged =
        Files.readAllLines(folder.resolve(log)).stream()
            .filter(l -> l.startsWith("Hash="))
            .toList();
    assertThat(TestFile.expand(List.of(folder.toString())))
        .map(file -> "Hash=" + LitmusReader.parse(file.open()).hash())
        .containsExactlyInAnyOrderElementsOf(logged);
  }

  private static String hash(String test) {
    return LitmusReader.parse(Input.ofText("test", test)).hash();
  }
}
