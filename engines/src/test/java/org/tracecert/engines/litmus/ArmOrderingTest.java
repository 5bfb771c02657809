package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.Model;

/** Each of Arm's ordering rules at its edge. herd7 7.58 gives the same answers. */
public class ArmOrderingTest {

  public static final String WRITE_INSIDE_A_PAIR =
      LitmusTexts.arm(
          "exists (0:X0=0 /\\ 0:X3=0 /\\ x=1 /\\ 1:X0=2)",
          "LDXR W0,[X20]; MOV W2,#2; STR W2,[X20]; STXR W3,W9,[X20]",
          "LDR W0,[X20]; MOV W2,#3; STR W2,[X20]");

  private static final String PICK = "CMP W0,#1; CSEL W1,W9,WZR,EQ; ";
  private static final String ZERO = "EOR W1,W0,W0; ";
  private static final String PICKED_ZERO = "CMP W0,#1; CSEL W1,WZR,WZR,EQ; ";
  private static final String VIA_Z = "STR W1,[X22]; LDR W2,[X22]; ";

  /** A thread's first and last access, and the thread and condition that close a cycle. */
  public enum Shape {
    READ_READ("LDR W0,[X20]", "STR W9,[X21]; DMB SY; STR W9,[X20]", "0:X0=1 /\\ 0:X5=0"),
    READ_WRITE("LDR W0,[X20]", "LDR W0,[X21]; DMB SY; STR W9,[X20]", "0:X0=1 /\\ 1:X0=1"),
    WRITE_READ("STR W9,[X20]", "STR W9,[X21]; DMB SY; LDR W0,[X20]", "0:X5=0 /\\ 1:X0=0"),
    WRITE_WRITE("STR W9,[X20]", "LDR W0,[X21]; DMB SY; LDR W1,[X20]", "1:X0=1 /\\ 1:X1=0");

    final String first;
    final String other;
    final String condition;

    Shape(String first, String other, String condition) {
      this.first = first;
      this.other = other;
      this.condition = condition;
    }

    /** Code after a {@code >} replaces the last access, and code before a {@code <} the first. */
    public String test(String middle) {
      String last = name().endsWith("READ") ? "; LDR W5,[X21]" : "; STR W9,[X21]";
      String code =
          (middle.contains("<") ? "" : first + "; ") + middle + (middle.contains(">") ? "" : last);
      return LitmusTexts.arm("exists (" + condition + ")", code.replaceAll("[<>]", ";"), other);
    }
  }

  /** {@code edge} is the rule that forbids the outcome, or null if it is allowed. */
  public record Row(Shape shape, String middle, @Nullable AxiomRelation edge) {}

  public static List<Row> rows() {
    List<Row> rows = new ArrayList<>(dependencies());
    rows.addAll(selections());
    rows.addAll(barriers());
    return rows;
  }

  private static List<Row> dependencies() {
    String exclusive = "LDXR W0,[X20]; STXR W3,W9,[X20]<";
    return List.of(
        new Row(Shape.READ_READ, "NOP", null),
        new Row(Shape.READ_READ, ZERO + ">LDR W5,[X21,W1,SXTW]", AxiomRelation.ADDR),
        new Row(Shape.READ_READ, ZERO + "MOV W1,#0>LDR W5,[X21,W1,SXTW]", null),
        new Row(Shape.READ_WRITE, ZERO + "ADD W1,W1,#1>STR W1,[X21]", AxiomRelation.DATA),
        new Row(Shape.READ_WRITE, "CBZ W0,L; L:", AxiomRelation.CTRL),
        new Row(Shape.READ_WRITE, "B L; CBZ W0,L; L:", null),
        new Row(Shape.READ_READ, "CBZ W0,L; L:", null),
        new Row(Shape.READ_READ, "CBZ W0,L; L: ISB", AxiomRelation.CTRL_ISB),
        new Row(Shape.READ_READ, "ISB; CBZ W0,L; L:", null),
        new Row(Shape.READ_WRITE, ZERO + "LDR W2,[X22,W1,SXTW]", AxiomRelation.ADDR_PO),
        new Row(Shape.READ_READ, ZERO + "LDR W2,[X22,W1,SXTW]", null),
        new Row(Shape.READ_READ, ZERO + "LDR W2,[X22,W1,SXTW]; ISB", AxiomRelation.ADDR_ISB),
        new Row(Shape.READ_READ, ZERO + VIA_Z + "DMB ST; ISB", null),
        new Row(Shape.READ_READ, ZERO + "STR W1,[X22]; LDAPR W2,[X22]", AxiomRelation.DEP_LRS),
        new Row(Shape.READ_READ, ZERO + "STR W1,[X22]; STR W9,[X22]; LDAPR W2,[X22]", null),
        new Row(Shape.READ_READ, ZERO + VIA_Z + ">LDR W5,[X21,W2,SXTW]", AxiomRelation.ADDR),
        new Row(Shape.READ_WRITE, exclusive + "CBZ W3,L; L:", null),
        new Row(
            Shape.READ_READ,
            exclusive + "CBNZ W3,L; LDAPR W2,[X20]>LDR W5,[X21]; B E; L: MOV W5,#1; E:",
            AxiomRelation.RMW_LRS));
  }

  private static List<Row> selections() {
    return List.of(
        new Row(Shape.READ_WRITE, PICK + ">STR W1,[X21]", AxiomRelation.POB),
        new Row(Shape.READ_WRITE, "CMP W9,#1; CSEL W1,W9,W0,EQ>STR W1,[X21]", null),
        new Row(Shape.READ_WRITE, "CMP W9,#1; CSEL W1,W0,W9,EQ>STR W1,[X21]", AxiomRelation.DATA),
        new Row(Shape.READ_READ, PICKED_ZERO + ">LDR W5,[X21,W1,SXTW]", null),
        new Row(Shape.READ_READ, PICKED_ZERO + "LDR W2,[X22,W1,SXTW]; ISB", AxiomRelation.ADDR_ISB),
        new Row(Shape.READ_READ, PICK + "CBZ W1,L; L: ISB", AxiomRelation.CTRL_ISB),
        new Row(Shape.READ_WRITE, PICK + VIA_Z + "NOP", null),
        new Row(Shape.READ_WRITE, PICK + "STR W1,[X22]; LDAPR W2,[X22]", AxiomRelation.PICK_LOB),
        new Row(Shape.READ_READ, PICK + "STR W1,[X22]; LDAPR W2,[X22]", null));
  }

  private static List<Row> barriers() {
    return List.of(
        new Row(Shape.WRITE_READ, "DMB ISH", AxiomRelation.DMB_SY),
        new Row(Shape.WRITE_READ, "DSB OSH", AxiomRelation.DSB_SY),
        new Row(Shape.WRITE_READ, "DMB SY; ISB", AxiomRelation.DMB_SY),
        new Row(Shape.WRITE_READ, "DMB NSH", null),
        new Row(Shape.WRITE_READ, "DMB ST; DMB LD; DSB LD; ISB", null),
        new Row(Shape.WRITE_READ, "DSB ISHST", AxiomRelation.DSB_ST),
        new Row(Shape.WRITE_WRITE, "DMB ST", AxiomRelation.DMB_ST),
        new Row(Shape.READ_WRITE, "DMB ST; DSB ST", null),
        new Row(Shape.READ_READ, "DMB LD", AxiomRelation.DMB_LD),
        new Row(Shape.READ_WRITE, "DSB LD", AxiomRelation.DSB_LD),
        new Row(Shape.READ_READ, "LDAPR W0,[X20]<NOP", AxiomRelation.ACQUIRE),
        new Row(Shape.WRITE_WRITE, ">STLR W9,[X21]", AxiomRelation.RELEASE),
        new Row(Shape.WRITE_READ, "STLR W9,[X20]<>LDAR W5,[X21]", AxiomRelation.RELEASE_ACQUIRE),
        new Row(Shape.WRITE_READ, "STLR W9,[X20]<>LDAPR W5,[X21]", null));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void ordersExactlyByItsRule(Row row) {
    LitmusCertificate certificate = LitmusRuns.solve(row.shape().test(row.middle()));
    assertValid(certificate);
    LitmusBruteForce.confirm(certificate.problem(), certificate.verdict());
    OutcomeExplanation why =
        OutcomeExplanation.of(certificate, certificate.problem().condition().proposition());
    assertThat(why.allowed()).isEqualTo(row.edge() == null);
    if (row.edge() != null) {
      assertThat(((Cycle) why.scenarios().get(0).leaf()).edges()).contains(row.edge());
    }
  }

  /** Writes the tests to a folder, for comparison with herd7. */
  public static void main(String[] arguments) throws IOException {
    List<Row> rows = rows();
    for (int i = 0; i < rows.size(); i++) {
      String text = rows.get(i).shape().test(rows.get(i).middle());
      Files.writeString(
          Path.of(arguments[0], i + ".litmus"), text.replaceFirst(" T\n", " T" + i + "\n"));
    }
  }

  @Test
  void aWriteOfItsOwnThreadExcusesAnExclusivePairOnlyUnderArmv8() {
    for (Model model : List.of(Model.ARMV8, Model.SC)) {
      LitmusCertificate certificate = LitmusRuns.solve(WRITE_INSIDE_A_PAIR, model);
      assertValid(certificate);
      LitmusBruteForce.confirm(certificate.problem(), certificate.verdict());
      assertThat(certificate.verdict().ok()).isEqualTo(model == Model.ARMV8);
    }
  }
}
