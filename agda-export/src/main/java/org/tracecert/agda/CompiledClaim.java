package org.tracecert.agda;

import java.util.List;

/**
 * A claim as a compiled checker takes it.
 *
 * @param module the library module whose {@code checker} is compiled, such as {@code Native.Memory}
 * @param style how that checker is best compiled
 * @param theorem the name of the soundness theorem that is applied
 * @param arguments its problem and its witness
 */
public record CompiledClaim(String module, Style style, String theorem, List<Datum> arguments) {
  /** How a checker computes. This bears on its speed, and not on its answer. */
  public enum Style {
    /** It makes long passes over tables, whose old versions must not be kept alive. */
    STRICT("-O -XStrictData"),

    /** It relies on values being computed late and once. The optimiser of GHC 9.0 repeats them. */
    LAZY("-O0");

    final String ghcOptions;

    Style(String ghcOptions) {
      this.ghcOptions = ghcOptions;
    }
  }
}
