package org.tracecert.cli.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.kernel.expressions.Scattering;

/** A membership certificate in words and as a picture. */
record MembershipText(Alphabet alphabet, int[] word, MembershipCertificate.Witness witness) {
  private static final int DRAWN_LETTERS = 16;

  MembershipText(MembershipCertificate certificate) {
    this(certificate.problem().alphabet(), certificate.problem().word(), certificate.witness());
  }

  String reason() {
    if (witness instanceof Derivation derivation) {
      return word.length == 0
          ? "The expression has the empty word."
          : "The word is a reordering of the expression's word "
              + Words.text(alphabet, derivation.source());
    }
    ClosedSets sets = (ClosedSets) witness;
    int[] path = path(sets);
    int length = path.length - 1;
    if (sets.sets()[path[length]].length > 0) {
      return "The expression does not let the word end here.";
    }
    return length == 0
        ? "The expression has no word."
        : Printable.line(
            "No word of the expression goes on with "
                + Words.name(alphabet, word[length - 1])
                + " at letter "
                + length
                + ".");
  }

  void describe(ShowOptions options, PrintWriter out) {
    out.println(
        "Word: " + Words.text(alphabet, word, options.all ? word.length : Words.MOST_LETTERS));
    out.println(reason());
    if (witness instanceof Derivation derivation) {
      int degree = Scattering.highestDegree(derivation.positions());
      out.println(
          "Each prefix is scattered in that word in at most " + Plural.of(degree, "block") + ":");
      int shown = options.all ? word.length : Math.min(word.length, Words.MOST_LETTERS);
      Words.rows(word.length, i -> scattering(derivation, i + 1, shown), options, out);
      return;
    }
    ClosedSets sets = (ClosedSets) witness;
    ExpressionWriter writer = new ExpressionWriter(alphabet, sets.terms());
    int[] path = path(sets);
    out.println(
        "The word leads from set 0 to set " + path[path.length - 1] + ". The sets of derivatives:");
    Words.rows(
        sets.sets().length,
        i -> i + ": {" + Words.row(writer, sets.sets()[i], Words.width(options)) + "}",
        options,
        out);
  }

  Picture picture() {
    if (witness instanceof Derivation derivation) {
      return picture(derivation);
    }
    ClosedSets sets = (ClosedSets) witness;
    ExpressionWriter writer = new ExpressionWriter(alphabet, sets.terms());
    int[] path = path(sets);
    return Words.path(
        alphabet,
        word,
        path.length - 1,
        i ->
            Words.box(
                Words.after(i),
                writer,
                Arrays.stream(sets.sets()[path[i]])
                    .mapToObj(e -> new int[] {e})
                    .toArray(int[][]::new)));
  }

  /** The source above the word, from the first letter that moves, with a line for each letter. */
  private Picture picture(Derivation derivation) {
    int[] positions = derivation.positions();
    int from = IntStream.range(0, word.length).filter(i -> positions[i] != i).findFirst().orElse(0);
    from = word.length <= DRAWN_LETTERS ? 0 : from;
    int[] drawn = IntStream.range(from, Math.min(word.length, from + DRAWN_LETTERS)).toArray();
    int[] places = Arrays.stream(drawn).map(i -> positions[i]).sorted().toArray();
    StringBuilder dot = new StringBuilder("digraph scattering {\n  node [shape=box];\n");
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
              + Markup.dot(Words.name(alphabet, letters[i]), "" + (i + 1))
              + "];");
      lane.append(" " + previous + " -> " + id + i + " [style=invis];\n");
      previous = id + i;
    }
    return lane + "  }\n";
  }

  /** The start of the source, with the blocks of a prefix in brackets. */
  private String scattering(Derivation derivation, int prefix, int shown) {
    Scattering scattering =
        new Scattering(
            Arrays.stream(derivation.source(), 0, shown).boxed().toList(),
            Arrays.stream(derivation.positions(), 0, shown).mapToObj(at -> at < prefix).toList());
    StringBuilder text = new StringBuilder(prefix + ":");
    for (int i = 0; i < shown; i++) {
      boolean ends =
          scattering.marked().get(i) && (i + 1 == shown || !scattering.marked().get(i + 1));
      text.append(scattering.startsBlock(i) ? " [" : " ");
      text.append(Words.name(alphabet, derivation.source()[i])).append(ends ? "]" : "");
    }
    return text + (shown < word.length ? " ..." : "");
  }

  /** The set after each prefix, up to the first empty one. */
  private int[] path(ClosedSets sets) {
    Long2IntMap steps = new Long2IntOpenHashMap();
    Arrays.stream(sets.steps()).forEach(step -> steps.put((long) step[0] << 32 | step[1], step[2]));
    IntList path = IntArrayList.of(0);
    for (int i = 0; i < word.length && sets.sets()[path.getInt(i)].length > 0; i++) {
      path.add(steps.get((long) path.getInt(i) << 32 | word[i]));
    }
    return path.toIntArray();
  }
}
