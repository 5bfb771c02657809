package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.relational.PlainVerdicts;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Herdtools;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Shell;

/** Under random models, states, counts, flags and verdict are herd7's and plain enumeration's. */
class RandomModelTest {
  private static final List<String> TESTS =
      List.of(
          """
          AArch64 MP+dmb+ctrl
          { 0:X1=x; 0:X3=y; 1:X1=x; 1:X3=y; }
           P0          | P1          ;
           MOV W0,#1   | LDR W0,[X3] ;
           STR W0,[X1] | CBZ W0,L    ;
           DMB SY      | LDR W2,[X1] ;
           STR W0,[X3] | L: ISB      ;
          exists (1:X0=1 /\\ 1:X2=0)
          """,
          """
          AArch64 LB+data+addr
          { 0:X1=x; 0:X3=y; 1:X1=x; 1:X3=y; }
           P0           | P1                  ;
           LDR W0,[X1]  | LDR W0,[X3]         ;
           ADD W2,W0,#1 | EOR W4,W0,W0        ;
           STR W2,[X3]  | MOV W2,#1           ;
           LDR W5,[X3]  | STR W2,[X1,W4,SXTW] ;
          exists (0:X0=1 /\\ 1:X0=1 /\\ y=1)
          """,
          """
          X86_64 Co
          { }
           P0            | P1            | P2            ;
           movl $1,(x)   | movl $2,(x)   | movl (x),%eax ;
           movl (x),%eax | mfence        | movl (y),%ebx ;
           movl $3,(x)   | movl $1,(y)   |               ;
          exists (0:rax=2 /\\ 2:rax=1 /\\ x=2)
          """,
          """
          X86 Exchange
          { 0:EAX=1; }
           P0           | P1          ;
           XCHG [x],EAX | MOV [x],$2  ;
           MOV EBX,[x]  |             ;
          exists (0:EAX=1 /\\ x=2)
          """,
          """
          PPC 2+2W+sync
          { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
           P0           | P1           ;
           li r1,2      | li r1,2      ;
           stw r1,0(r2) | stw r1,0(r2) ;
           sync         | lwsync       ;
           li r3,1      | li r3,1      ;
           stw r3,0(r4) | stw r3,0(r4) ;
          ~exists (x=2)
          """,
          """
          RISCV Reserve
          { 0:x5=x; 1:x5=x; 0:x6=1; 1:x6=2; }
           P0               | P1          ;
           lr.w x7,0(x5)    | sw x6,0(x5) ;
           sc.w x8,x6,0(x5) | fence w,r   ;
                            | lw x7,0(x5) ;
          forall (0:x7=0 \\/ 0:x8=0 \\/ 1:x7=1)
          """);

  /** The two tests with the fewest writes, since each order of writes is tried. */
  @Test
  void randomModelsAgreeWithPlainEnumeration(@TempDir Path folder) throws IOException {
    Set<Long> counts = new HashSet<>();
    for (int seed = 0; seed < Mutants.rounds(40); seed++) {
      Path model = Files.writeString(folder.resolve("random.cat"), RandomModel.of(seed));
      Path test = Files.writeString(folder.resolve("t.litmus"), TESTS.get(seed % 2 == 0 ? 0 : 3));
      Path file = folder.resolve("proof.json");
      Cli.run("litmus", "-model", model, test, "--cert", file).exits(0);
      RelationalCertificate proved =
          (RelationalCertificate) Certificates.read(Files.readString(file));
      PlainVerdicts.confirm(proved.problem(), proved.verdict());
      counts.add(proved.verdict().positive() + proved.verdict().negative());
    }
    assertThat(counts).hasSizeGreaterThan(5);
  }

  @Test
  void randomModelsGiveHerdsLog(@TempDir Path folder) throws IOException, InterruptedException {
    Path herd = Herdtools.herd7();
    Path model = folder.resolve("random.cat");
    List<Object> arguments = new ArrayList<>(List.of("litmus", "-model", model));
    for (String test : TESTS) {
      arguments.add(Files.writeString(folder.resolve(arguments.size() + ".litmus"), test));
    }
    List<Object> command = new ArrayList<>(arguments);
    command.set(0, herd);
    Set<String> different = new HashSet<>();
    for (int seed = 0; seed < Mutants.rounds(60); seed++) {
      String text = RandomModel.of(seed);
      Files.writeString(model, text);
      List<String> theirs = HerdLogs.entries(Shell.run(folder, command.toArray()).exits(0).out());
      assertThat(HerdLogs.entries(Cli.run(arguments.toArray()).exits(0).out()))
          .as("seed %d:%n%s", seed, text)
          .hasSameSizeAs(TESTS)
          .isEqualTo(theirs);
      different.addAll(theirs);
    }
    assertThat(different).hasSizeGreaterThan(50);
  }
}
