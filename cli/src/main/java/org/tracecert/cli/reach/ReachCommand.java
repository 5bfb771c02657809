package org.tracecert.cli.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.Location;
import org.tracecert.cli.Plural;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;
import org.tracecert.questions.reach.AllPairsAnswer;
import org.tracecert.questions.reach.AllPairsQuestion;
import org.tracecert.questions.reach.ReachAnswer;
import org.tracecert.questions.reach.ReachQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reach",
    description = "Decide whether two threads of a lock program can be at two labels at once.",
    footer =
        "%nExamples:%n  tracecert reach examples/reach/work.locks T0:inside T1:here"
            + "%n  tracecert reach examples/reach/work.locks --all")
final class ReachCommand implements Callable<Integer> {

  @Spec private CommandSpec command;
  @Mixin private AnswerOptions options;

  @Parameters(index = "0", paramLabel = "PROGRAM", description = "A .locks file.")
  private String program;

  @Parameters(
      index = "1..2",
      arity = "0..2",
      paramLabel = "[THREAD:LABEL THREAD:LABEL]",
      hideParamSyntax = true,
      description = "The two places, in different threads.")
  private List<String> places = new ArrayList<>();

  @Option(names = "--all", description = "List every pair of labels that can be reached together.")
  private boolean all;

  @Override
  public Integer call() {
    if (places.size() != (all ? 0 : 2)) {
      throw new ParameterException(
          command.commandLine(), "give either two THREAD:LABEL arguments or --all");
    }
    List<Location> locations = places.stream().map(this::location).toList();
    Input input = Input.named(program);
    if (all) {
      return options.answer(List.of(new AllPairsQuestion(input)), ReachCommand::allPairs);
    }
    ReachQuestion question = new ReachQuestion(input, locations.get(0), locations.get(1));
    return options.answer(List.of(question), ReachCommand::onePair);
  }

  private Location location(String place) {
    String[] parts = place.split(":", -1);
    if (parts.length != 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "expected THREAD:LABEL, found '" + Printable.line(place) + "'");
    }
    return new Location(parts[0], parts[1]);
  }

  private static Reply onePair(Result.Answered<ReachAnswer> result) {
    ReachAnswer answer = result.answer();
    Reply reply = new Reply().text(out -> answer.tell(out::println));
    return answer.status() == Status.SUCCESS
        ? reply
        : reply.lazyField("steps", () -> answer.run().orElseThrow().events());
  }

  private static Reply allPairs(Result.Answered<AllPairsAnswer> result) {
    List<AllPairsCertificate.LabelPair> pairs = result.answer().pairs();
    return new Reply()
        .lazyField(
            "pairs",
            () ->
                pairs.stream()
                    .map(pair -> List.of(pair.first().toString(), pair.second().toString()))
                    .toList())
        .text(
            out -> {
              String count = Plural.of(pairs.size(), "pair");
              out.println("listed: " + count + " of labels can be reached together");
              AllPairsView.print(pairs, out);
            });
  }
}
