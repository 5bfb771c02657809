package org.tracecert.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs of the sample programs, on each JDK. */
@Timeout(120)
class RecordedRunsTest {
  private static final String ALL_JVMS = "org.tracecert.recorder.Jvms#all";

  @TempDir Path folder;

  private static List<String> sample(Path java, String name, String... arguments) {
    List<String> command = Jvms.command(java, ChildRun.SAMPLES + name);
    command.addAll(List.of(arguments));
    return command;
  }

  @ParameterizedTest
  @MethodSource(ALL_JVMS)
  void outputExitCodeAndExceptionsAreUnchanged(Path java) throws Exception {
    ChildRun plain = ChildRun.plain(folder, sample(java, "Mishaps"));
    List<String> verified = sample(java, "Mishaps");
    verified.add(1, "-Xverify:all");
    ChildRun recorded = ChildRun.recorded(folder, verified, ChildRun.samples(false));

    assertThat(plain.out())
        .contains("because \"empty.next\" is null", "true true", "collected: true", "overflow");
    assertThat(recorded.out()).isEqualTo(plain.out());
    assertThat(recorded.err()).isEqualTo(plain.err()).contains("the end");
    assertThat(recorded.exit()).isEqualTo(1);
    assertThat(recorded.about("Mishaps.class"))
        .containsExactly("main acq Mishaps.class", "main rel Mishaps.class");
  }

  @ParameterizedTest
  @MethodSource(ALL_JVMS)
  void everyReadHasTheValueOfTheLastWrite(Path java) throws Exception {
    ChildRun run = ChildRun.recorded(folder, sample(java, "Contention"), ChildRun.samples(true));

    Map<String, String> memory = new HashMap<>();
    int reads = 0;
    String lastPlain = "";
    for (LoggedEvent event : run.events()) {
      if (event.value() != null && List.of("r", "vr").contains(event.op())) {
        String written = memory.get(event.operand());
        if (written == null
            ? !List.of("0", "0.0", "null").contains(event.value())
                && !event.operand().contains("String[]")
            : !written.equals(event.value())) {
          throw new AssertionError(event + " follows a write of " + written);
        }
        reads++;
      } else if (event.value() != null) {
        memory.put(event.operand(), event.value());
        lastPlain = event.operand().endsWith(".plain") ? event.value() : lastPlain;
      }
    }
    assertThat(reads).isGreaterThanOrEqualTo(4 * 3000 * 9);
    assertThat(lastPlain).isEqualTo(run.out());
    assertThat(run.err()).isEmpty();
  }

  @Test
  void namesSayWhoMadeWhatAndWhere() throws Exception {
    ChildRun run =
        ChildRun.recorded(
            folder,
            sample(Jvms.current(), "Names"),
            ChildRun.samples(false, "Account.dep*", "Nothing.*"));

    String first = "Names$Savings@Names.main:26/main";
    String second = first + "#2";
    assertThat(run.events().stream().map(LoggedEvent::brief))
        .startsWith(
            "main r Names$Account.opened",
            "main w Names$Account.opened",
            "main fork main.1",
            "main.1 vw main.1.start",
            "main.1 begin Names$Account.deposit",
            "main.1 acq " + first,
            "main.1 r " + first + ".balance",
            "main.1 w " + first + ".balance",
            "main.1 rel " + first,
            "main.1 end Names$Account.deposit",
            "main join main.1")
        .contains("main.2 acq " + second);
    assertThat(run.about("deposit"))
        .endsWith(
            "main.2 begin Names$Account.depositTwice", "main.2 end Names$Account.depositTwice")
        .hasSize(4);
    assertThat(run.events().get(6).location())
        .isEqualTo(ChildRun.SAMPLES + "Names$Account.deposit:13");
    assertThat(run.err())
        .isEqualToIgnoringNewLines(
            "tracecert: warning: no recorded method matches the atomic pattern Nothing.*");
  }

  @Test
  void onlyIncludedClassesAreRecorded() throws Exception {
    AgentOptions accounts =
        new AgentOptions(null, List.of(ChildRun.SAMPLES + "Endings"), List.of(), false);
    ChildRun run = ChildRun.recorded(folder, sample(Jvms.current(), "Names"), accounts);

    assertThat(run.about("Names")).isEmpty();
    assertThat(run.about("main.1")).contains("main fork main.1", "main join main.1");
    assertThat(run.err()).contains("no class was recorded");
  }

  @ParameterizedTest
  @MethodSource(ALL_JVMS)
  void anExitLeavesTheWholeLog(Path java) throws Exception {
    ChildRun exit =
        ChildRun.recorded(
            folder, sample(java, "Endings", "exit"), ChildRun.samples(false, "Endings.main"));
    ChildRun halt =
        ChildRun.recorded(folder, sample(java, "Endings", "halt"), ChildRun.samples(false));

    assertThat(exit.exit()).isEqualTo(7);
    assertThat(exit.events().stream().map(LoggedEvent::brief))
        .endsWith(
            "main w Endings.last",
            "main vw exit/main#1",
            "main.1 vr exit/main#1",
            "main.1 w Endings.last",
            "main end Endings.main");
    assertThat(halt.exit()).isEqualTo(8);
    assertThat(halt.about("last")).containsExactly("main w Endings.last");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeadlockThatIsStoppedLeavesTheWholeLog(boolean killed) throws Exception {
    Path log = folder.resolve("stuck.std");
    List<String> command = sample(Jvms.current(), "Endings", "deadlock");
    command.add(
        1, "-javaagent:" + AgentJar.find() + "=include=" + ChildRun.SAMPLES + ",out=" + log);
    Process program = new ProcessBuilder(command).start();
    try {
      assertThat(program.inputReader().readLine()).isEqualTo("stuck");
      while (killed && !Files.readString(log).contains("Endings.last")) {
        Thread.sleep(20);
      }
      (killed ? program.destroyForcibly() : terminated(program)).waitFor();
    } finally {
      program.destroyForcibly();
    }

    List<LoggedEvent> events = LoggedEvent.read(log);
    assertThat(events).filteredOn(event -> event.op().equals("acq")).hasSize(2);
    assertThat(events).filteredOn(event -> event.operand().endsWith(".last")).hasSize(1);
  }

  private static Process terminated(Process program) {
    program.destroy();
    return program;
  }

  @Test
  void aBadOptionIsOneLineAndExitCode2() throws Exception {
    List<String> command = sample(Jvms.current(), "Names");
    command.add(1, "-javaagent:" + AgentJar.find() + "=output=run.std");
    ChildRun run = ChildRun.plain(folder, command);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith("tracecert: unknown option 'output=run.std'").hasLineCount(1);
  }
}
