package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.EventRequest;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.cli.Main;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** Ctrl-C and a full disk leave the folder as it was: no partial file, and old files intact. */
class WholeFilesTest {
  private static final String FIXTURES = "tests/src/test/resources/format-1/";

  @TempDir Path folder;
  private Map<Path, String> before;

  @BeforeEach
  void aFolderWithEarlierResults() throws IOException {
    Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
    Files.copy(Path.of(FIXTURES, "equivalence-equivalent.json"), folder.resolve("proof.json"));
    Files.writeString(folder.resolve("old"), "an earlier result");
    Cli.run(
            "export",
            FIXTURES + "equivalence-different.json",
            "--to",
            "agda",
            "--out",
            folder.resolve("old-export"))
        .exits(0);
    before = contents();
  }

  @Test
  void aFullDiskChangesNothing() throws Exception {
    List<String> commands =
        List.of(
            "litmus examples/litmus/counter.litmus --cert old",
            "litmus examples/litmus/counter.litmus --cert new/proof.json.gz",
            "litmus examples/litmus/MP.litmus examples/litmus/SB.litmus --cert new",
            "audit examples/litmus/claims.log examples/litmus --html old",
            "schedules examples/schedules/swiss-flag.pv --svg new.svg",
            "show proof.json --html old",
            "show proof.json --svg new.svg",
            "export proof.json --to smtlib --out old",
            "export proof.json --to agda --out old-export",
            "export proof.json --to agda --out new/export");
    assertThat(Session.run(folder, "ulimit -f 1", "256m", commands))
        .allSatisfy(line -> assertThat(line).matches("2: (.* / )?(old|new)\\S*: cannot write: .+"));
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aCertificateWithNoPlaceIsRefusedBeforeAnyWork() {
    assertThat(
            Cli.run("relation", "not-read.rel", "--cert", folder.resolve("old/proof.json"))
                .exits(2)
                .err())
        .contains("old is in the way");
  }

  @Test
  void aLastSlashMakesAFolderForOneCertificate() {
    Cli.run("litmus", "examples/litmus/SB.litmus", "--cert", folder + "/new/").exits(0);
    assertThat(folder.resolve("new/SB.litmus.cert.json")).isRegularFile();
  }

  @ParameterizedTest
  @Timeout(300)
  @CsvSource({
    "INT,  130, 1, relation examples/equivalence/buffer.rel --cert old",
    "TERM, 143, 2, show proof.json --html new/page.html",
    "INT,  130, 5, export proof.json --to agda --out old-export",
    "TERM, 143, 7, export proof.json --to agda --out new/export"
  })
  void aSignalInTheMiddleOfWritingChangesNothing(
      String signal, int exit, int newFiles, String arguments) throws Exception {
    ListeningConnector debugger =
        Bootstrap.virtualMachineManager().listeningConnectors().stream()
            .filter(connector -> connector.transport().name().equals("dt_socket"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> settings = debugger.defaultArguments();
    settings.get("localAddress").setValue("127.0.0.1");
    settings.get("timeout").setValue("120000");
    String port = debugger.startListening(settings).replaceAll(".*:", "");
    Process child = start(port, arguments);
    try {
      holdWhileWriting(debugger.accept(settings), newFiles);
      Shell.run(folder, "sh", "-c", "kill -" + signal + " " + child.pid()).exits(0);
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("the child ends").isTrue();
      assertThat(child.exitValue()).isEqualTo(exit);
      assertThat(contents()).isEqualTo(before);
    } finally {
      child.destroyForcibly();
      debugger.stopListening(settings);
    }
  }

  /** A background job inherits an ignored SIGINT, which GNU's {@code env} can restore. */
  private Process start(String port, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    assumeTrue(Shell.run(folder, "env", command.get(1), "true").exit() == 0, "env is not GNU's");
    command.addAll(
        Child.java(
            Main.class,
            "-Djava.io.tmpdir=" + folder,
            "-agentlib:jdwp=transport=dt_socket,address=127.0.0.1:" + port));
    command.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** A write takes too little time to hit by luck, so a breakpoint holds the thread that writes. */
  private void holdWhileWriting(VirtualMachine child, int newFiles) throws Exception {
    BreakpointRequest writing =
        child
            .eventRequestManager()
            .createBreakpointRequest(
                child
                    .classesByName(BufferedOutputStream.class.getName())
                    .get(0)
                    .methodsByName("write", "([BII)V")
                    .get(0)
                    .location());
    writing.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
    writing.enable();
    while (true) {
      EventSet events = child.eventQueue().remove();
      if (events.stream().anyMatch(BreakpointEvent.class::isInstance)
          && contents().size() >= before.size() + newFiles) {
        return;
      }
      events.resume();
    }
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        contents.put(
            folder.relativize(path), Files.isDirectory(path) ? "a folder" : Files.readString(path));
      }
    }
    return contents;
  }
}
