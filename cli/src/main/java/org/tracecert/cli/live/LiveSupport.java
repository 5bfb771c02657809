package org.tracecert.cli.live;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Position;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.live.AutomatonReader;
import org.tracecert.formats.locks.LocksReader;

/** Shows and exports certificates of {@code live}. */
final class LiveSupport implements KindSupport<LiveCertificate> {
  private static final int LISTED = 20;

  @Override
  public Class<LiveCertificate> type() {
    return LiveCertificate.class;
  }

  @Override
  public Object reread(LiveCertificate certificate, List<Input> files) {
    LiveProblem problem = certificate.problem();
    boolean own = problem.objective() instanceof Objective.Automaton;
    if (files.size() != (own ? 2 : 1)) {
      throw new InputException(
          "--against: this certificate needs its program" + (own ? " and its automaton" : " only"));
    }
    LockProgram program = LocksReader.read(files.get(0)).program();
    Objective objective = own ? AutomatonReader.read(files.get(1), program) : problem.objective();
    return new LiveProblem(program, objective, problem.finite());
  }

  @Override
  public void describe(LiveCertificate certificate, ShowOptions options, PrintWriter out) {
    Story.tell(certificate, options.all, out);
    if (certificate.witness() instanceof LiveWitness.Strategy strategy) {
      out.println(
          "Whatever run tree is tried, Pathfinder finds a path of it that fails. It visits:");
      visits(strategy, options).forEach(line -> out.println("  " + Printable.line(line)));
    }
  }

  @Override
  public Picture picture(LiveCertificate certificate, ShowOptions options) {
    if (certificate.witness() instanceof LiveWitness.RunTree tree) {
      return RunPicture.of(new Story(certificate.problem().program(), tree, options.all));
    }
    List<String> lines = new ArrayList<>(List.of("No run: Pathfinder wins, and visits", ""));
    lines.addAll(visits((LiveWitness.Strategy) certificate.witness(), options));
    return RunPicture.graph(
        "  strategy [label=" + Markup.dot(lines.toArray(String[]::new)) + "];\n");
  }

  /** How many of the strategy's positions lie in each process. */
  private static List<String> visits(LiveWitness.Strategy strategy, ShowOptions options) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Position position : strategy.positions()) {
      String process = strategy.routines().get(position.routine()).process();
      counts.merge(process.equals(Routine.STARTER) ? "the start" : process, 1, Integer::sum);
    }
    List<String> lines = new ArrayList<>();
    counts.forEach(
        (process, count) ->
            lines.add(count + (count == 1 ? " position in " : " positions in ") + process));
    if (options.all || lines.size() <= LISTED) {
      return lines;
    }
    String rest = "… and positions in " + (lines.size() - LISTED) + " more processes";
    return Stream.concat(lines.stream().limit(LISTED), Stream.of(rest)).toList();
  }
}
