package org.tracecert.certificates.programs.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.certificates.programs.ProgramForgeries.stored;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;
import static org.tracecert.tests.support.Certificates.assertRejected;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramForgeries;
import org.tracecert.certificates.programs.ReorderingModel;

/** A forged certificate for each rule of the checker. */
class ProgramForgeryTest {

  private static final String MESSAGE_PASSING = "x := 41; y := 1 || r1 := y; r2 := x";
  private static final BigInteger TOO_LARGE = BigInteger.TWO.pow(1024);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      variable-names      | /problem/variables/1/name                       | 'x'
      variable-range      | /problem/instructions/0/assign/target           | 4
      instruction-used    | /problem/instructions/-                         | {'fence':{}}
      instruction-once    | /problem/program/parallel/parts/-               | {'do':{'instruction':0}}
      tso-only            | /problem/instructions/2                         | {'load':{'register':2,'address':1}}
      tso-registers       | /problem/model                                  | 'tso'
      state-variables     | /verdict/states/0/z                             | 0
      states-distinct     | /verdict/states/1                               | {'x':41,'y':1,'r1':0,'r2':0}
      run-count           | /verdict/states/-                               | {'x':7,'y':1,'r1':0,'r2':0}
      run-state           | /verdict/states/0/x                             | 40
      run-complete        | /witness/runs/0                                 | 0
      step-order          | /witness/steps/0/after                          | 0
      step-position       | /witness/steps/0/position                       | 4
      step-allowed        | /problem/model                                  | 'sc'
      step-described      | /witness/steps/0/instruction                    | 9
      step-described      | /witness/steps/0/commit                         | true
      step-described      | /witness/steps/0/value                          | 9
      step-described      | /witness/steps/0/overtakes                      | [3]
      closed-set          | /witness/closed                                 | ""
      closed-set          | /verdict/outcome                                | 'unknown'
      closed-start        | /witness/closed/configurations/0                | ""
      closed-step         | /witness/closed/configurations/7                | ""
      configuration-width | /witness/closed/configurations/0/-              | 0
      table-range         | /witness/closed/configurations/0/0              | 999
      table-range         | /witness/closed/residuals/0                     | {'repeat':{'body':0}}
      commit-of-store     | /witness/closed/residuals/-                     | {'commit':{'instruction':0,'value':1}}
      pivot-range         | /witness/closed/configurations/0/1              | 4
      pivot-independent   | /witness/closed/configurations/0/1              | 0
      """)
  void anEditIsRejected(String rule, String pointer, String json) {
    assertForgeryRejected(
        rule, stored(MESSAGE_PASSING, ReorderingModel.WHILE, true), set(pointer, json));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      pivot-place       @ 1 @ x := 1 + x := 2
      pivot-unavoidable @ 0 @ x := 1 + skip
      pivot-overtakes   @ 1 @ x := 1; x := 2
      pivot-overtakes   @ 2 @ (x := 1 + y := 1); x := 2
      pivot-sequential  @ 0 @ (x := 1 || x := 2) + y := 1
      pivot-independent @ 0 @ (y := 1 + skip); x := 1 || x := 2
      pivot-independent @ 0 @ (x := 1 || r := x); y := 1
      pivot-independent @ 1 @ x := 1 || (x = 0)?
      """)
  void aFalsePivotIsRejected(String rule, int pivot, String program) {
    assertForgeryRejected(
        rule,
        stored(program, ReorderingModel.WHILE, false),
        set("/witness/closed/configurations/0/1", "" + pivot));
  }

  @Test
  void aLoadConflictsWithAStoreThatIsNotYetBuffered() {
    assertForgeryRejected(
        "pivot-independent",
        stored("r := [x] || [x] := 1", ReorderingModel.TSO, false),
        set("/witness/closed/configurations/0/1", "0"));
  }

  @Test
  void aReductionCannotHideAState() {
    assertRejected("pivot-independent", ProgramForgeries.falseIndependence());
  }

  @Test
  void aDroppedStateIsRejected() {
    assertRejected(
        "closed-final",
        ProgramForgeries.withoutState(stored(MESSAGE_PASSING, ReorderingModel.WHILE, true), 2));
  }

  @Test
  void theStatesOfAStrongerModelAreNotAll() {
    assertRejected(
        "closed-step",
        ProgramForgeries.swapped(
            MESSAGE_PASSING, ReorderingModel.SC, MESSAGE_PASSING, ReorderingModel.WHILE));
  }

  @Test
  void aConfigurationIsListedOnce() {
    assertForgeryRejected(
        "configuration-once",
        stored("skip", ReorderingModel.SC, true),
        set("/witness/closed/configurations/-", "[0,-1]"));
  }

  @Test
  void aConfigurationThatNothingReachesIsNotExpanded() {
    ProgramCertificate honest = stored("x := 1", ReorderingModel.SC, true);
    assertForgeryRejected(
        "closed-reached", honest, set("/witness/closed/configurations/-", "[0,-1,1]"));
  }

  /** Sixteen such rows would make a sequence that each further row copies. */
  @Test
  void aTableCannotNestSequencesToTheLeft() {
    assertForgeryRejected(
        "residual-nested",
        stored("x := 1", ReorderingModel.SC, true),
        set("/witness/closed/residuals/-", "{'sequence':{'left':0,'right':0}}")
            .andThen(set("/witness/closed/residuals/-", "{'sequence':{'left':2,'right':2}}")));
  }

  @Test
  void aFailedTestIsNoStep() {
    assertRejected(
        "step-allowed",
        ProgramForgeries.swapped("(x = 0)?", ReorderingModel.SC, "(x = 1)?", ReorderingModel.SC));
  }

  @Test
  void tsoProgramsKeepTheirForm() {
    ProgramCertificate tso = stored("[x] := 1; r := [x]", ReorderingModel.TSO, true);
    assertForgeryRejected("tso-addresses", tso, set("/problem/instructions/1/load/register", "0"));
    assertForgeryRejected(
        "tso-threads", tso, set("/problem/program/sequence/parts/-", "{'parallel':{'parts':[]}}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          x := 1   @ assign/value   @ {'not':{'operand':{'constant':{'value':0}}}}
          (x = 0)? @ test/condition @ {'constant':{'value':2}}
          (x = 0)? @ test/condition @ {'not':{'operand':{'variable':{'index':0}}}}
          """)
  void numbersAndConditionsAreKeptApart(String program, String part, String json) {
    assertForgeryRejected(
        "formula-sort",
        stored(program, ReorderingModel.SC, true),
        set("/problem/instructions/0/" + part, json));
  }

  @Test
  void theStatementHasItsConditions() {
    assertThat(Checker.check(stored("[x] := 1; r := [x]", ReorderingModel.TSO, true)))
        .contains("TSO-like model of Maarand's thesis, which is not x86-TSO")
        .doesNotContain("never end");
    assertThat(Checker.check(stored("(x = 0)?", ReorderingModel.SC, true)))
        .endsWith("nothing is claimed about runs that block or never end");
  }

  @Test
  void theRightOperandIsCheckedToo() {
    ProgramCertificate halving = stored("x := 1 + x / 2", ReorderingModel.SC, true);
    String division = "/problem/instructions/0/assign/value/binary/right/binary/";
    assertForgeryRejected("divisor", halving, set(division + "right/constant/value", "0"));
    assertForgeryRejected("variable-range", halving, set(division + "left/variable/index", "1"));
    assertForgeryRejected(
        "value-size", halving, set(division + "right/constant/value", "" + TOO_LARGE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      /problem/variables/0/initial                        | N
      /problem/instructions/0/store/value/constant/value  | N
      /witness/closed/values/-                            | N
      /witness/closed/residuals/-                         | {'commit':{'instruction':0,'value':N}}
      """)
  void aStatedValueHasAtMost1024Bits(String pointer, String json) {
    ProgramCertificate largest =
        stored("[x] := " + TOO_LARGE.subtract(BigInteger.ONE), ReorderingModel.TSO, true);
    assertForgeryRejected(
        "value-size", largest, set(pointer, json.replace("N", TOO_LARGE.toString())));
  }

  @Test
  void aComputedValueHasAtMost1024Bits() {
    String doubling = "x := 2 * " + TOO_LARGE.shiftRight(1);
    assertRejected(
        "value-size",
        ProgramForgeries.swapped("x := 1", ReorderingModel.SC, doubling, ReorderingModel.SC));
  }

  @Test
  void aTableCannotDescribeAHugeProgram() {
    assertForgeryRejected(
        "program-size",
        stored("x := 1", ReorderingModel.SC, true),
        tree -> {
          set("/witness/closed/residuals/-", "{'do':{'instruction':0}}").accept(tree);
          for (int row = 2; row < 60; row++) {
            set(
                    "/witness/closed/residuals/-",
                    "{'choice':{'left':" + row + ",'right':" + row + "}}")
                .accept(tree);
          }
        });
  }
}
