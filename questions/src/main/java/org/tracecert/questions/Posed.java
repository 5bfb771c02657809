package org.tracecert.questions;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.engines.Budget;

/**
 * A question whose inputs have been read.
 *
 * @param problem the problem as a certificate states it
 * @param search finds the answer; it may be run more than once
 * @param otherForms how else a certificate may state the same problem, such as in an older format
 */
public record Posed<A extends Answer>(
    Object problem, Function<Budget, A> search, Supplier<Stream<?>> otherForms) {
  public Posed(Object problem, Function<Budget, A> search) {
    this(problem, search, Stream::empty);
  }

  public boolean isProblemOf(Certificate certificate) {
    return JsonOutput.same(problem, certificate.problem())
        || otherForms.get().anyMatch(form -> JsonOutput.same(form, certificate.problem()));
  }
}
