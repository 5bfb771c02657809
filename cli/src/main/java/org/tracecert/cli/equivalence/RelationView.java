package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.equivalence.IncoherenceExample;

/** Shows certificates of coherence. */
final class RelationView implements CertificateView<RelationCertificate> {
  private static final int MOST_CONTEXTS = 40;
  private static final int MOST_PAIRS = 12;

  @Override
  public Class<RelationCertificate> type() {
    return RelationCertificate.class;
  }

  @Override
  public Headline headline(RelationCertificate certificate) {
    return Headline.either(
        certificate.verdict() == RelationCertificate.Verdict.COHERENT, "Coherent", "Incoherent");
  }

  @Override
  public void describe(Checked<RelationCertificate> checked, ShowOptions options, PrintWriter out) {
    RelationCertificate certificate = checked.certificate();
    printVerdict(certificate, out);
    if (certificate.problem() instanceof RelationCertificate.Table table
        && certificate.witness() instanceof RelationCertificate.Classes witness) {
      printClasses(table.relation().contexts(), witness.classes(), options, out);
    }
  }

  static void printVerdict(RelationCertificate certificate, PrintWriter out) {
    List<String> lines = IncoherenceExample.lines(certificate);
    out.println(
        lines.isEmpty()
            ? "coherent"
            : "incoherent: " + String.join(System.lineSeparator() + "  ", lines));
  }

  private static void printClasses(
      List<String> contexts, int[] classes, ShowOptions options, PrintWriter out) {
    out.println(
        "No suffix tells two contexts of a class apart. Swapping independent letters keeps the class,");
    out.println("and the three coherence conditions hold in each context that has one.");
    int shown = options.all ? contexts.size() : Math.min(MOST_CONTEXTS, contexts.size());
    for (int q = 0; q < shown; q++) {
      int number = classes[q];
      out.println(
          Printable.line(
              "  context "
                  + contexts.get(q)
                  + (number == -1 ? ": no word reaches it" : ": class " + number)));
    }
    if (shown < contexts.size()) {
      out.println("... and " + (contexts.size() - shown) + " more contexts (--all shows them)");
    }
  }

  /** The automaton of contexts, each with its independent pairs. */
  @Override
  public Picture picture(Checked<RelationCertificate> checked, ShowOptions options) {
    RelationCertificate certificate = checked.certificate();
    StringBuilder dot =
        new StringBuilder(
            "digraph relation {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    if (certificate.problem() instanceof RelationCertificate.Table table) {
      Relation relation = table.relation();
      int shown =
          options.all
              ? relation.contexts().size()
              : Math.min(MOST_CONTEXTS, relation.contexts().size());
      List<String> letters = IncoherenceExample.shortNames(relation);
      IntStream.range(0, shown).forEach(q -> context(relation, letters, q, shown, dot));
      if (shown < relation.contexts().size()) {
        dot.append("  rest [shape=plaintext, label=")
            .append(
                Markup.dot((relation.contexts().size() - shown) + " more contexts are left out"))
            .append("];\n");
      }
    } else if (certificate.problem() instanceof RelationCertificate.BuiltIn builtIn) {
      dot.append("  q [label=")
          .append(Markup.dot(JsonNames.of(builtIn.relation()), "built in"))
          .append("];\n");
    }
    return new Picture.Dot(dot + "}\n");
  }

  private static void context(
      Relation relation, List<String> letters, int q, int shown, StringBuilder dot) {
    List<String> lines = new ArrayList<>(List.of(relation.contexts().get(q)));
    Map<Integer, List<String>> edges = new TreeMap<>();
    for (int a = 0; a < letters.size(); a++) {
      for (int b : relation.swaps()[q][a]) {
        if (a < b && lines.size() <= MOST_PAIRS + 1) {
          lines.add(lines.size() > MOST_PAIRS ? "..." : letters.get(a) + " I " + letters.get(b));
        }
      }
      int next = relation.next()[q][a];
      if (next != q && next < shown) {
        edges.computeIfAbsent(next, unused -> new ArrayList<>()).add(letters.get(a));
      }
    }
    dot.append(
        "  q"
            + q
            + " [label="
            + Markup.dot(lines.toArray(String[]::new))
            + (q == 0 ? ", penwidth=2" : "")
            + "];\n");
    edges.forEach(
        (next, by) ->
            dot.append(
                "  q"
                    + q
                    + " -> q"
                    + next
                    + " [label="
                    + Markup.dot(StringUtils.abbreviate(String.join(" ", by), 40))
                    + "];\n"));
  }
}
