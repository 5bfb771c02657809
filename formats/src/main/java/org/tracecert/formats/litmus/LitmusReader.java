package org.tracecert.formats.litmus;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.formats.Input;

/** Reads herd's litmus format, for AArch64, X86, X86_64, RISCV, PPC and C. */
public final class LitmusReader {

  /** herd7's bound on loops. */
  public static final int DEFAULT_UNROLL = 2;

  private LitmusReader() {}

  /** Reads a test. Likely slips become warnings of the input. */
  public static LitmusTest parse(Input input) {
    return new LitmusTest(input);
  }

  /** Reads a test into its basic form, under its architecture's own model. */
  public static LitmusFile read(Input input) {
    return read(input, null, DEFAULT_UNROLL);
  }

  /**
   * Reads a test into its {@linkplain LitmusTest#basicForm basic form}, and refuses one that has
   * none. Its {@code Unroll} line, if any, overrides {@code unroll}.
   */
  public static LitmusFile read(Input input, @Nullable Model model, int unroll) {
    return BasicForm.of(parse(input), model, unroll);
  }

  /** The test's name alone, which even a test for another architecture has. */
  public static String name(Input input) {
    return Header.read(input).name();
  }
}
