package org.tracecert.cli.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.formats.Input;
import org.tracecert.questions.equivalence.RelationChoice;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how words and recorded executions are read. */
public final class TraceOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--relation",
      paramLabel = "R",
      description =
          "For words, a .rel file. For recorded executions, memory (the default), or in equiv, classes and normalize also tso.")
  private String relation = "memory";

  @Option(names = "--ignore-locations", description = "Read every event's location as 0.")
  private boolean ignoreLocations;

  @Option(
      names = "--ignore",
      paramLabel = "OPS",
      split = ",",
      converter = OpName.class,
      description = "Drop the events with these ops, such as req,branch.")
  private List<Op> ignoredOps = new ArrayList<>();

  @Option(names = "--ignore-values", description = "Read every event without its value.")
  private boolean ignoreValues;

  @Option(
      names = "--ignore-variables",
      paramLabel = "PATTERN",
      split = ",",
      description = "Drop the events on variables whose whole name matches; * stands for any text.")
  private List<String> ignoredVariables = new ArrayList<>();

  @Option(
      names = "--ignore-locks",
      paramLabel = "PATTERN",
      split = ",",
      description = "The same for locks.")
  private List<String> ignoredLocks = new ArrayList<>();

  public RelationChoice relation() {
    RelationChoice choice = RelationChoice.named(relation, Input::named);
    if (choice instanceof RelationChoice.InFile && !ignored().equals(Ignored.NOTHING)) {
      throw new ParameterException(
          command.commandLine(),
          "--ignore and its like are for recorded executions, not for words with a .rel file");
    }
    return choice;
  }

  public Ignored ignored() {
    return new Ignored(
        ignoreLocations,
        ignoredOps.stream().distinct().sorted().toList(),
        ignoreValues,
        patterns(ignoredVariables),
        patterns(ignoredLocks));
  }

  private static List<String> patterns(List<String> given) {
    return given.stream().map(String::strip).distinct().sorted().toList();
  }

  static final class OpName implements CommandLine.ITypeConverter<Op> {
    @Override
    public Op convert(String name) {
      List<String> names = Arrays.stream(Op.values()).map(Op::text).toList();
      if (!names.contains(name.strip())) {
        throw new CommandLine.TypeConversionException(
            "'" + name + "' is none of " + String.join(" ", names));
      }
      return Op.values()[names.indexOf(name.strip())];
    }
  }
}
