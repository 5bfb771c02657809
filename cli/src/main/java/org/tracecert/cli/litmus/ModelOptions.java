package org.tracecert.cli.litmus;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.litmus.UnsupportedExecution;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LitmusReader;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose what a test means. */
final class ModelOptions {

  @Option(
      names = {"--model", "-model"},
      paramLabel = "MODEL",
      converter = ModelNames.class,
      description = {
        "sc, tso, pso or armv8, or herd7's name for one, such as aarch64.cat.",
        "Default: armv8 for AArch64, tso for x86."
      })
  private @Nullable Model model;

  private int unroll = LitmusReader.DEFAULT_UNROLL;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"--unroll", "-unroll"},
      paramLabel = "N",
      description = "Follow a backward branch at most N times (default: 2).")
  void setUnroll(int times) {
    if (times < 0) {
      throw new CommandLine.ParameterException(command.commandLine(), "--unroll must be 0 or more");
    }
    unroll = times;
  }

  LitmusFile read(Input input) {
    return LitmusReader.read(input, model, unroll);
  }

  /** Runs an engine, and reports what it refuses at the instruction's place in the file. */
  static <C> C solve(LitmusFile file, Supplier<C> engine) {
    try {
      return engine.get();
    } catch (UnsupportedExecution e) {
      throw file.error(e.thread(), e.instruction(), e.getMessage());
    }
  }

  /** A {@code .cat} name stands for a built-in model. No such file is ever read. */
  static final class ModelNames implements CommandLine.ITypeConverter<Model> {
    @Override
    public Model convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "sc", "sc.cat" -> Model.SC;
        case "tso", "tso.cat", "x86tso.cat", "x86tso-mixed.cat" -> Model.TSO;
        case "pso", "pso.cat" -> Model.PSO;
        case "armv8", "armv8.cat", "aarch64.cat" -> Model.ARMV8;
        default ->
            throw new CommandLine.TypeConversionException(
                "'"
                    + name
                    + "' is not built in; the models are sc, tso, pso and armv8"
                    + " (or sc.cat, x86tso.cat, pso.cat and aarch64.cat)");
      };
    }
  }
}
