package org.tracecert.cli.record;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Main;
import org.tracecert.cli.Seconds;
import org.tracecert.formats.InputException;
import org.tracecert.recorder.AgentOptions;
import org.tracecert.recorder.RecordedCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code record}: runs a Java program with the recorder. */
@Command(
    description = "Run an unchanged Java program, and log what its threads do.",
    customSynopsis = "tracecert record --out=PATH [OPTIONS] -- java ARGS...",
    footer = "%nExample:%n  tracecert record --out run.std -- java examples/record/Bank.java")
public final class RecordCommand implements Callable<Integer> {
  /** The exit code of a process that SIGTERM has ended. */
  private static final int TERMINATED = 143;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      required = true,
      description = "The log; with --runs, the folder of the logs.")
  private Path out;

  @Option(names = "--runs", paramLabel = "N", description = "Run the program N times.")
  private @Nullable Integer runs;

  @Option(
      names = "--compare",
      description =
          "Then group the runs, as the command classes does. There are 2 unless --runs says otherwise.")
  private boolean compare;

  @Option(
      names = "--include",
      paramLabel = "PREFIX",
      split = ",",
      description =
          "Record only the classes whose names start so. The default is all outside the JDK.")
  private List<String> includes = List.of();

  @Option(
      names = "--atomic",
      paramLabel = "PATTERN",
      split = ",",
      description = "Make a block of each run of these methods, such as 'Account.*'.")
  private List<String> atomic = List.of();

  @Option(names = "--values", description = "Log the value of each read and write.")
  private boolean values;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop a run after this long, and keep its log.")
  private @Nullable Duration timeout;

  @Parameters(
      paramLabel = "java ARGS",
      arity = "1..*",
      description = "The command that starts the program.")
  private List<String> words;

  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    try {
      RecordedCommand program =
          new RecordedCommand(words, new AgentOptions(null, includes, atomic, values));
      if (out.toString().equals("-")) {
        throw new IllegalArgumentException(
            "--out needs a file, since the standard output is the program's");
      }
      boolean single = runs == null && !compare;
      List<Path> logs =
          single ? List.of(out) : RecordedCommand.prepareFolder(out, runs == null ? 2 : runs);
      int programs = runAll(program, logs);
      int comparison = compare ? group(logs) : 0;
      return comparison == 0 ? programs : comparison;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new InputException(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      return TERMINATED;
    }
  }

  /** A run that fails is as worth having as any other, so all are made. */
  private int runAll(RecordedCommand program, List<Path> logs)
      throws IOException, InterruptedException {
    int firstFailure = 0;
    for (Path log : logs) {
      RecordedCommand.Ending ending = program.run(log, timeout, RecordCommand::connect);
      if (ending.timedOut()) {
        command.commandLine().getErr().println(log + ": the program was stopped at the time limit");
      }
      firstFailure = firstFailure == 0 ? ending.exitCode() : firstFailure;
    }
    return firstFailure;
  }

  private int group(List<Path> logs) {
    String[] arguments =
        Stream.concat(Stream.of("classes", "--"), logs.stream().map(Path::toString))
            .toArray(String[]::new);
    return Main.run(arguments, command.commandLine().getOut(), command.commandLine().getErr());
  }

  /**
   * The launcher replaces a locale that has only ASCII. The program gets the user's back, unless it
   * could then not open the files that it is given.
   */
  private static void connect(ProcessBuilder program) {
    program.inheritIO();
    String locale = program.environment().remove("TRACECERT_USER_LC_ALL");
    if (locale != null
        && StandardCharsets.US_ASCII.newEncoder().canEncode(program.command().get(1))) {
      program.environment().compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
    }
  }
}
