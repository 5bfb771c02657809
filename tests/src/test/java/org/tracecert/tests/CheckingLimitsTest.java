package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.api.Certificate;
import org.tracecert.api.Problem;
import org.tracecert.api.Tracecert;
import org.tracecert.api.UnknownException;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.cli.Main;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import org.tracecert.tests.support.Cli;

/** A certificate that outlasts its time, the heap or the stack is unknown, wherever it is read. */
class CheckingLimitsTest {
  private static final Path LOG = Path.of("examples/equivalence/before.std");

  private final InputStream standardInput = System.in;

  @TempDir Path folder;

  @AfterEach
  void restoreStandardInput() {
    System.setIn(standardInput);
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "show", "export"})
  void aCommandAnswersUnknown(String command) throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      assertThat(unknown(command, new PipedInputStream(silent), "--timeout", "0.01"))
          .contains("the time limit of 0.01 s was reached (--timeout)");
    }
    assertThat(unknown(command, failing(new OutOfMemoryError()))).contains("-Xmx");
    assertThat(unknown(command, failing(new StackOverflowError())))
        .contains("deeper than the stack");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theTimeoutEndsAListingThatOutlastsTheCheck() throws IOException {
    Path proof = manySwaps();
    StringWriter err = new StringWriter();
    String[] arguments = {"show", proof.toString(), "--swaps", "--timeout", "0.5"};
    assertThat(Main.run(arguments, Writer.nullWriter(), err)).isEqualTo(3);
    assertThat(err.toString()).contains("the time limit of 0.5 s was reached");

    Path page = folder.resolve("page.html");
    Cli.run("show", proof, "--swaps", "--all", "--html", page, "--timeout", "0.5").exits(3);
    assertThat(page).doesNotExist();
  }

  /** Listing all swaps before cutting the text would fill the heap. */
  @Test
  void aPageStopsListingSwapsWhenItIsFull() throws IOException {
    Path page = folder.resolve("page.html");
    Writer closed = Writer.nullWriter();
    closed.close();
    String[] show = {"show", manySwaps().toString(), "--swaps", "--html", page.toString()};
    Main.run(show, closed, Writer.nullWriter());
    assertThat(Files.readString(page))
        .contains("swap 1000: ", "(--all shows the rest)")
        .hasSizeLessThan(400_000);
  }

  @Test
  void theDefaultFollowsTheSizeAsStored() throws IOException {
    Path packed = folder.resolve("proof.json.gz");
    Tracecert.solve(Problem.equiv(LOG, LOG)).write(packed);
    assertThat(CertificateReader.timeLimit(Input.of(packed), null).storedBytes().getAsLong())
        .isEqualTo(Files.size(packed));
    Input piped = Input.ofBytes("pipe", Files.readAllBytes(packed));
    TimeLimit limit = CertificateReader.timeLimit(piped, null);
    assertThat(limit.storedBytes().getAsLong()).isZero();
    CertificateReader.read(piped);
    assertThat(limit.storedBytes().getAsLong()).isEqualTo(Files.size(packed));
  }

  @Test
  void theLibraryThrowsUnknown() throws IOException {
    Problem problem = Problem.equiv(LOG, LOG);
    Path proof = folder.resolve("proof.json");
    Tracecert.solve(problem).write(proof);
    Duration none = Duration.ZERO;
    Duration ample = Duration.ofDays(1);
    Certificate read = Certificate.read(proof, ample);
    assertThrows(UnknownException.class, () -> Certificate.read(proof, none));
    assertThrows(UnknownException.class, () -> Tracecert.check(read, none));
    assertThrows(UnknownException.class, () -> Tracecert.check(read, problem, none));
    assertThat(Tracecert.check(read, ample).valid()).isTrue();
    assertThat(Tracecert.check(read, problem, ample).valid()).isTrue();
  }

  /** Each of 20,000 events passes 20,000 others: quick to check, and 400 million lines to list. */
  private Path manySwaps() throws IOException {
    String one = "T1|r(x)|1\n".repeat(20_000);
    String other = "T2|r(x)|1\n".repeat(20_000);
    Path left = Files.writeString(folder.resolve("left"), one + other);
    Path right = Files.writeString(folder.resolve("right"), other + one);
    Path proof = folder.resolve("proof.json");
    Cli.run("equiv", left, right, "--cert", proof).exits(0);
    return proof;
  }

  private String unknown(String command, InputStream in, String... options) {
    System.setIn(in);
    List<Object> arguments = new ArrayList<>(List.of(command, "-"));
    arguments.addAll(List.of(options));
    if (command.equals("export")) {
      arguments.addAll(List.of("--to", "smtlib", "--out", folder.resolve("claim.smt2")));
    }
    Cli run = Cli.run(arguments.toArray()).exits(3);
    String printed = run.out() + run.err();
    assertThat(printed).startsWith("unknown: ").hasLineCount(1);
    return printed;
  }

  private static InputStream failing(Error error) {
    return new InputStream() {
      @Override
      public int read() {
        throw error;
      }
    };
  }
}
