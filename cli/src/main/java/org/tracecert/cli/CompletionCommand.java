package org.tracecert.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code generate-completion}: picocli's script, with choices spelled as the manual has them. */
@Command(
    description = "Print a script for completion in bash or zsh.",
    footer = "%nExample:%n  source <(tracecert generate-completion)")
final class CompletionCommand implements Runnable {
  private static final Pattern CHOICES = Pattern.compile("(?<=_option_args=)\\(.*\\)(?= #)");

  @Spec private CommandSpec command;

  @Override
  public void run() {
    // picocli turns off the completion of file names for parameters that are strings, as our inputs
    // are.
    String script =
        AutoComplete.bash(command.root().name(), command.root().commandLine())
            .replace("compopt +o default", "compopt -o default");
    command
        .commandLine()
        .getOut()
        .print(
            CHOICES
                .matcher(script)
                .replaceAll(
                    match -> Matcher.quoteReplacement(match.group().toLowerCase(Locale.ROOT))));
  }
}
