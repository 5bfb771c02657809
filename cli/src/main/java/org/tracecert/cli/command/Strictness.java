package org.tracecert.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Failure;
import picocli.CommandLine.Option;

/** The option {@code --strict}. */
public final class Strictness {
  @Option(
      names = "--strict",
      order = 105,
      description = "Take a warning for an error, and exit with 2.")
  public boolean strict;

  /** Prints the warnings. Under {@code --strict}, any of them then ends the command. */
  public void report(List<Warning> warnings, PrintWriter err) {
    warnings.forEach(warning -> err.println(warning.text()));
    Optional<Failure> failure = Failure.ofWarnings(warnings);
    if (strict && failure.isPresent()) {
      throw new InputException(failure.get().reason());
    }
  }
}
