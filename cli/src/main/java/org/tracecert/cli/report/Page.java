package org.tracecert.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.tracecert.certificates.Source;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Main;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.formats.Warning;
import org.tracecert.questions.examination.JudgeReport;

/** A page that needs no network and may fetch nothing. Every string given to it stays text. */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
    element("h1", title);
  }

  public Page heading(String text) {
    return element("h2", text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  /** A paragraph that stands out, in green or red. */
  public Page finding(boolean good, String text) {
    return banner(good ? Headline.Tone.GOOD : Headline.Tone.BAD, text);
  }

  /** A paragraph that stands out, in the colour of its tone. */
  public Page banner(Headline.Tone tone, String text) {
    body.append("<p class=\"")
        .append(tone.name().toLowerCase(Locale.ROOT))
        .append("\">")
        .append(Markup.xml(text))
        .append("</p>\n");
    return this;
  }

  /** A section with the warnings, if there are any. */
  public Page warnings(List<Warning> warnings) {
    if (!warnings.isEmpty()) {
      heading("Warnings");
      warnings.forEach(warning -> banner(Headline.Tone.CAUTION, warning.text()));
    }
    return this;
  }

  /** Which outside judges ran, with their versions and results. */
  public Page judges(List<JudgeReport> reports) {
    if (reports.isEmpty()) {
      return paragraph(
          "No outside judge ran for this page. To ask those, which share no code with the checker, give tracecert show a certificate with --smt, --agda or --lean.");
    }
    return table(
        List.of("Judge", "Version", "Result"),
        reports.stream()
            .map(
                report ->
                    List.of(
                        report.judge().title(),
                        report.judge().version().orElse("cannot be run"),
                        report.words()))
            .toList());
  }

  /** Text as a terminal would show it. */
  public Page listing(String text) {
    return element("pre", text);
  }

  public Page table(List<String> header, List<List<String>> rows) {
    body.append("<table>\n");
    row("th", header);
    rows.forEach(cells -> row("td", cells));
    body.append("</table>\n");
    return this;
  }

  /** The files behind a result, with their hashes. */
  public Page sources(List<Source> sources) {
    return table(
        List.of("File", "SHA-256"),
        sources.stream().map(source -> List.of(source.name(), source.sha256())).toList());
  }

  /** Says what has checked the results on the page. */
  public Page checkedBy(boolean checked) {
    return heading("What checked it")
        .paragraph(
            checked
                ? "The checker of " + Main.version() + ", when this page was made."
                : "Nothing: this page was made with --no-check.");
  }

  /** Says what every checked result rests on, and then what this kind does. */
  public Page trusting(String kind) {
    return heading("What must be trusted")
        .paragraph(
            "The Java runtime, Jackson's JSON tokeniser, and the checker for this kind. That the problem is the one in your files rests on tracecert's file reader. The search that found the answer need not be trusted.")
        .paragraph(restsOn(kind));
  }

  /** The row for a kind of certificate in the manual's page on trust, which is in the jar. */
  private static String restsOn(String kind) {
    return resource("trust.md")
        .lines()
        .dropWhile(line -> !line.equals("## What each checker rests on"))
        .map(line -> line.split(" ?\\| ?"))
        .filter(cells -> cells.length == 3 && cells[1].contains("`" + kind + "`"))
        .findFirst()
        .orElseThrow()[2];
  }

  /** A picture. A graph that cannot be laid out is given as its DOT source. */
  public Page picture(Picture picture) {
    Optional<String> svg = Layout.svg(picture);
    if (svg.isEmpty()) {
      return paragraph(
              "This graph is too large or too tangled to draw here. Graphviz can draw it from this source:")
          .listing(((Picture.Dot) picture).source());
    }
    body.append("<figure><div>\n").append(svg.get()).append("</div></figure>\n");
    return this;
  }

  public String html() {
    String script = resource("page.js");
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        %s<script>%s</script>
        </body>
        </html>
        """
        .formatted(sha256(script), Markup.xml(title), resource("page.css"), body, script);
  }

  private void row(String cell, List<String> cells) {
    body.append("<tr>");
    cells.forEach(text -> element(cell, text));
    body.append("</tr>\n");
  }

  private Page element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(Markup.xml(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
