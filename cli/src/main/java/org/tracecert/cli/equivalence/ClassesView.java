package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.equivalence.ClassesAnswer;

/** Shows certificates of classes: a bar for each class, and what tells it from the largest. */
record ClassesView<C extends Certificate>(@Override Class<C> type) implements CertificateView<C> {
  private static final int MOST_DRAWN = 12;
  private static final int WIDTH = 900;
  private static final int ROW = 50;
  private static final int BAR_START = 150;
  private static final int LONGEST_BAR = 200;
  private static final int BOX_START = 420;
  private static final int BOX = 470;
  private static final int MOST_CHARACTERS = 66;

  @Override
  public Headline headline(C certificate) {
    ClassesAnswer answer = ClassesAnswer.of(certificate);
    int classes = answer.members().length;
    return Headline.plain(
        Plural.of(answer.names().size(), "run")
            + " in "
            + classes
            + (classes == 1 ? " class" : " classes")
            + (answer.upToRenaming() ? ", up to renaming" : ""));
  }

  @Override
  public void describe(Checked<C> checked, ShowOptions options, PrintWriter out) {
    ClassesAnswer answer = ClassesAnswer.of(checked.certificate());
    answer
        .lines(options.all ? Integer.MAX_VALUE : ClassesCommand.MOST_CONTRASTS)
        .forEach(out::println);
    for (int number = 0; options.all && number < answer.members().length; number++) {
      String runs =
          Arrays.stream(answer.members()[number])
              .mapToObj(run -> " " + (run + 1))
              .collect(Collectors.joining());
      out.println("the runs of class " + (number + 1) + ":" + runs);
    }
    out.println("Runs are numbered in the order in which their files were given.");
  }

  @Override
  public Picture picture(Checked<C> checked, ShowOptions options) {
    ClassesAnswer answer = ClassesAnswer.of(checked.certificate());
    List<Integer> classes = answer.bySize();
    int drawn = options.all ? classes.size() : Math.min(classes.size(), MOST_DRAWN);
    int height = ROW * (drawn + 1);
    StringBuilder svg = new StringBuilder();
    add(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' font-family='sans-serif' font-size='12'>",
        WIDTH,
        height,
        WIDTH);
    for (int rank = 0; rank < drawn; rank++) {
      row(svg, answer, classes.get(0), classes.get(rank), ROW * rank);
    }
    String rest =
        drawn < classes.size()
            ? (classes.size() - drawn) + " more of the classes are left out (--all draws them). "
            : "";
    String boxes =
        drawn > 1
            ? "The boxes show where a class parts from the largest, and are not part of the proof."
            : "";
    add(svg, "<text x='4' y='%d' fill='#656d76'>%s</text></svg>", height - ROW / 2, rest + boxes);
    return new Picture.Svg(svg.toString());
  }

  private static void row(
      StringBuilder svg, ClassesAnswer answer, int largest, int number, int top) {
    int[] members = answer.members()[number];
    int length =
        Math.max(2, (int) ((long) LONGEST_BAR * members.length / answer.members()[largest].length));
    add(
        svg,
        "<text x='4' y='%d'><tspan font-weight='bold'>class %d</tspan>, as %s</text>",
        top + 28,
        number + 1,
        answer.names().get(members[0]));
    add(
        svg,
        "<rect x='%d' y='%d' width='%d' height='20' rx='2' fill='#1f6feb'/>",
        BAR_START,
        top + 14,
        length);
    add(
        svg,
        "<text x='%d' y='%d'>%s</text>",
        BAR_START + length + 6,
        top + 28,
        Plural.of(members.length, "run"));
    if (number != largest) {
      ClassesAnswer.Contrast contrast = answer.contrast(largest, number);
      box(
          svg,
          top + 3,
          "#f6f8fa",
          "class " + (largest + 1) + ": " + contrast.inLargest(),
          contrast);
      box(svg, top + 25, "#ffebe9", "class " + (number + 1) + ": " + contrast.inThis(), contrast);
    }
  }

  private static void box(
      StringBuilder svg, int top, String colour, String text, ClassesAnswer.Contrast contrast) {
    add(
        svg,
        "<g><title>%s</title><rect x='%d' y='%d' width='%d' height='20' rx='4' fill='%s' stroke='#8c959f'/><text x='%d' y='%d' font-size='11'>%s</text></g>",
        Markup.xml(String.join("\n", contrast.lines())),
        BOX_START,
        top,
        BOX,
        colour,
        BOX_START + 6,
        top + 14,
        Markup.xml(StringUtils.abbreviateMiddle(text, "…", MOST_CHARACTERS)));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void add(StringBuilder svg, String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
