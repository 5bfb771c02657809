package org.tracecert.cli.litmus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.herd.HerdSettings;
import org.tracecert.formats.herd.HerdSettings.Setting;
import org.tracecert.questions.litmus.LitmusOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose the tests and what they mean. Each also has herd7's spelling. */
final class ModelOptions {
  @Option(
      names = {"--model", "-model", "-cat"},
      paramLabel = "MODEL",
      description = {
        "A .cat file, or one of sc, tso, pso, armv8, riscv and power.",
        "Default: the built-in model of the test's architecture."
      })
  private @Nullable String model;

  @Option(
      names = {"--include", "-I"},
      paramLabel = "DIR",
      description = "Also look in this folder for the model's files.")
  private List<String> folders = new ArrayList<>();

  @Option(
      names = {"--conf", "-conf"},
      paramLabel = "FILE",
      description = "Take options from herd7's configuration file.")
  private List<String> configurations = new ArrayList<>();

  @Option(
      names = {"--bell", "-bell"},
      paramLabel = "FILE",
      description = "The bell file, which declares the tags of events.")
  private @Nullable String bell;

  @Option(
      names = {"--macros", "-macros"},
      paramLabel = "FILE",
      description = "The macros of C tests.")
  private @Nullable String macros;

  @Option(
      names = {"--variant", "-variant"},
      paramLabel = "NAMES",
      description = "Set these variants, such as mixed.")
  private List<String> variants = new ArrayList<>();

  @Option(
      names = {"--skipchecks", "-skipchecks", "-skipcheck"},
      paramLabel = "NAMES",
      description = "Leave these checks of the model out.")
  private List<String> skipped = new ArrayList<>();

  @Option(
      names = {"--badflag", "-badflag"},
      paramLabel = "FLAG",
      description = "Say Undef if an execution raises this flag.")
  private @Nullable String badFlag;

  @Option(
      names = {"--kinds", "-kinds"},
      paramLabel = "FILE",
      description = "Take the tests' quantifiers from this kinds file.")
  private List<String> kinds = new ArrayList<>();

  @Option(
      names = {"--names", "-names"},
      paramLabel = "FILE",
      description = "Take only the tests that this file names.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = {"--excl", "-excl"},
      paramLabel = "FILE",
      description = "Leave out the tests that this file names.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = {"--hexa", "-hexa"},
      paramLabel = "true|false",
      arity = "1",
      description = "Spell the log's numbers in hexadecimal.")
  private @Nullable Boolean hexadecimal;

  @Option(
      names = {"--unroll", "-unroll"},
      paramLabel = "N",
      description = "Follow a backward branch at most N times (default: 2).")
  private @Nullable Integer unroll;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Reads the files that the options name. A configuration may set the time limit. */
  LitmusOptions read(AnswerOptions answering) {
    if (unroll != null && unroll < 0) {
      throw new CommandLine.ParameterException(command.commandLine(), "--unroll must be 0 or more");
    }
    List<Setting> lists = new ArrayList<>();
    folders.forEach(folder -> lists.add(new Setting(HerdOption.INCLUDE, folder)));
    configurations.forEach(file -> lists.add(new Setting(HerdOption.CONF, file)));
    variants.forEach(variant -> lists.add(new Setting(HerdOption.VARIANT, variant)));
    skipped.forEach(check -> lists.add(new Setting(HerdOption.SKIPCHECKS, check)));
    kinds.forEach(file -> lists.add(new Setting(HerdOption.KINDS, file)));
    names.forEach(file -> lists.add(new Setting(HerdOption.NAMES, file)));
    excluded.forEach(file -> lists.add(new Setting(HerdOption.EXCL, file)));
    LitmusOptions options =
        LitmusOptions.of(
            new HerdSettings(lists)
                .with(HerdOption.MODEL, model)
                .with(HerdOption.BELL, bell)
                .with(HerdOption.MACROS, macros)
                .with(HerdOption.BADFLAG, badFlag)
                .with(HerdOption.HEXA, hexadecimal)
                .with(HerdOption.UNROLL, unroll)
                .withLibraryOfEnvironment());
    answering.defaultTimeout(options.timeout());
    return options;
  }
}
