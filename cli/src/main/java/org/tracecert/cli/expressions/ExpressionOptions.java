package org.tracecert.cli.expressions;

import java.io.File;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.Job;
import org.tracecert.cli.equivalence.TraceOptions;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.questions.equivalence.RelationChoice;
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

  /** A job that reads the inputs and hands them to the solver. */
  Job job(String word, BiFunction<Specification, Budget, Answer> solver) {
    RelationChoice relation = letters.relation();
    if (relation.equals(new RelationChoice.BuiltIn(LogRelation.TSO))) {
      throw usage("tso depends on the context, and an expression needs a fixed relation");
    }
    boolean recorded = relation instanceof RelationChoice.BuiltIn;
    // Events on the command line are separated by spaces, not by line ends.
    String lines = recorded && !word.startsWith("@") ? word.replaceAll("\\s+", "\n") : word;
    warnIfFile("--expr", expression);
    warnIfFile("--word", word);
    Input text = Input.textOrFile("--expr", expression);
    Input given = Input.textOrFile("--word", lines);
    List<Input> inputs = relation.after(text, given);
    if (inputs.stream().filter(input -> input.name().equals(Input.named("-").name())).count() > 1) {
      throw usage("only one input can be standard input");
    }
    Supplier<Specification> reader =
        () ->
            recorded
                ? Specification.readRecorded(letters.ignored(), text, given)
                : Specification.read(((RelationChoice.InFile) relation).file(), text, given);
    return new Job(text.name(), inputs, budget -> solver.apply(warned(reader.get(), text), budget));
  }

  /** A name with an ending is seldom meant as a letter when there is such a file. */
  private void warnIfFile(String option, String text) {
    if (text.contains(".") && !text.startsWith("@") && new File(text).isFile()) {
      command
          .commandLine()
          .getErr()
          .printf(
              "%s: warning: %s is read as text; write @%2$s for the file%n",
              option, Printable.line(text));
    }
  }

  /** Over the letters 0 and 1, {@code (0 + 1)*} is seldom meant as the empty word alone. */
  private Specification warned(Specification read, Input text) {
    for (String constant : read.constantsThatAreLetters()) {
      command
          .commandLine()
          .getErr()
          .printf(
              "%s: warning: %s is read as the constant; write \"%2$s\" for the letter%n",
              Printable.line(text.name()), constant);
    }
    return read;
  }

  void requireRank(@Nullable Integer rank) {
    if (rank != null && rank < 0) {
      throw usage("--rank must not be negative");
    }
  }

  CommandLine.ParameterException usage(String message) {
    return new CommandLine.ParameterException(command.commandLine(), message);
  }
}
