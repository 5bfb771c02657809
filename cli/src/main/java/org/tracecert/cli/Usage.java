package org.tracecert.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.questions.Status;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reports a mistake on the command line, in the manual's words where picocli has Java's. */
final class Usage {
  private static final Pattern CHOICES =
      Pattern.compile("expected one of \\[(.*?)] \\(case-insensitive\\) but was ('.*')$");

  private Usage() {}

  /** Prints the mistake and returns the exit code. */
  static int report(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    String name = command.getCommandSpec().qualifiedName();
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      err.println(name + ": " + unexpected(command, unmatched.getUnmatched().get(0)));
      unmatched.printSuggestions(err);
    } else {
      err.println(name + ": " + plain(String.valueOf(mistake.getMessage())));
    }
    err.println("Try '" + name + " --help'.");
    return Status.BAD_INPUT.code();
  }

  private static String unexpected(CommandLine command, String argument) {
    boolean top = command.getParent() == null;
    if (argument.matches("-.+")) {
      return "unknown option '" + argument + (top ? "'; options come after the command" : "'");
    }
    return (top ? "unknown command '" : "one argument too many: '") + argument + "'";
  }

  private static String plain(String message) {
    Matcher choices = CHOICES.matcher(message);
    if (choices.find()) {
      return message.substring(0, choices.start())
          + choices.group(2)
          + " is none of "
          + choices.group(1).toLowerCase(Locale.ROOT);
    }
    return message.replaceFirst(
        "is not (a long|an int)$", "is not a whole number, or is too large");
  }
}
