package org.tracecert.cli.report;

import java.time.Duration;
import java.util.Optional;
import org.graphper.draw.ExecuteException;
import org.graphper.parser.DotParser;
import org.tracecert.certificates.tasks.OutOfTime;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.cli.Picture;

/** Turns a graph into a drawing, with the layout library graph-support. */
public final class Layout {
  private static final int MOST_LINES = 1500;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The library's own are a title of 36 points and margins of more than an inch. */
  private static final String DEFAULTS = " fontsize=14; labelloc=t; margin=\"0.3,0.05\"; ";

  /** A character that Unicode keeps out of text. */
  private static final String BACKSLASH = Character.toString(0xfdd0);

  private Layout() {}

  /** The picture as an {@code svg} element, or nothing if it is a graph that cannot be laid out. */
  public static Optional<String> svg(Picture picture) {
    if (picture instanceof Picture.Svg drawing) {
      return Optional.of(drawing.source());
    }
    String dot = ((Picture.Dot) picture).source();
    if (dot.lines().count() > MOST_LINES) {
      return Optional.empty();
    }
    try {
      return new TimeLimit(PATIENCE, () -> 0).run(() -> layOut(dot));
    } catch (OutOfTime e) {
      return Optional.empty();
    }
  }

  private static Optional<String> layOut(String dot) {
    try {
      // The library knows neither of Graphviz's escapes for a backslash and an ampersand.
      String plain = dot.replace("\\\\", BACKSLASH).replace("&amp;", "&");
      String document = DotParser.parse(plain.replaceFirst("\\{", "{" + DEFAULTS)).toSvgStr();
      return Optional.of(
          document
              .substring(document.indexOf("<svg"))
              .replaceFirst(
                  "height=\"([\\d.]+)pt\" width=\"([\\d.]+)pt\"", "height=\"$1\" width=\"$2\"")
              .replace(BACKSLASH, "\\"));
    } catch (ExecuteException e) {
      return Optional.empty();
    }
  }
}
