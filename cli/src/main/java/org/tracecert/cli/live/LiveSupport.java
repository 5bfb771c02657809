package org.tracecert.cli.live;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.live.LiveExport;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Position;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.check.LockProgramRules;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.engines.live.ProcessInstance;
import org.tracecert.engines.live.RunTreeScheduler;
import org.tracecert.engines.live.RunTreeUnfolding;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.live.AutomatonReader;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.live.LiveEncoding;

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
  public String trusted() {
    return "The emptiness game as the checker states it. That a run tree is the limit of a strongly"
        + " fair run rests on Proposition 3 and Lemmas 11, 12 and 20 of Mascle, Muscholl and"
        + " Walukiewicz (CONCUR 2023). That a strategy excludes all runs rests on their Proposition 3,"
        + " and on colouring the locks of a run by the times at which they are taken for ever.";
  }

  @Override
  public void describe(LiveCertificate certificate, ShowOptions options, PrintWriter out) {
    FairRunStory.tell(certificate, options.all, out);
    if (certificate.witness() instanceof LiveWitness.Strategy strategy) {
      out.println(
          "The proof is a strategy that finds a failing path in any attempt at such a run. It has:");
      visits(strategy, options).forEach(line -> out.println("  " + Printable.line(line)));
    }
  }

  @Override
  public Picture picture(LiveCertificate certificate, ShowOptions options) {
    if (certificate.witness() instanceof LiveWitness.RunTree tree) {
      return RunTreePicture.of(new FairRunStory(certificate.problem(), tree, options.all));
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "No run: a strategy finds a failing path", "in any attempt at one. It has", ""));
    lines.addAll(visits((LiveWitness.Strategy) certificate.witness(), options));
    return RunTreePicture.graph(
        "  strategy [label=" + Markup.dot(lines.toArray(String[]::new)) + "];\n");
  }

  @Override
  public Script smt(LiveCertificate certificate) {
    LockProgramRules.check(certificate.problem().program());
    return LiveEncoding.encode(certificate);
  }

  @Override
  public AgdaClaim agda(LiveCertificate certificate) {
    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    Unstatable.unless(
        found == certificate.witness() instanceof LiveWitness.RunTree,
        "the witness is for the other verdict");
    if (!(certificate.witness() instanceof LiveWitness.RunTree tree)) {
      throw new NoOpinion("Agda replays finite runs only, and here there is no run");
    }
    List<ProcessInstance> run =
        RunTreeUnfolding.of(certificate.problem().program(), tree, LiveExport.MAX_TURNS + 1);
    Set<ProcessInstance.Fate> fates =
        run.stream().map(ProcessInstance::fate).collect(Collectors.toSet());
    if (fates.contains(ProcessInstance.Fate.REPEATS)
        || fates.contains(ProcessInstance.Fate.IMITATES)) {
      throw new NoOpinion("Agda replays finite runs only, and this one is infinite");
    }
    if (fates.contains(ProcessInstance.Fate.CUT)) {
      throw new NoOpinion(
          "Agda replays at most " + LiveExport.MAX_TURNS + " actions, and this run has more");
    }
    return LiveExport.export(certificate.problem(), RunTreeScheduler.interleave(run));
  }

  /** How many of the strategy's positions lie in each process. */
  private static List<String> visits(LiveWitness.Strategy strategy, ShowOptions options) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Position position : strategy.positions()) {
      String process = strategy.routines().get(position.routine()).process();
      counts.merge(process.equals(Routine.STARTER) ? "the start" : process, 1, Integer::sum);
    }
    List<String> lines = new ArrayList<>();
    counts.forEach((process, count) -> lines.add(Plural.of(count, "position") + " in " + process));
    if (options.all || lines.size() <= LISTED) {
      return lines;
    }
    String rest = "… and positions in " + (lines.size() - LISTED) + " more processes";
    return Stream.concat(lines.stream().limit(LISTED), Stream.of(rest)).toList();
  }
}
