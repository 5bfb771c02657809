package org.tracecert.questions.litmus;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LitmusReader;

/**
 * The choices that say what a test means.
 *
 * @param model null for the architecture's own
 * @param unroll how often a backward branch is followed, unless the test says so itself
 */
public record LitmusOptions(@Nullable Model model, int unroll) {
  public static final LitmusOptions DEFAULT = new LitmusOptions(null, LitmusReader.DEFAULT_UNROLL);

  /**
   * A {@code .cat} name stands for a built-in model. No such file is ever read.
   *
   * @throws InputException if no model has this name
   */
  public static Model modelNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "sc", "sc.cat" -> Model.SC;
      case "tso", "tso.cat", "x86tso.cat", "x86tso-mixed.cat" -> Model.TSO;
      case "pso", "pso.cat" -> Model.PSO;
      case "armv8", "armv8.cat", "aarch64.cat" -> Model.ARMV8;
      default ->
          throw new InputException(
              "'"
                  + name
                  + "' is not built in; the models are sc, tso, pso and armv8"
                  + " (or sc.cat, x86tso.cat, pso.cat and aarch64.cat)");
    };
  }

  /** The choices that a certificate states, unless the test is for another architecture. */
  static LitmusOptions statedBy(LitmusProblem problem, Input test) {
    boolean suits = DEFAULT.read(test).problem().architecture() == problem.architecture();
    return suits ? new LitmusOptions(problem.model(), problem.unroll()) : DEFAULT;
  }

  LitmusFile read(Input test) {
    return LitmusReader.read(test, model, unroll);
  }
}
