package org.tracecert.cli.live;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Routine;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.live.FairRunStory;

/** Shows certificates of {@code live}. */
final class LiveView implements CertificateView<LiveCertificate> {
  private static final int LISTED = 20;

  @Override
  public Class<LiveCertificate> type() {
    return LiveCertificate.class;
  }

  @Override
  public Headline headline(LiveCertificate certificate) {
    return Headline.either(
        certificate.verdict() == LiveVerdict.NONE, "There is no such run", "A run was found");
  }

  @Override
  public void describe(Checked<LiveCertificate> checked, ShowOptions options, PrintWriter out) {
    LiveCertificate certificate = checked.certificate();
    FairRunStory.tell(certificate, options.all, out::println);
    if (certificate.witness() instanceof LiveWitness.Strategy strategy) {
      out.println(
          "The proof is a strategy that finds a failing path in any attempt at such a run. It has:");
      visits(strategy, options).forEach(line -> out.println("  " + Printable.line(line)));
    }
  }

  @Override
  public Picture picture(Checked<LiveCertificate> checked, ShowOptions options) {
    LiveCertificate certificate = checked.certificate();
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

  /** How many of the strategy's positions lie in each process. */
  private static List<String> visits(LiveWitness.Strategy strategy, ShowOptions options) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (GamePosition position : strategy.positions()) {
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
