package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.expressions.MemberAnswer;
import org.tracecert.questions.expressions.ScatteringText;
import org.tracecert.questions.expressions.WordText;

/** A membership certificate in words and as a picture. */
record MembershipText(Alphabet alphabet, int[] word, MembershipCertificate.Witness witness) {
  private static final int DRAWN_LETTERS = 16;
  private static final int DRAWN_STEPS = 40;

  MembershipText(MembershipCertificate certificate) {
    this(certificate.problem().alphabet(), certificate.problem().word(), certificate.witness());
  }

  void describe(String reason, ShowOptions options, PrintWriter out) {
    out.println(
        "Word: " + WordText.of(alphabet, word, options.all ? word.length : WordText.MOST_LETTERS));
    out.println(reason);
    if (witness instanceof Derivation derivation) {
      ScatteringText scattering = new ScatteringText(alphabet, derivation);
      int degree = scattering.highestDegree();
      out.println(
          "Each prefix is scattered in that word in at most " + Plural.of(degree, "block") + ":");
      int shown = options.all ? word.length : Math.min(word.length, WordText.MOST_LETTERS);
      TermListing.rows(word.length, i -> scattering.ofPrefix(i + 1, shown), options, out);
      return;
    }
    if (witness instanceof SourcePrefixes prefixes) {
      out.println(
          "All the ways to begin a word of the expression with these letters, after step 0:");
      TermListing.rows(prefixes.steps().length, i -> stepText(prefixes, i), options, out);
      return;
    }
    ClosedSets sets = (ClosedSets) witness;
    ExpressionWriter writer = new ExpressionWriter(alphabet, sets.terms());
    int[] path = MemberAnswer.path(sets, word);
    out.println(
        "The word leads from set 0 to set " + path[path.length - 1] + ". The sets of derivatives:");
    TermListing.rows(
        sets.sets().length,
        i -> i + ": {" + TermListing.row(writer, sets.sets()[i], TermListing.width(options)) + "}",
        options,
        out);
  }

  Picture picture() {
    if (witness instanceof Derivation derivation) {
      return picture(derivation);
    }
    if (witness instanceof SourcePrefixes prefixes) {
      return picture(prefixes);
    }
    ClosedSets sets = (ClosedSets) witness;
    ExpressionWriter writer = new ExpressionWriter(alphabet, sets.terms());
    int[] path = MemberAnswer.path(sets, word);
    return TermListing.path(
        alphabet,
        word,
        path.length - 1,
        i ->
            TermListing.box(
                TermListing.after(i),
                writer,
                Arrays.stream(sets.sets()[path[i]])
                    .mapToObj(e -> new int[] {e})
                    .toArray(int[][]::new)));
  }

  private String stepText(SourcePrefixes prefixes, int number) {
    int[] step = prefixes.steps()[number];
    return "step " + (number + 1) + ", after " + (step[0] + 1) + ": " + taken(step[1]);
  }

  private String taken(int position) {
    return position == SourcePrefixes.END_OF_THREAD
        ? "the next thread"
        : WordText.letter(alphabet, word[position]) + " at letter " + (position + 1);
  }

  /** The tree of the ways to begin a word of the expression. */
  private Picture picture(SourcePrefixes prefixes) {
    int[][] steps = prefixes.steps();
    StringBuilder dot = new StringBuilder("digraph sources {\n  node [shape=box];\n");
    String caption =
        steps.length > DRAWN_STEPS
            ? "Left out: " + (steps.length - DRAWN_STEPS) + " of " + steps.length + " steps."
            : "No branch is a whole word of the expression with all the letters.";
    dot.append("  label=" + Markup.dot(caption) + ";\n  s0 [label=\"start\"];\n");
    for (int i = 0; i < Math.min(steps.length, DRAWN_STEPS); i++) {
      dot.append("  s" + (i + 1) + " [label=" + Markup.dot(taken(steps[i][1])) + "];\n");
      dot.append("  s" + (steps[i][0] + 1) + " -> s" + (i + 1) + ";\n");
    }
    return new Picture.Dot(dot + "}\n");
  }

  /** The source above the word, from the first letter that moves, with a line for each letter. */
  private Picture picture(Derivation derivation) {
    int[] positions = derivation.positions();
    int from = IntStream.range(0, word.length).filter(i -> positions[i] != i).findFirst().orElse(0);
    from = word.length <= DRAWN_LETTERS ? 0 : from;
    int[] drawn = IntStream.range(from, Math.min(word.length, from + DRAWN_LETTERS)).toArray();
    int[] places = Arrays.stream(drawn).map(i -> positions[i]).sorted().toArray();
    StringBuilder dot = new StringBuilder("digraph scattering {\n  node [shape=box];\n");
    if (drawn.length < word.length) {
      String caption =
          "Left out: "
              + (word.length - drawn.length)
              + " of "
              + word.length
              + " letters. The numbers give the places of those drawn.";
      dot.append("  label=" + Markup.dot(caption) + ";\n");
    }
    dot.append(lane("s", "expression's word", drawn, derivation.source()));
    dot.append(lane("w", "given word", places, word));
    dot.append("  s -> w [style=invis];\n");
    for (int i : drawn) {
      dot.append("  s" + i + " -> w" + positions[i] + " [constraint=false];\n");
    }
    return new Picture.Dot(dot + "}\n");
  }

  private String lane(String id, String title, int[] places, int[] letters) {
    StringBuilder lane = new StringBuilder("  { rank=same; ");
    lane.append(id + " [shape=plaintext, label=" + Markup.dot(title) + "];\n");
    String previous = id;
    for (int i : places) {
      lane.append(
          "    "
              + id
              + i
              + " [label="
              + Markup.dot(WordText.letter(alphabet, letters[i]), "" + (i + 1))
              + "];");
      lane.append(" " + previous + " -> " + id + i + " [style=invis];\n");
      previous = id + i;
    }
    return lane + "  }\n";
  }
}
