package org.tracecert.cli.answer;

import java.util.List;
import java.util.function.Function;
import org.tracecert.certificates.Source;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;

/**
 * One question to answer.
 *
 * @param name the file or test that it is about; in a batch, this names its certificate
 * @param inputs the files that {@code solver} reads, which become the certificate's sources
 */
public record Job(String name, List<Input> inputs, Function<Budget, Answer> solver) {
  /** The names and hashes of the inputs that were asked to record them, and have been read. */
  public List<Source> sources() {
    return inputs.stream().flatMap(input -> input.source().stream()).toList();
  }
}
