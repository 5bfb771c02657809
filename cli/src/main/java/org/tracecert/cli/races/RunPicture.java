package org.tracecert.cli.races;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.questions.races.FoundRaces;

/** Some events of a log, from top to bottom, in a column for each thread. */
public final class RunPicture {
  /** How many events are drawn, beside the two that race. */
  public static final int WINDOW = 24;

  private static final int COLUMN = 200;
  private static final int ROW = 26;
  private static final int LEAST_WIDTH = 640;
  private static final int LONGEST_LABEL = 31;

  private final Log log;
  private final List<Integer> threads;
  private final StringBuilder shapes = new StringBuilder();
  private int row = 1;

  private RunPicture(Log log, IntStream events) {
    this.log = log;
    threads = events.map(log::thread).distinct().boxed().toList();
  }

  /** The events in the given order. */
  public static Picture of(Log log, int[] events, String caption) {
    RunPicture picture = new RunPicture(log, Arrays.stream(events));
    Arrays.stream(events).forEach(event -> picture.step(event, false));
    return picture.finish(caption);
  }

  /** The start of a log without a race. */
  static Picture ofStart(Log log) {
    int[] events = IntStream.range(0, Math.min(WINDOW, log.size())).toArray();
    return of(log, events, "No event is racy. The log starts with these.");
  }

  static Picture ofRace(FoundRaces races, int race) {
    int earlier = races.list().partners()[race];
    int later = races.list().events()[race];
    return races
        .reordering(race)
        .map(run -> ofReordering(races.log(), run, earlier, later))
        .orElseGet(() -> ofUnordered(races.log(), earlier, later));
  }

  /** The end of a reordering, and below it the two accesses that it leaves next. */
  static Picture ofReordering(Log log, int[] run, int earlier, int later) {
    int[] shown = lastSteps(log, run, earlier, later);
    RunPicture picture =
        new RunPicture(log, IntStream.concat(Arrays.stream(shown), IntStream.of(earlier, later)));
    int next = 0;
    int skipped = 0;
    for (int event : run) {
      if (next < shown.length && shown[next] == event) {
        picture.gap(skipped);
        picture.step(shown[next++], false);
        skipped = 0;
      } else {
        skipped++;
      }
    }
    picture.gap(skipped);
    picture.cell(earlier, true);
    picture.step(later, true);
    return picture.finish(
        "A correct reordering, with each event's number in the log. Red: both are next.");
  }

  /** The last steps of a run, among them the last few of both threads that race. */
  private static int[] lastSteps(Log log, int[] run, int earlier, int later) {
    int[] room = {WINDOW / 3, WINDOW / 3, WINDOW / 3};
    BitSet chosen = new BitSet();
    for (int at = run.length - 1; at >= 0; at--) {
      int thread = log.thread(run[at]);
      int share = thread == log.thread(earlier) ? 0 : thread == log.thread(later) ? 1 : 2;
      chosen.set(at, room[share]-- > 0 || run.length <= WINDOW);
    }
    return chosen.stream().map(at -> run[at]).toArray();
  }

  /** The log round two accesses. */
  private static Picture ofUnordered(Log log, int earlier, int later) {
    int reach = WINDOW / 4;
    int[] shown =
        IntStream.of(earlier, later)
            .flatMap(centre -> IntStream.rangeClosed(centre - reach, centre + reach))
            .filter(event -> event >= 0 && event < log.size())
            .distinct()
            .toArray();
    RunPicture picture = new RunPicture(log, Arrays.stream(shown));
    int next = 0;
    for (int event : shown) {
      picture.gap(event - next);
      picture.step(event, event == earlier || event == later);
      next = event + 1;
    }
    return picture.finish(
        "The log as recorded. Red: two accesses that happens-before does not order.");
  }

  private void step(int event, boolean racing) {
    cell(event, racing);
    row++;
  }

  private void gap(int events) {
    if (events > 0) {
      add(
          "<text x='8' y='%d' fill='#656d76'>… %s …</text>",
          ROW * row++ + 15, Plural.of(events, "event"));
    }
  }

  private void cell(int event, boolean racing) {
    String text = log.text(event);
    String label = (event + 1) + ": " + StringUtils.substringAfter(text, '|').replace("|", " ");
    int x = COLUMN * threads.indexOf(log.thread(event));
    add(
        "<g class='step'><title>%s</title><rect x='%d' y='%d' width='%d' height='22' rx='4' fill='%s' stroke='#8c959f'/>",
        Markup.xml(text), x + 4, ROW * row, COLUMN - 8, racing ? "#cf222e" : "#f6f8fa");
    add(
        "<text x='%d' y='%d' fill='%s'>%s</text></g>",
        x + 10, ROW * row + 15, racing ? "white" : "#1f2328", abbreviated(label));
  }

  private Picture finish(String caption) {
    for (int column = 0; column < threads.size(); column++) {
      add(
          "<text x='%d' y='16' font-weight='bold'>%s</text>",
          COLUMN * column + 10, abbreviated(log.names().get(threads.get(column))));
    }
    add("<text x='4' y='%d' fill='#656d76'>%s</text>", ROW * row + 18, caption);
    int width = Math.max(LEAST_WIDTH, COLUMN * threads.size());
    return new Picture.Svg(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' font-family='sans-serif' font-size='11'>%n%s</svg>%n",
            width,
            ROW * (row + 1),
            width,
            shapes));
  }

  private static String abbreviated(String label) {
    return Markup.xml(StringUtils.abbreviate(label, "…", LONGEST_LABEL));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String element, Object... values) {
    shapes.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
