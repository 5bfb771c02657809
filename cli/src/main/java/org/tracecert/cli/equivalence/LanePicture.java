package org.tracecert.cli.equivalence;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.questions.equivalence.EventListing;
import org.tracecert.questions.equivalence.Rearrangement;

/** Two orders of the same events, one above the other, each in a lane per thread. */
final class LanePicture {
  /** How many events of each side are drawn. */
  private static final int WINDOW = 16;

  private static final int CELL = 76;
  private static final int ROW = 26;
  private static final int MARGIN = 100;
  private static final int GAP = 70;

  /** The events of one side that are drawn, in order. */
  record Row(String title, EventListing events, int[] shown) {
    /** The stretches round the given events, or the start if there are none. */
    static Row around(String title, EventListing events, int... centres) {
      int reach = WINDOW / (2 * Math.max(1, centres.length));
      IntStream shown =
          centres.length == 0
              ? IntStream.range(0, WINDOW)
              : Arrays.stream(centres)
                  .flatMap(centre -> IntStream.range(centre - reach, centre + reach));
      return new Row(
          title,
          events,
          shown.filter(event -> event >= 0 && event < events.size()).distinct().sorted().toArray());
    }
  }

  /** An event above and the same event below. Either may be -1, for none. */
  record Link(int top, int bottom, String colour) {}

  private final StringBuilder svg = new StringBuilder();
  private final Row top;
  private final Row bottom;
  private final List<String> lanes;

  private LanePicture(Row top, Row bottom) {
    this.top = top;
    this.bottom = bottom;
    lanes =
        Stream.of(top, bottom)
            .flatMap(row -> Arrays.stream(row.shown()).mapToObj(row.events().lane()))
            .distinct()
            .sorted()
            .toList();
  }

  static Picture draw(Row top, Row bottom, List<Link> links, String caption) {
    return new LanePicture(top, bottom).draw(links, caption);
  }

  /** The events round the first move, and where the moves put them. */
  static Picture ofMoves(String from, String to, EventListing events, Moves moves) {
    int[] order = Rearrangement.order(moves, events.size());
    int start = moves.to().length == 0 ? 0 : Math.max(0, moves.to()[0] - 2);
    int[] positions = IntStream.range(start, Math.min(order.length, start + WINDOW)).toArray();
    EventListing result =
        new EventListing(
            order.length,
            p -> events.text().apply(order[p]),
            p -> events.lane().apply(order[p]),
            p -> p + 1L,
            events.where());
    List<Link> links =
        Arrays.stream(positions)
            .filter(p -> Arrays.binarySearch(moves.to(), p) >= 0)
            .mapToObj(p -> new Link(order[p], p, "#1f6feb"))
            .toList();
    int[] sources = Arrays.stream(positions).map(p -> order[p]).sorted().toArray();
    return draw(
        new Row(from, events, sources),
        new Row(to, result, positions),
        links,
        links.isEmpty()
            ? "No event has to move."
            : "Blue: events that move left, past events that they do not depend on.");
  }

  private Picture draw(List<Link> links, String caption) {
    int band = ROW * (lanes.size() + 1);
    int width =
        MARGIN + CELL * Math.max(9, Math.max(top.shown().length, bottom.shown().length)) + CELL / 2;
    int height = 2 * band + GAP + ROW;
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' font-family='sans-serif' font-size='11'>",
        width, height, width);
    lanes(top, 0, width);
    lanes(bottom, band + GAP, width);
    for (Link link : links) {
      if (link.top() >= 0 && link.bottom() >= 0) {
        add(
            "<line class='step' x1='%d' y1='%d' x2='%d' y2='%d' stroke='%s' stroke-width='1.5' opacity='0.7'/>",
            x(top, link.top()),
            y(top, link.top()),
            x(bottom, link.bottom()),
            band + GAP + y(bottom, link.bottom()),
            link.colour());
      }
    }
    cells(
        top,
        0,
        links.stream()
            .filter(link -> link.top() >= 0)
            .collect(Collectors.toMap(Link::top, Link::colour)));
    cells(
        bottom,
        band + GAP,
        links.stream()
            .filter(link -> link.bottom() >= 0)
            .collect(Collectors.toMap(Link::bottom, Link::colour)));
    int omitted = gaps(top, 0, band) + gaps(bottom, band + GAP, band);
    String legend = omitted == 0 ? "" : " Dashed: +N events are left out there.";
    add("<text x='4' y='%d' fill='#656d76'>%s</text>", height - 6, caption + legend);
    return new Picture.Svg(svg + "</svg>\n");
  }

  private void lanes(Row row, int offset, int width) {
    add("<text x='4' y='%d' font-weight='bold'>%s</text>", offset + 16, Markup.xml(row.title()));
    for (int lane = 0; lane < lanes.size(); lane++) {
      int y = offset + ROW * (lane + 1) + ROW / 2;
      add("<line x1='%d' y1='%d' x2='%d' y2='%d' stroke='#d0d7de'/>", MARGIN - 6, y, width, y);
      add(
          "<text x='4' y='%d'>%s</text>",
          y + 4, Markup.xml(StringUtils.abbreviate(lanes.get(lane), 16)));
    }
  }

  /** Marks each stretch of events that is not drawn, and returns how many events that is. */
  private int gaps(Row row, int offset, int band) {
    int[] shown = row.shown();
    for (int column = 0; column <= shown.length; column++) {
      int next = column == shown.length ? row.events().size() : shown[column];
      int omitted = next - (column == 0 ? 0 : shown[column - 1] + 1);
      if (omitted > 0) {
        int x = MARGIN + CELL * column;
        add(
            "<line x1='%d' y1='%d' x2='%d' y2='%d' stroke='#656d76' stroke-dasharray='3 3'/>",
            x, offset + 20, x, offset + band);
        add(
            "<text x='%d' y='%d' text-anchor='middle' font-size='9' font-weight='bold'>+%d</text>",
            x, offset + 16, omitted);
      }
    }
    return row.events().size() - shown.length;
  }

  private void cells(Row row, int offset, Map<Integer, String> colours) {
    for (int event : row.shown()) {
      String text = row.events().text().apply(event);
      String label = Objects.requireNonNullElse(StringUtils.substringBetween(text, "|"), text);
      int x = x(row, event);
      int y = offset + y(row, event);
      String colour = colours.get(event);
      add(
          "<text x='%d' y='%d' text-anchor='middle' font-size='9' fill='#656d76'>%d</text>",
          x, offset + 16, event + 1);
      add(
          "<g><title>%s</title><rect x='%d' y='%d' width='%d' height='20' rx='4' fill='%s' stroke='#8c959f'/>",
          Markup.xml(text),
          x - CELL / 2 + 1,
          y - 10,
          CELL - 2,
          colour == null ? "#f6f8fa" : colour);
      add(
          "<text x='%d' y='%d' text-anchor='middle' font-size='10' fill='%s'>%s</text></g>",
          x,
          y + 4,
          colour == null ? "#1f2328" : "white",
          Markup.xml(StringUtils.abbreviate(label, "…", 12)));
    }
  }

  private static int x(Row row, int event) {
    return MARGIN + CELL * Arrays.binarySearch(row.shown(), event) + CELL / 2;
  }

  private int y(Row row, int event) {
    return ROW * (lanes.indexOf(row.events().lane().apply(event)) + 1) + ROW / 2;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
