package org.tracecert.certificates.equivalence;

import java.util.List;

/**
 * What was left out when a recorded execution was read.
 *
 * @param locations whether every location was replaced by 0
 * @param ops the ops whose events were dropped, in the order of {@link Op}
 */
public record Ignored(boolean locations, List<Op> ops) {
  public static final Ignored NOTHING = new Ignored(false, List.of());
}
