package org.tracecert.cli.schedules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.cli.Markup;
import org.tracecert.questions.schedules.ThreadSquare;

/**
 * The square of two threads as SVG, one for each of their branches. Action k of a thread happens at
 * coordinate k, so a thread that has done p actions is drawn at p + 0.5.
 */
final class SquarePicture {
  private static final int MAX_SQUARES = 6;
  private static final int MAX_PATHS = 12;
  private static final int MAX_LABELLED_ACTIONS = 30;
  private static final int SIDE = 480;
  private static final int MARGIN = 90;
  private static final int HEIGHT = SIDE + 2 * MARGIN;
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#6a3d9a");

  private final ThreadSquare square;
  private final StringBuilder svg = new StringBuilder();

  private SquarePicture(ThreadSquare square) {
    this.square = square;
  }

  static String draw(SchedulesCertificate certificate, List<Integer> chosen) {
    List<ThreadSquare> squares = ThreadSquare.first(MAX_SQUARES, certificate, chosen);
    BigInteger branches = squares.get(0).branches();
    StringBuilder body = new StringBuilder();
    int drawn = 0;
    for (ThreadSquare square : squares) {
      SquarePicture picture = new SquarePicture(square);
      picture.holes();
      String rest =
          branches.compareTo(BigInteger.valueOf(MAX_SQUARES)) > 0
              ? "; only " + MAX_SQUARES + " are drawn"
              : "";
      picture.axes(squares.size() == 1 ? "" : ", branch " + (drawn + 1) + " of " + branches + rest);
      picture.classes();
      picture.deadlocks();
      body.append("<g transform=\"translate(0 " + drawn++ * HEIGHT + ")\">\n")
          .append(picture.svg)
          .append("</g>\n");
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d"
             font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="white"/>
        %3$s</svg>
        """,
        HEIGHT,
        drawn * HEIGHT,
        body);
  }

  private double x(double place) {
    return MARGIN + SIDE * Math.min(1, place / (square.length(0) + 1));
  }

  private double y(double place) {
    return MARGIN + SIDE - SIDE * Math.min(1, place / (square.length(1) + 1));
  }

  private static String at(String name, double value) {
    return String.format(Locale.ROOT, " %s=\"%.1f\"", name, value);
  }

  private void text(double x, double y, String attributes, String text) {
    svg.append(
        "<text"
            + at("x", x)
            + at("y", y)
            + " "
            + attributes
            + ">"
            + Markup.xml(text)
            + "</text>\n");
  }

  private void rectangle(double left, double bottom, double right, double top, String attributes) {
    svg.append(
        "<rect"
            + at("x", x(left))
            + at("y", y(top))
            + at("width", x(right) - x(left))
            + at("height", y(bottom) - y(top))
            + " "
            + attributes
            + "/>\n");
  }

  private void holes() {
    List<Hole> holes = square.holes().orElse(null);
    if (holes == null) {
      text(MARGIN, MARGIN - 10, "fill=\"#555\"", "There are too many holes to draw.");
      return;
    }
    for (Hole hole : holes) {
      int[] leave =
          Arrays.stream(hole.leave())
              .map(place -> place == 0 ? Integer.MAX_VALUE : place)
              .toArray();
      rectangle(
          hole.enter()[0],
          hole.enter()[1],
          leave[0],
          leave[1],
          "class=\"hole\" fill=\"#777\" fill-opacity=\"0.5\"");
    }
  }

  private void axes(String branch) {
    rectangle(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE, "fill=\"none\" stroke=\"black\"");
    text(
        MARGIN,
        25,
        "font-weight=\"bold\"",
        "Thread " + square.thread(0) + " across, thread " + square.thread(1) + " upwards" + branch);
    if (Math.max(square.length(0), square.length(1)) > MAX_LABELLED_ACTIONS) {
      text(
          MARGIN,
          HEIGHT - 6,
          "fill=\"#555\"",
          "The labels of an axis with more than "
              + MAX_LABELLED_ACTIONS
              + " actions are left out.");
    }
    for (int k = 1; k <= square.length(0) && square.length(0) <= MAX_LABELLED_ACTIONS; k++) {
      String turn =
          String.format(Locale.ROOT, "transform=\"rotate(45 %.1f %.1f)\"", x(k), y(0) + 14);
      text(x(k), y(0) + 14, turn, square.action(0, k));
    }
    for (int k = 1; k <= square.length(1) && square.length(1) <= MAX_LABELLED_ACTIONS; k++) {
      text(MARGIN - 6, y(k) + 4, "text-anchor=\"end\"", square.action(1, k));
    }
  }

  private void classes() {
    List<List<Integer>> lines = square.lines(MAX_PATHS + 1);
    int shown = Math.min(lines.size(), MAX_PATHS);
    for (int i = 0; i < shown; i++) {
      double shift = 0.7 * ((i + 0.5) / shown - 0.5);
      double[] place = {0.5 - shift, 0.5 + shift};
      StringBuilder points = new StringBuilder(point(0, 0) + point(place[0], place[1]));
      for (int axis : lines.get(i)) {
        place[axis]++;
        points.append(point(place[0], place[1]));
      }
      points.append(point(Integer.MAX_VALUE, Integer.MAX_VALUE));
      svg.append(
          "<polyline class=\"run\" fill=\"none\" stroke-width=\"2\" stroke=\""
              + COLOURS.get(i % COLOURS.size())
              + "\" points=\""
              + points.toString().trim()
              + "\"/>\n");
    }
    text(
        MARGIN,
        45,
        "fill=\"#555\"",
        "Grey: holes. "
            + (square.hasDeadlockList() ? "Red: deadlocks. " : "Deadlocks were not looked for. ")
            + "Lines: "
            + (shown < lines.size() || !square.seesAllClasses()
                ? "only " + shown + " of the classes."
                : "one run per class."));
    if (square.leavesOutThreads()) {
      text(
          MARGIN,
          63,
          "fill=\"#555\"",
          "Other threads and their holes are left out, so classes may coincide.");
    }
  }

  private String point(double across, double up) {
    return String.format(Locale.ROOT, "%.1f,%.1f ", x(across), y(up));
  }

  private void deadlocks() {
    for (List<Integer> done : square.deadlocks()) {
      svg.append(
          "<circle class=\"deadlock\""
              + at("cx", x(done.get(0) + 0.8))
              + at("cy", y(done.get(1) + 0.8))
              + " r=\"6\" fill=\"#d7191c\"/>\n");
    }
  }
}
