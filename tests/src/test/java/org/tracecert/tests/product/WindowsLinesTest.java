package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.cli.Main;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** Output in a JVM whose lines end in CRLF. */
class WindowsLinesTest {
  @TempDir Path folder;

  @Test
  void aPageIsTheSameAndTheTerminalGetsCrlf() throws Exception {
    Path proof = folder.resolve("proof.json");
    Path page = folder.resolve("page.html");
    Cli.run("robust", "--model", "tso", "examples/robustness/flags.txt", "--cert", proof).exits(1);
    String words = Cli.run("show", proof, "--html", page).exits(0).out();
    assertThat(withCrlf("show", "proof.json", "--html", "crlf.html").exits(0).out())
        .isEqualTo(words.replace("\n", "\r\n"));
    assertThat(folder.resolve("crlf.html")).hasSameBinaryContentAs(page);
  }

  @Test
  void aLoneCarriageReturnDoesNotReachTheTerminal() throws Exception {
    Files.copy(Path.of("examples/litmus/MP.litmus"), folder.resolve("MP.litmus"));
    assertThat(withCrlf("litmus", "--a\rb", "MP.litmus").exits(2).err())
        .contains("--a\\" + "u000db")
        .doesNotContainPattern("\r(?!\n)");
  }

  private Cli withCrlf(String... arguments) throws Exception {
    List<String> command = Child.java(Main.class, "-Dline.separator=\r\n");
    command.addAll(List.of(arguments));
    return Shell.run(folder, command.toArray());
  }
}
