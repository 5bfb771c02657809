package org.tracecert.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.cli.certificate.CertificateCommands;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Status;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The entry point. */
@Command(
    name = "tracecert",
    description = "Answers questions about reordered executions, and proves each answer.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false)
public final class Main {
  private static final String FOOTER =
      "%n'tracecert help COMMAND' lists a command's options, with an example."
          + "%nExit codes: 0 and 1 are verdicts, 2 is bad usage or input, 3 is unknown,"
          + "%nand 4 is a fault of tracecert.";

  private Main() {}

  public static void main(String[] arguments) {
    StandardOutput stdout = new StandardOutput();
    Writer stderr = writer(new FileOutputStream(FileDescriptor.err));
    System.exit(Task.run(() -> run(arguments, writer(stdout), stderr, stdout::readerHasLeft)));
  }

  /** Runs one command and returns its exit code. */
  public static int run(String[] given, Writer stdout, Writer stderr) {
    return run(given, stdout, stderr, () -> false);
  }

  private static int run(
      String[] given, Writer stdout, Writer stderr, BooleanSupplier readerHasLeft) {
    boolean help = given.length > 0 && given[0].equals("help");
    String[] arguments = help ? ArrayUtils.add(ArrayUtils.remove(given, 0), "--help") : given;
    PrintWriter out = new PrintWriter(new SafeWriter(stdout));
    PrintWriter err = new PrintWriter(new SafeWriter(stderr), true);
    int exit;
    try {
      CommandLine line = commandLine(arguments).setOut(out).setErr(err);
      if (arguments.length == 0) {
        line.usage(err);
        exit = Status.BAD_INPUT.code();
      } else {
        exit = line.execute(arguments);
      }
    } catch (RuntimeException | Error e) {
      exit = report(e, err);
    }
    if (out.checkError() && !readerHasLeft.getAsBoolean()) {
      err.println("tracecert: cannot write the output");
      exit = Math.max(exit, Status.BAD_INPUT.code());
    }
    err.flush();
    return exit;
  }

  /** Setting up a command takes time, so the others are left out when one is named. */
  private static CommandLine commandLine(String[] arguments) {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    Topics.ALL.forEach(
        topic -> topic.commands().forEach(c -> commands.put(c.getKey(), c.getValue())));
    CertificateCommands.ALL.forEach(c -> commands.put(c.getKey(), c.getValue()));
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    } else {
      commands.put("generate-completion", CompletionCommand.class);
    }
    CommandLine line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    // In the annotation, the commands would inherit this.
    line.getCommandSpec().usageMessage().footer(FOOTER);
    // An example that picocli had wrapped could not be pasted into a shell.
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, Main::unwrappedFooter);
    line.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::render);
    line.setHelpSectionMap(line.getHelpSectionMap());
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setParameterExceptionHandler((e, unused) -> Usage.report(e))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                report(
                    e instanceof CommandLine.ExecutionException && e.getCause() != null
                        ? e.getCause()
                        : e,
                    command.getErr()));
  }

  private static String unwrappedFooter(CommandLine.Help help) {
    return Arrays.stream(help.commandSpec().usageMessage().footer())
        .map(text -> text.replace("%n", System.lineSeparator()) + System.lineSeparator())
        .collect(Collectors.joining());
  }

  private static int report(Throwable thrown, PrintWriter err) {
    Failure failure = Failure.of(thrown);
    err.println(failure.line());
    return failure.status().code();
  }

  private static Writer writer(OutputStream stream) {
    return new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
  }

  /** The release and the certificate format that it writes. */
  public static String version() {
    return "tracecert " + CertificateJson.version();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {version()};
    }
  }
}
