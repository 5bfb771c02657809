package org.tracecert.certificates.check;

import java.util.function.Function;
import org.tracecert.certificates.Certificate;

/**
 * A kind of certificate: its name in JSON, the format that gave it this shape, its record, and its
 * checker. The checker returns in words what it has verified, or throws a {@link Rejection}.
 */
public record Kind<C extends Certificate>(
    String name, int format, Class<C> type, Function<C, String> checker) {
  /** A kind whose shape has never changed. */
  public Kind(String name, Class<C> type, Function<C, String> checker) {
    this(name, 1, type, checker);
  }

  String check(Certificate certificate) {
    return checker.apply(type.cast(certificate));
  }
}
