package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.formats.lowering.TestLowering;
import org.tracecert.tests.support.Cli;

/** Inputs that could be taken for another question than their author's. */
class MisreadingTest {
  private static final String HALF_A_WORD =
      """
      PPC half
      { 0:r2=x; 1:r2=x; 0:r1=0x10001; }
       P0           | P1           ;
       stw r1,0(r2) | lwz r1,0(r2) ;
                    | lhz r3,0(r2) ;
      exists (1:r1=1)
      """;
  private static final String ONE_MOVE = "RISCV T\n{}\nP0;\nli x5,1;\nexists (0:x5=1)\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anAlignedRiscvAccessIsNeverTorn() throws IOException {
    Path test =
        write(
            "t.litmus",
            """
            RISCV half
            { 0:s1=x; 1:s1=x; 0:t0=0x10001; }
             P0          | P1          ;
             sw t0,0(s1) | lw a0,0(s1) ;
                         | lh a1,0(s1) ;
            exists (1:a0=1)
            """);
    assertThat(Cli.run("litmus", test).exits(0).out())
        .contains("States 2\n1:x10=0;\n1:x10=65537;\nNo\n");
  }

  /** Rule 1 orders the halfword before all of the word, whose other half the reader sees. */
  @Test
  void whatPrecedesAPieceOfARiscvAccessPrecedesItAll() throws IOException {
    Path test =
        write(
            "t.litmus",
            """
            RISCV LB+overlap
            { 0:s1=x; 1:s1=x; 0:t0=0x10001; 1:t0=2; }
             P0          | P1          ;
             lh a0,0(s1) | lh a0,2(s1) ;
             sw t0,0(s1) | fence r,w   ;
                         | sh t0,0(s1) ;
            exists (0:a0=2 /\\ 1:a0=1)
            """);
    assertThat(Cli.run("litmus", test).exits(0).out()).contains("\nNo\n");
  }

  @Test
  void aModelWithoutMixedSizesGetsSplitAccessesOnlyOnRequest() throws IOException {
    Path test = write("t.litmus", HALF_A_WORD);
    assertThat(Cli.run("litmus", test).exits(2).err()).contains("this test mixes sizes");
    assertThat(Cli.run("litmus", "-model", "sc", test).exits(0).out()).contains("\nNo\n");

    Path certificate = folder.resolve("t.json");
    Cli asked = Cli.run("litmus", "-variant", "mixed", "--cert", certificate, test).exits(0);
    assertThat(asked.err()).contains(TestLowering.TORN);
    assertThat(Cli.run("check", certificate, "--against", test).exits(0).out().replace('\n', ' '))
        .contains("does not name sm");
  }

  @Test
  void aWideLoadOfANegativeValueNeedsAWideType() throws IOException {
    String text =
        """
        PPC negative
        { %s x=-1; 0:r2=x; }
         P0          ;
         ld r1,0(r2) ;
         cmpdi r1,0  ;
         blt L       ;
         li r3,1     ;
         L:          ;
        exists (0:r3=0)
        """;
    assertThat(Cli.run("litmus", write("a.litmus", text.formatted(""))).exits(2).err())
        .contains("passes the end of x, which needs a wider type");
    assertThat(Cli.run("litmus", write("b.litmus", text.formatted("int64_t"))).exits(0).out())
        .contains("\nOk\n");
  }

  @Test
  void sequentialConsistencyKeepsTheOrderWithinAnInstruction() throws IOException {
    Path test =
        write(
            "t.litmus",
            """
            AArch64 MP+ordered-pair
            { int t[2]; 0:X2=t; 1:X2=t; 0:X0=1; }
             P0             | P1                ;
             STR W0,[X2,#4] | LDIAPP W0,W1,[X2] ;
             STLR W0,[X2]   |                   ;
            exists (1:X0=1 /\\ 1:X1=0)
            """);
    assertThat(Cli.run("litmus", "-model", "sc", test).exits(0).out()).contains("\nNo\n");
  }

  @ParameterizedTest
  @CsvSource({"int *p = NULL;, 0, NULL", "int p = false;, 0, false", "int p;, true, true"})
  void aConstantOfCIsNoPointerToAVariable(String initial, String value, String refused)
      throws IOException {
    String text = "C T\n{ %s }\nP0(int *p) { int r = *p; }\nexists (0:r=%s)\n";
    Path test = write("t.litmus", text.formatted(initial, value));
    assertThat(Cli.run("litmus", "-model", "sc", test).exits(2).err())
        .contains(refused + " would be the name of a variable");
  }

  @Test
  void aRegisterWithoutItsThreadGetsAWarning() throws IOException {
    Path test = write("t.litmus", ONE_MOVE.replace("{}", "{ x6=1; }"));
    assertThat(Cli.run("litmus", test).exits(0).err()).contains("a register is named as 0:x6");
  }

  @Test
  void anAnswerToAnotherQuantifierIsNotRefuted() throws IOException {
    Path log = write("t.log", "Test T Forbidden\nStates 1\n0:x5=1;\nNo\n");
    Path test = write("t.litmus", ONE_MOVE);
    Cli audit = Cli.run("audit", log, test).exits(0);
    assertThat(audit.out()).contains("confirmed T");
    assertThat(audit.err()).contains("another quantifier");
    Path kinds = write("kinds.txt", "T Forbidden\n");
    Cli.run("audit", "--strict", "-kinds", kinds, log, test).exits(0);
  }

  @ParameterizedTest
  @CsvSource({
    "Condition exists (0:x5=2), another condition, true",
    "Condition exists (0:x5=1), another condition, false",
    "Hash=0123456789abcdef0123456789abcdef, another hash, true"
  })
  void aRefutedEntryMayBeOfAnotherVersion(String line, String warning, boolean warned)
      throws IOException {
    Path log = write("t.log", "Test T Allowed\nStates 1\n0:x5=1;\nNo\n" + line + "\n");
    Cli audit = Cli.run("audit", log, write("t.litmus", ONE_MOVE));
    assertThat(audit.out()).contains("refuted T");
    assertThat(audit.err().contains(warning)).isEqualTo(warned);
  }
}
