package org.tracecert.cli.schedules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.cli.Markup;
import org.tracecert.engines.schedules.Holes;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.Representatives;
import org.tracecert.formats.InputException;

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

  private final PvControlFlow flow;
  private final int[] pair;
  private final int[][] paths;
  private final StringBuilder svg = new StringBuilder();

  private SquarePicture(PvControlFlow flow, int[] pair, Branch branch) {
    this.flow = flow;
    this.pair = pair;
    paths =
        Arrays.stream(pair)
            .mapToObj(thread -> thread < flow.threads() ? branch.paths()[thread] : new int[0])
            .toArray(int[][]::new);
  }

  /** The chosen threads, or the first two. A lone thread is drawn against an empty one. */
  static int[] pair(SchedulesProblem problem, List<Integer> chosen) {
    if (chosen.isEmpty()) {
      return new int[] {0, 1};
    }
    int count = problem.threads().size();
    if (chosen.size() != 2
        || chosen.get(0).equals(chosen.get(1))
        || chosen.stream().anyMatch(thread -> thread < 0 || thread >= count)) {
      throw new InputException("--threads needs two different threads from 0 to " + (count - 1));
    }
    return new int[] {chosen.get(0), chosen.get(1)};
  }

  static String draw(SchedulesCertificate certificate, List<Integer> chosen) {
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    int[] pair = pair(certificate.problem(), chosen);
    Map<String, List<Branch>> groups =
        ((Runs.Classes) certificate.witness().runs())
            .branches().stream()
                .collect(
                    Collectors.groupingBy(
                        branch -> Arrays.deepToString(new SquarePicture(flow, pair, branch).paths),
                        LinkedHashMap::new,
                        Collectors.toList()));
    StringBuilder body = new StringBuilder();
    int drawn = 0;
    for (List<Branch> branches : groups.values().stream().limit(MAX_SQUARES).toList()) {
      SquarePicture square = new SquarePicture(flow, pair, branches.get(0));
      square.holes();
      square.axes(groups.size() == 1 ? "" : ", branch " + (drawn + 1) + " of " + groups.size());
      square.classes(branches);
      square.deadlocks(certificate);
      body.append("<g transform=\"translate(0 " + drawn++ * HEIGHT + ")\">\n")
          .append(square.svg)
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
    return MARGIN + SIDE * Math.min(1, place / (paths[0].length + 1));
  }

  private double y(double place) {
    return MARGIN + SIDE - SIDE * Math.min(1, place / (paths[1].length + 1));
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
    List<Hole> holes = Holes.of(flow, paths);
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
        "Thread " + pair[0] + " across, thread " + pair[1] + " upwards" + branch);
    for (int k = 1; k <= paths[0].length && paths[0].length <= MAX_LABELLED_ACTIONS; k++) {
      String turn =
          String.format(Locale.ROOT, "transform=\"rotate(45 %.1f %.1f)\"", x(k), y(0) + 14);
      text(x(k), y(0) + 14, turn, flow.text(paths[0][k - 1]));
    }
    for (int k = 1; k <= paths[1].length && paths[1].length <= MAX_LABELLED_ACTIONS; k++) {
      text(MARGIN - 6, y(k) + 4, "text-anchor=\"end\"", flow.text(paths[1][k - 1]));
    }
  }

  /** The axis along which each action of the two threads moves. */
  private List<Integer> project(int[] run) {
    return Arrays.stream(run)
        .map(action -> flow.action(action).thread())
        .filter(t -> t == pair[0] || t == pair[1])
        .mapToObj(t -> t == pair[0] ? 0 : 1)
        .toList();
  }

  /** The branch with only those representatives that look different in this square. */
  private Branch visible(Branch branch) {
    return new Branch(
        branch.paths(),
        branch.stages().stream()
            .map(
                stage -> {
                  Set<List<Integer>> seen = new HashSet<>();
                  return new Stage(
                      stage.steps(),
                      stage.split(),
                      Arrays.stream(stage.representatives())
                          .filter(run -> seen.add(project(run)))
                          .limit(MAX_PATHS + 1)
                          .toArray(int[][]::new));
                })
            .toList());
  }

  private void classes(List<Branch> branches) {
    List<List<Integer>> lines =
        branches.stream()
            .flatMap(branch -> Representatives.of(flow, visible(branch)))
            .map(this::project)
            .distinct()
            .limit(MAX_PATHS + 1)
            .sorted(Comparator.comparing(Object::toString))
            .toList();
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
        "Grey: holes. Red: deadlocks. Lines: "
            + (shown < lines.size() ? "the first " + shown + " classes." : "one run per class."));
    if (flow.threads() > 2) {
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

  private void deadlocks(SchedulesCertificate certificate) {
    int[][] deadlocks = Objects.requireNonNullElse(certificate.verdict().deadlocks(), new int[0][]);
    Arrays.stream(deadlocks)
        .map(position -> List.of(place(position, 0), place(position, 1)))
        .filter(places -> !places.contains(-1))
        .distinct()
        .forEach(
            places ->
                svg.append(
                    "<circle class=\"deadlock\""
                        + at("cx", x(places.get(0) + 0.8))
                        + at("cy", y(places.get(1) + 0.8))
                        + " r=\"6\" fill=\"#d7191c\"/>\n"));
  }

  /** How many actions of this square's path lead to the position, or -1 if the path misses it. */
  private int place(int[] position, int axis) {
    int point = pair[axis] < position.length ? position[pair[axis]] : 0;
    return point == 0
        ? 0
        : IntStream.rangeClosed(1, paths[axis].length)
            .filter(k -> flow.target(paths[axis][k - 1]) == point)
            .findFirst()
            .orElse(-1);
  }
}
