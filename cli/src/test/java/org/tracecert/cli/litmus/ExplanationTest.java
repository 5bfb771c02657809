package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.herd.HerdSettings;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Inquiry;
import org.tracecert.questions.Result;
import org.tracecert.questions.litmus.ExplainedOutcome;
import org.tracecert.questions.litmus.LitmusAnswer;
import org.tracecert.questions.litmus.LitmusOptions;
import org.tracecert.questions.litmus.LitmusQuestion;
import org.tracecert.questions.litmus.ShownExecution;
import org.tracecert.questions.litmus.ShownExecution.ShownEdge;
import org.tracecert.questions.litmus.ShownExecution.ShownEvent;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** What show says of an outcome, under any model. */
class ExplanationTest {
  private static final String IRIW =
      """
      PPC IRIW
      { 0:r2=x; 1:r2=x; 1:r4=y; 2:r2=y; 3:r2=y; 3:r4=x; }
       P0           | P1           | P2           | P3           ;
       li r1,1      | lwz r1,0(r2) | li r1,1      | lwz r1,0(r2) ;
       stw r1,0(r2) | FENCE        | stw r1,0(r2) | FENCE        ;
                    | lwz r3,0(r4) |              | lwz r3,0(r4) ;
      exists (1:r1=1 /\\ 1:r3=0 /\\ 3:r1=1 /\\ 3:r3=0)
      """;

  @TempDir Path folder;

  private String shown(Object test, Object model) {
    Path certificate = folder.resolve("c.json");
    Cli.run("litmus", "-model", model, "--cert", certificate, test).exits(0);
    return Cli.run("show", certificate).exits(0).out();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aCycleIsInTheModelsOwnNames() throws IOException {
    Path model =
        write(
            "m.cat",
            """
            include "cos.cat"
            let stores = [W]; po; [W]
            let sees = rf & ext
            let before = (stores | [R]; po | sees)+
            irreflexive before; fr as causality""");
    assertThat(shown(LitmusTexts.exampleFile("MP"), model))
        .containsSubsequence(
            "has a cycle of causality:",
            "--stores--> b",
            "--rfe--> c",
            "--[R];po--> d",
            "--fr--> a");
  }

  @Test
  void aNegatedCheckFailsByWhatIsLacking() throws IOException {
    Path model = write("m.cat", "let fresh = [W \\ IW]; rf\n~empty fresh as progress");
    Path test = write("t.litmus", LitmusTexts.arm("exists 1:X0=0", "STR W9,[X20]", "LDR W0,[X20]"));
    assertThat(shown(test, model)).contains("breaks progress, since fresh is empty.");
  }

  @Test
  void anExecutionWithoutOneSharedMemoryIsNotToldAsARun() throws IOException {
    assertThat(shown(write("t.litmus", IRIW.replace("FENCE", "lwsync")), "power"))
        .contains("is allowed", "No run on one shared memory")
        .doesNotContain("overtaking");
    assertThat(shown(write("t.litmus", IRIW.replace("FENCE", "sync")), "power"))
        .containsSubsequence("propagation:", "--fre-->", "--rfe-->", "--sync-->", "--fre-->");
  }

  /** On every eightieth public test, a cycle closes and a run reads what memory or a buffer has. */
  @Test
  void explanationsOfPublicTestsHoldTogether() {
    LitmusOptions options = LitmusOptions.of(HerdSettings.NONE.with(HerdOption.UNROLL, 1));
    int[] seen = new int[2];
    for (String suite : List.of("litmus/aarch64", "litmus/x86", "suites/riscv", "suites/ppc")) {
      List<TestFile> tests = TestFile.expand(List.of(Shared.data(suite).toString()));
      for (int i = 0; i < tests.size(); i += 80) {
        Result<LitmusAnswer> result =
            new Inquiry(null, null, false)
                .ask(new LitmusQuestion(tests.get(i), options), Inquiry.Observer.NOBODY);
        LitmusAnswer answer = ((Result.Answered<LitmusAnswer>) result).answer();
        ExplainedOutcome outcome = ExplainedOutcome.of(answer.certificate(), null, null);
        seen[outcome.allowed() ? 1 : 0]++;
        for (ShownExecution execution : outcome.executions()) {
          String story = String.join("\n", outcome.lines(true));
          if (!outcome.allowed()) {
            assertJoined(execution, story);
          } else if (execution.run().isPresent() || !suite.endsWith("ppc")) {
            assertThat(execution.run()).as(story).isPresent();
            assertRuns(execution, story);
          }
        }
      }
    }
    assertThat(Math.min(seen[0], seen[1])).isGreaterThan(25);
  }

  private static void assertJoined(ShownExecution execution, String story) {
    List<ShownEdge> path = execution.path();
    assertThat(path).as(story).isNotEmpty();
    int joints =
        execution.failedCheck().orElseThrow().equals("atomicity") ? path.size() - 1 : path.size();
    for (int i = 0; i < joints; i++) {
      assertThat(path.get(i).to()).as(story).isEqualTo(path.get((i + 1) % path.size()).from());
    }
  }

  private static void assertRuns(ShownExecution execution, String story) {
    List<ShownEvent> events = execution.events();
    List<Integer> run = execution.run().orElseThrow();
    Map<String, Integer> memory = new HashMap<>();
    for (int index : run) {
      ShownEvent event = events.get(index);
      if (event.read() && run.indexOf(event.source()) > run.indexOf(index)) {
        assertThat(events.get(event.source()).thread()).as(story).isEqualTo(event.thread());
      } else if (event.read()) {
        assertThat(memory.getOrDefault(event.location(), -1)).as(story).isEqualTo(event.source());
      }
      if (event.write()) {
        memory.put(event.location(), index);
      }
    }
  }
}
