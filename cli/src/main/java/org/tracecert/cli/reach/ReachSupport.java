package org.tracecert.cli.reach;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.reach.ReachClaims;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.check.LockThreadCode;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.locks.NameLists;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.reach.ReachScripts;

/** Shows an answer about two labels, and hands it to the other judges. */
final class ReachSupport implements KindSupport<ReachCertificate> {
  static final String TRUSTED =
      "A run is replayed by the plain semantics of lock programs. A closed set rests on Proposition 3.2 and Lemma 3.5 of Bonnet, Chadha, Madhusudan and Viswanathan (2013), by which well-bracketed runs of the two threads are enough, and on the argument in docs/reach-certificate.md that only calls during a hand-over of locks need a summary.";

  @Override
  public String trusted() {
    return TRUSTED;
  }

  @Override
  public Class<ReachCertificate> type() {
    return ReachCertificate.class;
  }

  @Override
  public Object reread(ReachCertificate certificate, List<Input> files) {
    ReachProblem claimed = certificate.problem();
    return new ReachProblem(program(files), claimed.first(), claimed.second());
  }

  static LockProgram program(List<Input> files) {
    Input file = KindSupport.onlyFile(files, "the lock program");
    return LocksReader.read(file).program();
  }

  @Override
  public void describe(ReachCertificate certificate, ShowOptions options, PrintWriter out) {
    ReachProblem problem = certificate.problem();
    if (certificate.witness() instanceof Run run) {
      interleaving(problem, run, options).print(out, statement -> "");
      return;
    }
    ClosedSet set = (ClosedSet) certificate.witness();
    describe(problem, problem.first(), set.first(), out);
    describe(problem, problem.second(), set.second(), out);
    out.printf(
        "The closed set pairs %d groups of states with %d, but never these two labels.%n"
            + "Summaries of calls in which both threads move: %d.%n",
        set.together().size(), set.together().get(0).length(), set.summaries().size());
  }

  private static void describe(
      ReachProblem problem, Location location, ClosedSet.ThreadStates states, PrintWriter out) {
    List<String> held = heldAt(problem, location, states).stream().map(ReachSupport::set).toList();
    String there =
        held.isEmpty()
            ? "It never gets to " + location.label()
            : "At " + location.label() + " it holds " + String.join(" or ", held);
    out.println(
        Printable.line(
            "Alone, %s has %d states. %s."
                .formatted(location.thread(), states.states().length, there)));
  }

  @Override
  public Picture picture(ReachCertificate certificate, ShowOptions options) {
    ReachProblem problem = certificate.problem();
    if (certificate.witness() instanceof Run run) {
      return ReachPictures.run(interleaving(problem, run, options), options.all);
    }
    ClosedSet set = (ClosedSet) certificate.witness();
    return ReachPictures.apart(
        List.of(problem.first(), problem.second()),
        List.of(
            heldAt(problem, problem.first(), set.first()),
            heldAt(problem, problem.second(), set.second())));
  }

  @Override
  public Script smt(ReachCertificate certificate) {
    requireQuestion(certificate.problem());
    return ReachScripts.of(certificate);
  }

  @Override
  public AgdaClaim agda(ReachCertificate certificate) {
    requireQuestion(certificate.problem());
    return ReachClaims.of(certificate);
  }

  /** A malformed problem states no claim, so a judge must not be asked to confirm one. */
  static void requireWellFormed(Runnable validation) {
    try {
      validation.run();
    } catch (Rejection rejection) {
      throw new Unstatable(String.valueOf(rejection.getMessage()));
    }
  }

  private static void requireQuestion(ReachProblem problem) {
    requireWellFormed(() -> LockThreadCode.askedAbout(problem));
  }

  static String set(List<String> locks) {
    return "{" + String.join(", ", locks) + "}";
  }

  private static TwoThreadStory interleaving(ReachProblem problem, Run run, ShowOptions options) {
    return TwoThreadStory.of(
        problem, run, options.all ? TwoThreadStory.LONG : TwoThreadStory.SHORT, NameLists.WIDTH);
  }

  /** The lock sets with which a thread that runs alone can be at a label. */
  private static List<List<String>> heldAt(
      ReachProblem problem, Location location, ClosedSet.ThreadStates states) {
    LockThreadCode code =
        LockThreadCode.askedAbout(problem).get(location.equals(problem.first()) ? 0 : 1);
    Set<Integer> held = new LinkedHashSet<>();
    for (int[] state : states.states()) {
      Frame frame = states.contexts().get(state[0]).entry().at(state[1]);
      if (code.labels(frame).contains(location.label())) {
        held.add(state[2]);
      }
    }
    return held.stream().map(states.lockSets()::get).toList();
  }
}
