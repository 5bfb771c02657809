package org.tracecert.cli.expressions;

import java.io.File;
import java.util.Optional;
import org.tracecert.cli.equivalence.TraceOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.questions.equivalence.RelationChoice;
import org.tracecert.questions.expressions.ExpressionInputs;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that give the relation and the expression. */
final class ExpressionOptions {
  static final String WORD = "Letters, or @FILE with letters or a recorded execution.";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private TraceOptions letters = new TraceOptions();

  @Option(
      names = "--expr",
      paramLabel = "E",
      required = true,
      description = "Text or @FILE: letters, 0, 1, E*, E F, E + F, E || F, and parentheses.")
  private String expression = "";

  /** As {@link #with}, for a command that takes no relation with contexts. */
  ExpressionInputs fixedWith(String word) {
    requireUsage(() -> ExpressionInputs.requireFixed(letters.relation()));
    return with(word);
  }

  /** The relation and the expression, with this value of {@code --word}. */
  ExpressionInputs with(String word) {
    RelationChoice relation = letters.relation();
    Input text = Input.textOrFile("--expr", expression);
    Input given =
        Input.textOrFile(
            "--word", word.startsWith("@") ? word : ExpressionInputs.asInFile(relation, word));
    ifFile("--expr", expression).ifPresent(text::warn);
    ifFile("--word", word).ifPresent(text::warn);
    ExpressionInputs all = new ExpressionInputs(relation, letters.ignored(), text, given);
    if (all.inputs().stream().filter(input -> input.name().equals(Input.named("-").name())).count()
        > 1) {
      throw usage("only one input can be standard input");
    }
    return all;
  }

  /** Reports options that a question refuses as a mistake in the command's usage. */
  void requireUsage(Runnable requirement) {
    try {
      requirement.run();
    } catch (InputException e) {
      throw usage(e.getMessage());
    }
  }

  /** A name with an ending is seldom meant as a letter when there is such a file. */
  private static Optional<Warning> ifFile(String option, String text) {
    return text.contains(".") && !text.startsWith("@") && new File(text).isFile()
        ? Optional.of(
            new Warning(option, text + " is read as text; write @" + text + " for the file"))
        : Optional.empty();
  }

  private CommandLine.ParameterException usage(String message) {
    return new CommandLine.ParameterException(command.commandLine(), message);
  }
}
