package org.tracecert.cli.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.Run;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Plural;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.ReachRefusal;
import org.tracecert.engines.reach.ReachSolver;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.formats.locks.LocksReader;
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
  /** How many of the last actions of an offending path a message shows. */
  private static final int PATH_SHOWN = 200;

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
    return options.answer(
        new Job(input.name(), List.of(input), budget -> answer(input, locations, budget)));
  }

  private Location location(String place) {
    String[] parts = place.split(":", -1);
    if (parts.length != 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "expected THREAD:LABEL, found '" + Printable.line(place) + "'");
    }
    return new Location(parts[0], parts[1]);
  }

  private Answer answer(Input input, List<Location> locations, Budget budget) {
    LocksFile file = LocksReader.read(input);
    try {
      return all ? allPairs(file, budget) : onePair(file, locations, budget);
    } catch (ReachRefusal refusal) {
      String cause = String.valueOf(refusal.getMessage());
      throw refusal.culprit() == null
          ? input.error(1, 1, cause)
          : file.error(refusal.culprit(), cause + "; path: " + path(file, refusal.path()));
    }
  }

  private static Answer onePair(LocksFile file, List<Location> locations, Budget budget) {
    ReachProblem problem = new ReachProblem(file.program(), locations.get(0), locations.get(1));
    ReachCertificate certificate = ReachSolver.solve(problem, budget);
    if (certificate.witness() instanceof Run run) {
      Supplier<TwoThreadStory> steps =
          () -> TwoThreadStory.of(problem, run, TwoThreadStory.SHORT, Integer.MAX_VALUE);
      return new Answer(certificate, "reachable", Exit.SECOND)
          .lazyField("steps", () -> steps.get().events())
          .text(
              out -> {
                out.println("reachable: " + problem.first() + " and " + problem.second());
                steps.get().print(out, statement -> " (line " + file.line(statement) + ")");
              });
    }
    return new Answer(certificate, "unreachable", Exit.FIRST)
        .text(out -> out.println("unreachable: " + problem.first() + " and " + problem.second()));
  }

  private static Answer allPairs(LocksFile file, Budget budget) {
    AllPairsCertificate certificate =
        ReachSolver.solveAll(new AllPairsCertificate.Problem(file.program()), budget);
    List<AllPairsCertificate.LabelPair> pairs = certificate.verdict().pairs();
    return new Answer(certificate, "listed", Exit.FIRST)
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
              AllPairsSupport.print(pairs, out);
            });
  }

  private static String path(LocksFile file, List<ReachRefusal.Action> path) {
    int hidden = Math.max(0, path.size() - PATH_SHOWN);
    return path.stream()
        .skip(hidden)
        .map(action -> action.text() + " (line " + file.line(action.statement()) + ")")
        .collect(Collectors.joining(", ", hidden == 0 ? "" : hidden + " earlier actions, ", ""));
  }
}
