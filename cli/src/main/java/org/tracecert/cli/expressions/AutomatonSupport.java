package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.expressions.ExpressionsExport;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.smt.Script;
import org.tracecert.smt.expressions.AutomatonEncoding;

/** Certificates of automata under {@code check}, {@code show} and {@code export}. */
final class AutomatonSupport implements KindSupport<AutomatonCertificate> {
  /** Shaded as well, since the layout for pages draws no double circle. */
  private static final String ACCEPTING = "doublecircle, style=filled, fillcolor=lightgrey";

  private static final int DRAWN_STATES = 100;

  @Override
  public Class<AutomatonCertificate> type() {
    return AutomatonCertificate.class;
  }

  @Override
  public Object reread(AutomatonCertificate certificate, List<Input> files) {
    return against(certificate.problem(), files).read().automaton(certificate.problem().rank());
  }

  @Override
  public Optional<String> notReread(AutomatonCertificate certificate, List<Input> files) {
    return against(certificate.problem(), files).missing(false);
  }

  @Override
  public String trusted() {
    return "The checker rests on the language of an expression as Definition 5.5 of Maarand's thesis gives it, on the reordering derivative (Proposition 5.33), on rules of inclusion, and for an automaton closed under swaps on Proposition 5.10. The Agda library proves these.";
  }

  @Override
  public Script smt(AutomatonCertificate certificate) {
    return AutomatonEncoding.encode(certificate);
  }

  @Override
  public AgdaClaim agda(AutomatonCertificate certificate) {
    return ExpressionsExport.export(certificate);
  }

  @Override
  public void describe(AutomatonCertificate certificate, ShowOptions options, PrintWriter out) {
    Alphabet alphabet = certificate.problem().alphabet();
    Automaton automaton = certificate.verdict();
    Words.problem(alphabet, certificate.problem().expression(), options, out);
    out.println("Automaton: " + summary(automaton));
    out.println("States (0 is the start):");
    Words.rows(
        automaton.states(),
        q ->
            q
                + (accepts(automaton, q) ? " accepts: " : ": ")
                + label(certificate, q, Words.width(options)),
        options,
        out);
    out.println("Transitions:");
    int[][] all = automaton.transitions();
    Words.rows(
        all.length,
        i -> all[i][0] + " " + Words.name(alphabet, all[i][1]) + " " + all[i][2],
        options,
        out);
  }

  @Override
  public Picture picture(AutomatonCertificate certificate, ShowOptions options) {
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
      String label = Markup.dot(label(certificate, q, Words.LINE));
      dot.append(
          "  q" + q + " [shape=" + shape + ", label=\"" + q + "\", tooltip=" + label + "];\n");
    }
    for (int[] t : automaton.transitions()) {
      if (t[0] < drawn && t[2] < drawn) {
        String letter = Markup.dot(Words.name(certificate.problem().alphabet(), t[1]));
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
    return Words.row(writer, certificate.witness().labels()[state], width);
  }

  private static Against against(Problem problem, List<Input> files) {
    return Against.of(
        new Specification(problem.alphabet(), problem.expression(), new int[0]), false, files);
  }
}
