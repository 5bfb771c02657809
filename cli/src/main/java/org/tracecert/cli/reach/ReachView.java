package org.tracecert.cli.reach;

import java.io.PrintWriter;
import java.util.List;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.locks.NameLists;
import org.tracecert.questions.reach.LocksAtLabel;
import org.tracecert.questions.reach.TwoThreadStory;

/** Shows an answer about two labels. */
final class ReachView implements CertificateView<ReachCertificate> {

  @Override
  public Class<ReachCertificate> type() {
    return ReachCertificate.class;
  }

  @Override
  public Headline headline(ReachCertificate certificate) {
    return Headline.either(
        certificate.verdict() == ReachVerdict.UNREACHABLE, "Unreachable", "Reachable");
  }

  @Override
  public void describe(Checked<ReachCertificate> checked, ShowOptions options, PrintWriter out) {
    ReachCertificate certificate = checked.certificate();
    ReachProblem problem = certificate.problem();
    if (certificate.witness() instanceof Run run) {
      interleaving(problem, run, options).tell(statement -> "", out::println);
      return;
    }
    ClosedSet set = (ClosedSet) certificate.witness();
    describe(problem.first(), set.first(), LocksAtLabel.of(problem, set, 0), out);
    describe(problem.second(), set.second(), LocksAtLabel.of(problem, set, 1), out);
    out.printf(
        "The closed set pairs %d groups of states with %d, but never these two labels.%n"
            + "Summaries of calls in which both threads move: %d.%n",
        set.together().size(), set.together().get(0).length(), set.summaries().size());
  }

  private static void describe(
      Location location,
      ClosedSet.ThreadStates states,
      List<List<String>> lockSets,
      PrintWriter out) {
    List<String> held = lockSets.stream().map(ReachView::set).toList();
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
  public Picture picture(Checked<ReachCertificate> checked, ShowOptions options) {
    ReachCertificate certificate = checked.certificate();
    ReachProblem problem = certificate.problem();
    if (certificate.witness() instanceof Run run) {
      return ReachPictures.run(interleaving(problem, run, options), options.all);
    }
    ClosedSet set = (ClosedSet) certificate.witness();
    return ReachPictures.apart(
        List.of(problem.first(), problem.second()),
        List.of(LocksAtLabel.of(problem, set, 0), LocksAtLabel.of(problem, set, 1)));
  }

  static String set(List<String> locks) {
    return "{" + String.join(", ", locks) + "}";
  }

  private static TwoThreadStory interleaving(ReachProblem problem, Run run, ShowOptions options) {
    return TwoThreadStory.of(
        problem, run, options.all ? TwoThreadStory.LONG : TwoThreadStory.SHORT, NameLists.WIDTH);
  }
}
