package org.tracecert.certificates.check;

import java.util.function.Function;
import org.tracecert.certificates.Certificate;

/**
 * A kind of certificate: its name in JSON, its record, and its checker. The checker returns in
 * words what it has verified, or throws a {@link Rejection}.
 */
public record Kind<C extends Certificate>(String name, Class<C> type, Function<C, String> checker) {
  String check(Certificate certificate) {
    return checker.apply(type.cast(certificate));
  }
}
