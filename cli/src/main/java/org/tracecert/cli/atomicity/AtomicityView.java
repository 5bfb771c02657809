package org.tracecert.cli.atomicity;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Serialisation;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.races.RunPicture;
import org.tracecert.questions.atomicity.AtomicityAnswer;
import org.tracecert.questions.atomicity.AtomicityAnswer.CycleStep;
import org.tracecert.questions.equivalence.Rearrangement;

/** Shows the execution in which each block runs undisturbed, or the cycle of blocks. */
final class AtomicityView implements CertificateView<AtomicityCertificate> {
  private static final int MOST_LISTED = 50;
  private static final int MOST_DRAWN = 20;

  @Override
  public Class<AtomicityCertificate> type() {
    return AtomicityCertificate.class;
  }

  @Override
  public Headline headline(AtomicityCertificate certificate) {
    return Headline.either(
        certificate.verdict() == AtomicityCertificate.Verdict.ATOMIC, "Atomic", "Not atomic");
  }

  @Override
  public void describe(
      Checked<AtomicityCertificate> checked, ShowOptions options, PrintWriter out) {
    AtomicityCertificate certificate = checked.certificate();
    if (!(certificate.witness() instanceof Serialisation serialisation)) {
      new AtomicityAnswer(certificate).lines(options.all).forEach(out::println);
      return;
    }
    Log log = certificate.problem().log();
    int[] order = Rearrangement.order(serialisation.moves(), log.size());
    out.println(
        "atomic: after "
            + Plural.of(serialisation.moves().to().length, "move")
            + ", the events come in this order, with each block undisturbed");
    int shown = options.all ? order.length : Math.min(order.length, MOST_LISTED);
    for (int position = 0; position < shown; position++) {
      out.println(
          "  event " + (order[position] + 1) + ": " + Printable.line(log.text(order[position])));
    }
    if (shown < order.length) {
      out.println("  ... and " + (order.length - shown) + " more (--all shows them)");
    }
  }

  @Override
  public Picture picture(Checked<AtomicityCertificate> checked, ShowOptions options) {
    AtomicityCertificate certificate = checked.certificate();
    Log log = certificate.problem().log();
    if (!(certificate.witness() instanceof Serialisation serialisation)) {
      return cycle(new AtomicityAnswer(certificate).cycle(), log);
    }
    int[] order = Rearrangement.order(serialisation.moves(), log.size());
    int[] moved = serialisation.moves().to();
    int from = moved.length == 0 ? 0 : Math.max(0, moved[0] - RunPicture.WINDOW / 4);
    return RunPicture.of(
        log,
        Arrays.copyOfRange(order, from, Math.min(order.length, from + RunPicture.WINDOW)),
        "An equivalent execution whose blocks are undisturbed, with each event's number in the log.");
  }

  private static Picture cycle(List<CycleStep> cycle, Log log) {
    int drawn = Math.min(cycle.size(), MOST_DRAWN);
    StringBuilder dot = new StringBuilder("digraph cycle {\n");
    for (int at = 0; at < drawn; at++) {
      CycleStep step = cycle.get(at);
      String link =
          Markup.dot(
              step.from() + ": " + log.text(step.from() - 1),
              "before " + step.to() + ": " + log.text(step.to() - 1));
      dot.append(
          "  b" + at + " [shape=box, label=" + Markup.dot(AtomicityAnswer.title(step)) + "];\n");
      dot.append("  b" + at + " -> b" + (at + 1) % cycle.size() + " [label=" + link + "];\n");
    }
    if (drawn < cycle.size()) {
      String rest = Markup.dot(Plural.of(cycle.size() - drawn, "more block"));
      dot.append("  b" + drawn + " [label=" + rest + "];\n  b" + drawn + " -> b0;\n");
    }
    return new Picture.Dot(dot + "}\n");
  }
}
