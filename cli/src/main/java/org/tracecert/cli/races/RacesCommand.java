package org.tracecert.cli.races;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Printer;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.RunFiles;
import org.tracecert.questions.Result;
import org.tracecert.questions.races.FoundRaces;
import org.tracecert.questions.races.RacePairQuestion;
import org.tracecert.questions.races.RacesAnswer;
import org.tracecert.questions.races.RacesQuestion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code races}: which accesses of a recorded execution race? */
@Command(
    description =
        "Prove which accesses of a recorded execution are in a data race, and that no other is.",
    footer = "%nExample:%n  tracecert races examples/races/counter.std --cert proof.json")
final class RacesCommand implements Callable<Integer> {
  /** How many groups of races, or faults of a report, a text shows. */
  static final int MOST_SHOWN = 50;

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "LOGS",
      arity = "1..*",
      description = "Recorded executions, or folders of them; - is standard input.")
  private List<String> logs;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      converter = OrderName.class,
      description = "hb, shb, or syncp (the default).")
  private @Nullable RaceOrder order;

  @Option(
      names = "--pair",
      paramLabel = "I J",
      arity = "2",
      hideParamSyntax = true,
      description = "Decide whether any correct reordering makes these two events race.")
  private List<Long> pair = new ArrayList<>();

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    List<Input> named = logs.stream().map(Input::named).toList();
    List<Input> files = RunFiles.expand(named);
    if (!pair.isEmpty()) {
      return onePair(files);
    }
    RaceOrder chosen = Objects.requireNonNullElse(order, RaceOrder.SYNCP);
    boolean several = files.size() > 1 || !files.equals(named);
    return options.answer(
        files.stream().map(file -> new RacesQuestion(file, chosen)).toList(),
        RacesCommand::reply,
        several,
        new Printer(options, several)::print);
  }

  private int onePair(List<Input> files) {
    if (order != null) {
      throw new ParameterException(
          command.commandLine(), "--pair allows every correct reordering, and so takes no --order");
    }
    if (files.size() != 1 || pair.size() != 2) {
      throw new ParameterException(command.commandLine(), "--pair takes one pair, in one log");
    }
    return options.answer(
        List.of(new RacePairQuestion(files.get(0), pair.get(0), pair.get(1))),
        result ->
            fields(result.answer().races())
                .text(out -> result.answer().lines().forEach(out::println)));
  }

  private static Reply reply(Result.Answered<RacesAnswer> result) {
    RacesAnswer answer = result.answer();
    return fields(answer.races())
        .field("order", JsonNames.of(answer.certificate().problem().order()))
        .text(out -> answer.lines(MOST_SHOWN, false).forEach(out::println));
  }

  private static Reply fields(FoundRaces races) {
    return new Reply().lazyField("events", races::events).lazyField("races", races::all);
  }

  /** Reads an order as the manual spells it. */
  static final class OrderName implements CommandLine.ITypeConverter<RaceOrder> {
    @Override
    public RaceOrder convert(String name) {
      return JsonNames.constant(RaceOrder.class, name.toLowerCase(Locale.ROOT))
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "'" + name + "' is none of hb, shb, syncp"));
    }
  }
}
