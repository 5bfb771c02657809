package org.tracecert.cli.litmus;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.formats.InputException;
import org.tracecert.questions.litmus.LitmusOptions;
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

  private int unroll = LitmusOptions.DEFAULT.unroll();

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

  LitmusOptions chosen() {
    return new LitmusOptions(model, unroll);
  }

  static final class ModelNames implements CommandLine.ITypeConverter<Model> {
    @Override
    public Model convert(String name) {
      try {
        return LitmusOptions.modelNamed(name);
      } catch (InputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }
}
