package org.tracecert.certificates.programs.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.programs.ProgramForgeries.edited;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.certificates.programs.ProgramForgeries.stored;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ReorderingModel;

/** A forged certificate for each rule about assertions, arrays, a user's relation and ARMv8. */
class FailureForgeryTest {

  private static final ReorderingModel SC = ReorderingModel.SC;
  private static final ReorderingModel ARM = ReorderingModel.ARMV8;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          step-fails     | /problem/variables/0/initial | 1
          step-fails     | /witness/failure             | ""
          failure-step   | /witness/failure             | 1
          failure-step   | /witness/failure             | -1
          failure-last   | /witness/steps/-             | {'after':0,'position':0,'instruction':0,'commit':false,'value':0,'overtakes':[]}
          failure-stated | /verdict/outcome             | 'unknown'
          source-lines   | /problem/lines               | ""
          source-lines   | /problem/lines               | []
          step-allowed   | /witness/steps/0/way         | 1
          step-allowed   | /witness/steps/0/way         | -1
          assertion-swallowed | /problem/program        | {'sequence':{'parts':[{'do':{'instruction':0}},{'choice':{'parts':[]}}]}}
          """)
  void aFalseFailureIsRejected(String rule, String pointer, String json) {
    assertForgeryRejected(rule, stored("assert x = 1", SC, true), set(pointer, json));
  }

  @Test
  void aFailureNeedsItsRun() {
    assertForgeryRejected(
        "failure-stated",
        stored("assert x = 0", SC, false),
        set("/verdict/outcome", "'failed'").andThen(set("/witness/closed", "")));
  }

  /** The first thread is stuck, or goes round for ever. Followed alone, it hides the failure. */
  @ParameterizedTest
  @CsvSource({"(p = 1)? || assert true, 1", "while true do skip || assert true, 2"})
  void aFailureCannotBeHidden(String program, int assertion) {
    ProgramCertificate safe = stored(program, SC, false);
    Consumer<ObjectNode> falsified =
        set("/problem/instructions/" + assertion + "/assert/condition/constant/value", "0");
    assertForgeryRejected("closed-assertion", safe, falsified);
    assertForgeryRejected(
        "pivot-progress",
        safe,
        falsified
            .andThen(set("/witness/closed/configurations/0/1", "0"))
            .andThen(set("/witness/closed/configurations/1", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          array-range    | /problem/instructions/2/store/subscript/length | 4
          array-range    | /problem/instructions/2/store/subscript/length | 0
          tso-addresses  | /problem/instructions/2/store/subscript/length | 3
          armv8-only     | /problem/instructions/2/store/ordering         | 'release'
          armv8-only     | /problem/instructions/0                        | {'barrier':{'strength':'isb'}}
          step-described | /witness/steps/2/cell                          | 0
          step-described | /witness/steps/3/cell                          | ""
          closed-step    | /witness/closed/residuals/5/commit/cell        | 0
          relation-model | /problem/relation                              | []
          """)
  void anEditOfAnArrayIsRejected(String rule, String pointer, String json) {
    assertForgeryRejected(
        rule,
        stored("array a[2]; i := 1; a[i] := 1", ReorderingModel.TSO, true),
        set(pointer, json));
  }

  @ParameterizedTest
  @CsvSource({
    "/problem/instructions/0/atomic/assignments/1/target, 2",
    "/problem/instructions/1/assign/target, 0"
  })
  void anAtomicOperationCannotUseAnotherThreadsRegister(String pointer, String register) {
    assertForgeryRejected(
        "tso-registers",
        stored("r := xchg([x], 1) || s := 1", ReorderingModel.TSO, true),
        set(pointer, register));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          relation-pair  | [{'earlier':0,'later':0}]
          relation-pair  | [{'earlier':0,'later':2}]
          relation-pair  | [{'earlier':-1,'later':1}]
          relation-pair  | [{'earlier':1,'later':0},{'earlier':1,'later':0}]
          pivot-relation | [{'earlier':0,'later':1}]
          """)
  void aFalseRelationIsRejected(String rule, String relation) {
    assertForgeryRejected(
        rule, stored("x := 1; x := 2", SC, true), set("/problem/relation", relation));
  }

  @Test
  void aRelationAddsSteps() {
    assertForgeryRejected(
        "closed-step",
        stored("x := 1; x := 2", SC, true),
        set("/problem/relation", "[{'earlier':0,'later':1}]")
            .andThen(set("/witness/closed/configurations/0/1", "-1")));
  }

  @Test
  void withAssertionsARelationLetsNothingOvertakeATest() {
    assertForgeryRejected(
        "relation-speculation",
        stored("(p = 1)? || assert true", SC, false),
        set("/problem/relation", "[{'earlier':0,'later':1}]"));
  }

  @Test
  void theStatementNamesTheRelation() {
    ProgramCertificate honest =
        edited(stored("assert x = 1", SC, true), set("/problem/relation", "[]"));
    assertThat(assertValid(honest)).contains("lets no instruction overtake", "on line 1");
  }

  @Test
  void underArmv8ALoadThatAcquiresIsNotOvertaken() {
    String passing = "[x] := 1; fence; [y] := 1 || r := [y]; s := [x]";
    assertForgeryRejected(
        "step-allowed",
        stored(passing, ARM, true),
        set("/problem/instructions/3/load/ordering", "'acquire'"));
    assertForgeryRejected(
        "armv8-only",
        stored(passing, ARM, true),
        set("/problem/instructions/3/load/ordering", "'release'"));
  }

  /** The second load overtakes and reads 0, the store runs, and the first load would read 1. */
  @Test
  void underArmv8AnOvertakenLoadCannotReadALaterStore() {
    ProgramCertificate honest = stored("r := [x]; s := [x] || [x] := 1", ARM, true);
    String step =
        "{'after':%d,'position':%d,'instruction':%d,'commit':false,'value':%d,'overtakes':%s}";
    Consumer<ObjectNode> prefix =
        set("/witness/steps/-", step.formatted(-1, 1, 1, 0, "[0]"))
            .andThen(set("/witness/steps/-", step.formatted(8, 1, 2, 1, "[]")));
    assertValid(edited(honest, prefix));
    assertForgeryRejected(
        "step-allowed",
        honest,
        prefix.andThen(set("/witness/steps/-", step.formatted(9, 0, 0, 1, "[]"))));
    assertForgeryRejected(
        "closed-step", honest, set("/witness/closed/residuals/6/constrained/same", ""));
  }
}
