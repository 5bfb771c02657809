package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.expressions.AutomatonAnswer;
import org.tracecert.questions.expressions.WordText;

/** Shows certificates of automata. */
final class AutomatonView implements CertificateView<AutomatonCertificate> {
  /** Shaded as well, since the layout for pages draws no double circle. */
  private static final String ACCEPTING = "doublecircle, style=filled, fillcolor=lightgrey";

  private static final int DRAWN_STATES = 100;

  @Override
  public Class<AutomatonCertificate> type() {
    return AutomatonCertificate.class;
  }

  @Override
  public Headline headline(AutomatonCertificate certificate) {
    return Headline.plain("An automaton");
  }

  @Override
  public void describe(
      Checked<AutomatonCertificate> checked, ShowOptions options, PrintWriter out) {
    AutomatonCertificate certificate = checked.certificate();
    Alphabet alphabet = certificate.problem().alphabet();
    Automaton automaton = certificate.verdict();
    TermListing.problem(alphabet, certificate.problem().expression(), options, out);
    out.println("Automaton: " + summary(automaton));
    new AutomatonAnswer(certificate, Optional.empty())
        .findings()
        .forEach(finding -> out.println(StringUtils.capitalize(finding) + "."));
    out.println("States (0 is the start):");
    TermListing.rows(
        automaton.states(),
        q ->
            q
                + (accepts(automaton, q) ? " accepts: " : ": ")
                + label(certificate, q, TermListing.width(options)),
        options,
        out);
    out.println("Transitions:");
    int[][] all = automaton.transitions();
    TermListing.rows(
        all.length,
        i -> all[i][0] + " " + WordText.letter(alphabet, all[i][1]) + " " + all[i][2],
        options,
        out);
  }

  @Override
  public Picture picture(Checked<AutomatonCertificate> checked, ShowOptions options) {
    AutomatonCertificate certificate = checked.certificate();
    Automaton automaton = certificate.verdict();
    int drawn = options.all ? automaton.states() : Math.min(automaton.states(), DRAWN_STATES);
    String part =
        drawn < automaton.states()
            ? "; the first " + drawn + " states are drawn, --all draws all"
            : "";
    StringBuilder dot = new StringBuilder("digraph automaton {\n  rankdir=LR;\n");
    dot.append("  label=" + Markup.dot(summary(automaton) + "; grey states accept" + part) + ";\n");
    dot.append("  start [shape=point];\n  start -> q0;\n");
    for (int q = 0; q < drawn; q++) {
      String shape = accepts(automaton, q) ? ACCEPTING : "circle";
      String label = Markup.dot(label(certificate, q, TermListing.LINE));
      dot.append(
          "  q" + q + " [shape=" + shape + ", label=\"" + q + "\", tooltip=" + label + "];\n");
    }
    for (int[] t : automaton.transitions()) {
      if (t[0] < drawn && t[2] < drawn) {
        String letter = Markup.dot(WordText.letter(certificate.problem().alphabet(), t[1]));
        dot.append("  q" + t[0] + " -> q" + t[2] + " [label=" + letter + "];\n");
      }
    }
    return new Picture.Dot(dot + "}\n");
  }

  static String summary(Automaton automaton) {
    return Plural.of(automaton.states(), "state")
        + ", "
        + Plural.of(automaton.transitions().length, "transition")
        + (automaton.exact() ? ", exact" : ", an under-approximation");
  }

  private static boolean accepts(Automaton automaton, int state) {
    return Arrays.binarySearch(automaton.accepting(), state) >= 0;
  }

  private static String label(AutomatonCertificate certificate, int state, int width) {
    ExpressionWriter writer =
        new ExpressionWriter(certificate.problem().alphabet(), certificate.witness().terms());
    return TermListing.row(writer, certificate.witness().labels()[state], width);
  }
}
