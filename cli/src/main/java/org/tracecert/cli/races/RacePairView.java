package org.tracecert.cli.races;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Case;
import org.tracecert.certificates.races.RacePairCertificate.Cycle;
import org.tracecert.certificates.races.RacePairCertificate.EitherSection;
import org.tracecert.certificates.races.RacePairCertificate.OtherWrite;
import org.tracecert.certificates.races.RacePairCertificate.Refutation;
import org.tracecert.certificates.races.RacePairCertificate.Turns;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.races.RacePairAnswer;

/** Shows the reordering in which a pair races, or the cases that refute it. */
final class RacePairView implements CertificateView<RacePairCertificate> {
  private static final int MOST_DRAWN = 40;

  @Override
  public Class<RacePairCertificate> type() {
    return RacePairCertificate.class;
  }

  @Override
  public Headline headline(RacePairCertificate certificate) {
    String pair =
        "Events "
            + (certificate.problem().first() + 1)
            + " and "
            + (certificate.problem().second() + 1);
    return Headline.either(
        certificate.verdict() == RaceVerdict.RACE_FREE, pair + " cannot race", pair + " can race");
  }

  @Override
  public void describe(Checked<RacePairCertificate> checked, ShowOptions options, PrintWriter out) {
    RacePairCertificate certificate = checked.certificate();
    Log log = certificate.problem().log();
    new RacePairAnswer(certificate).lines().forEach(out::println);
    List<String> lines;
    if (certificate.witness() instanceof Turns turns) {
      out.println("The threads take these turns:");
      lines =
          Arrays.stream(turns.turns())
              .mapToObj(turn -> log.names().get(log.thread(turn)) + " up to event " + (turn + 1))
              .toList();
    } else {
      out.println(
          "Suppose that a correct reordering ends with both next. Each split below is followed by"
              + " its cases, and A < B says that B runs only after A:");
      lines =
          ((Refutation) certificate.witness())
              .cases().stream().map(node -> words(node, log)).toList();
    }
    int shown = options.all ? lines.size() : Math.min(lines.size(), RacesCommand.MOST_SHOWN);
    lines.subList(0, shown).forEach(line -> out.println("  " + Printable.line(line)));
    if (shown < lines.size()) {
      out.println("  ... and " + (lines.size() - shown) + " more (--all shows them)");
    }
  }

  @Override
  public Picture picture(Checked<RacePairCertificate> checked, ShowOptions options) {
    RacePairCertificate certificate = checked.certificate();
    RacePairCertificate.Problem problem = certificate.problem();
    return new RacePairAnswer(certificate)
        .reordering()
        .map(run -> RunPicture.ofReordering(problem.log(), run, problem.first(), problem.second()))
        .orElseGet(() -> firstCycle((Refutation) certificate.witness(), problem.log()));
  }

  private static String words(Case node, Log log) {
    if (node instanceof EitherSection split) {
      return "split: of the sections of %s that start at events %s and %s, the first ends before the second starts, or the other way round"
          .formatted(
              log.names().get(log.operand(split.first())), split.first() + 1, split.second() + 1);
    }
    if (node instanceof OtherWrite split) {
      return "split: the read of %s at event %s does not run, or runs before the write at event %s, or that runs before the write that it reads, if any"
          .formatted(
              log.names().get(log.operand(split.read())), split.read() + 1, split.write() + 1);
    }
    return Arrays.stream(((Cycle) node).path())
        .mapToObj(event -> event == log.size() ? "the end" : Integer.toString(event + 1))
        .collect(Collectors.joining(" < ", "cycle: ", ""));
  }

  private static Picture firstCycle(Refutation refutation, Log log) {
    int[] path =
        refutation.cases().stream()
            .filter(Cycle.class::isInstance)
            .map(node -> ((Cycle) node).path())
            .findFirst()
            .orElseThrow();
    int steps = Math.min(path.length - 1, MOST_DRAWN);
    String title =
        (steps < path.length - 1 ? "The start of the" : "The")
            + " cycle of the first case: each event runs only after the one before it";
    StringBuilder dot = new StringBuilder("digraph cycle {\n  label=" + Markup.dot(title) + ";\n");
    for (int event : Arrays.stream(path).limit(steps + 1L).distinct().toArray()) {
      String label =
          event == log.size()
              ? Markup.dot("the end, with both accesses next")
              : Markup.dot("event " + (event + 1), log.text(event));
      dot.append("  e" + event + " [shape=box, label=" + label + "];\n");
    }
    for (int step = 0; step < steps; step++) {
      dot.append("  e" + path[step] + " -> e" + path[step + 1] + ";\n");
    }
    return new Picture.Dot(dot + "}\n");
  }
}
