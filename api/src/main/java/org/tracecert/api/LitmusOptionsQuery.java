package org.tracecert.api;

import java.nio.file.Path;
import java.util.Objects;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.herd.HerdSettings;
import org.tracecert.questions.litmus.LitmusOptions;

/** A query about litmus tests, with the options that say what a test means. */
public abstract class LitmusOptionsQuery<Q extends LitmusOptionsQuery<Q, R>, R extends QueryResult>
    extends Query<Q, R> {
  private HerdSettings settings = HerdSettings.NONE;

  LitmusOptionsQuery() {}

  /**
   * The model, as {@code --model}: the name of a {@code .cat} file, or one of {@code sc}, {@code
   * tso}, {@code pso}, {@code armv8}, {@code riscv} and {@code power}. A file that exists wins. The
   * default is the built-in model of the test's architecture.
   */
  public final Q model(String name) {
    return with(HerdOption.MODEL, name);
  }

  /** The model in this {@code .cat} file. */
  public final Q model(Path file) {
    return with(HerdOption.MODEL, file.toAbsolutePath());
  }

  /** One more folder in which to look for the model's files, as {@code -I}. */
  public final Q include(Path folder) {
    return with(HerdOption.INCLUDE, folder);
  }

  /** Takes options from herd7's configuration file, as {@code --conf}. Those given here win. */
  public final Q configuration(Path file) {
    return with(HerdOption.CONF, file);
  }

  /** The bell file, as {@code --bell}. */
  public final Q bell(Path file) {
    return with(HerdOption.BELL, file);
  }

  /** The macros of C tests, as {@code --macros}. */
  public final Q macros(Path file) {
    return with(HerdOption.MACROS, file);
  }

  /** Sets a variant, as {@code --variant}. */
  public final Q variant(String name) {
    return with(HerdOption.VARIANT, name);
  }

  /** Leaves a check of the model out, as {@code --skipchecks}. */
  public final Q skipCheck(String name) {
    return with(HerdOption.SKIPCHECKS, name);
  }

  /** Takes the test's quantifier from a kinds file, as {@code --kinds}. */
  public final Q kinds(Path file) {
    return with(HerdOption.KINDS, file);
  }

  /** How often a backward branch is followed, as {@code --unroll}. The default is 2. */
  public final Q unroll(int times) {
    if (times < 0) {
      throw new BadInputException("the bound on loops must be 0 or more");
    }
    return with(HerdOption.UNROLL, times);
  }

  final Q with(HerdOption option, Object value) {
    settings = settings.with(option, Objects.requireNonNull(value));
    return self();
  }

  final LitmusOptions options() {
    return LitmusOptions.of(settings.withLibraryOfEnvironment());
  }
}
