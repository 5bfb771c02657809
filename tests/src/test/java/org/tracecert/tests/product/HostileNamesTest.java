package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.Topics;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** Each fixture, with every name that the checker lets be changed made hostile, in every output. */
class HostileNamesTest {
  /** Pictures cut names short, so it is short, and starts with what breaks out of a string. */
  private static final String HOSTILE = "\"<Zq>'&\\\u0001\n]]>--\uffff|%s\\";

  /** A string literal of JSON, DOT or Agda. */
  private static final String STRING = "\"(?:[^\"\\\\\n]|\\\\.)*+\"";

  /** Where a string of Agda goes on in the next line. */
  private static final String STRING_GAP = "\\\\\n +\\\\";

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\n\t]]");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.FixturesTest#fixtures")
  void namesStayText(Path fixture) throws Exception {
    String json = renamed(Files.readString(fixture));
    Certificate certificate = Certificates.read(json);
    assertThat(Certificates.tree(certificate).get("problem").toString()).contains("Zq");
    Path proof = Files.writeString(folder.resolve("proof.json"), json);
    Path page = folder.resolve("page.html");
    Cli shown = Cli.run("show", proof, "--html", page).exits(0);
    assertThat(shown.out()).doesNotContainPattern(CONTROL).doesNotContain("\n]]>");
    assertInert(body(page));
    assertThat(page).content().contains("<svg");

    Checked<Certificate> checked = Checked.byChecking(certificate);
    if (Topics.viewOf(checked).picture(checked, new ShowOptions()) instanceof Picture.Dot dot) {
      assertThat(dot.source()).doesNotContainPattern(CONTROL);
      assertThat(outside(dot.source(), STRING)).doesNotContain("Zq", "\"");
    }
    assertNoCode(() -> outside(Judges.script(certificate).text(), ";.*"));
    assertNoCode(
        () ->
            outside(
                String.join("\n", Judges.claim(certificate).generated().values())
                    .replaceAll(STRING_GAP, ""),
                STRING + "|-- .*"));
  }

  @Test
  void soTheyDoInAnAudit() throws Exception {
    String name = "a<Zq>'&]]>";
    String missing = "\"<Zq>'&\u0001]]>";
    Path test = folder.resolve(missing + ".litmus");
    Files.writeString(
        test,
        Files.readString(Path.of("examples/litmus/SB+xchgs.litmus")).replace("SB+xchgs", name));
    Path log = folder.resolve(missing + ".log");
    Files.writeString(
        log,
        Files.readString(Path.of("examples/litmus/claims.log"))
            .replace("SB+xchgs", name)
            .replace("SB", missing));
    Path page = folder.resolve("page.html");
    Path junit = folder.resolve("junit.xml");
    assertThat(Cli.run("audit", log, test, "--html", page, "--junit", junit).exits(2).out())
        .contains("1 refuted, 1 in error");
    assertInert(body(page));
    assertInert(Files.readString(junit));
    assertThat(parse(body(page)).getDocumentElement().getTextContent())
        .contains("\"<Zq>'&\\u0001]]>");
  }

  /**
   * Puts the hostile text before each string, and each name in an event, if that keeps it valid.
   */
  private static String renamed(String fixture) {
    String json = fixture;
    for (String string : all(STRING, fixture)) {
      // A letter of a relation cannot have a line end.
      String onOneLine =
          json.replace(string, '"' + escaped(HOSTILE.replace("\n", "")) + string.substring(1));
      json =
          ifValid(
              json.replace(string, '"' + escaped(HOSTILE) + string.substring(1)),
              ifValid(onOneLine, json));
    }
    String inEvent = Matcher.quoteReplacement(escaped(HOSTILE.replaceAll("[|\n]", "")));
    for (String name : all("\\w+(?=\\)\\|)|(?<=\")T\\d(?=\\|)", fixture)) {
      json = ifValid(json.replaceAll("(?<=[(\"])(?=" + name + "[)|])", inEvent), json);
    }
    return json;
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  private static String escaped(String text) {
    return String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text));
  }

  private static String ifValid(String changed, String otherwise) {
    try {
      Checker.check(Certificates.read(changed));
      return changed;
    } catch (Rejection e) {
      return otherwise;
    }
  }

  private static void assertNoCode(Supplier<String> export) {
    try {
      assertThat(export.get()).doesNotContain("Zq", "]]>").doesNotContainPattern(CONTROL);
    } catch (NoOpinion e) {
      // This judge does not take the question, so nothing is written.
    }
  }

  private static void assertInert(String xml) throws Exception {
    assertThat(parse(xml).getElementsByTagName("Zq").getLength()).isZero();
    assertThat(xml).doesNotContainPattern(CONTROL);
  }

  /** Up to our script, a page's body is well-formed XML. */
  private static String body(Path page) throws Exception {
    String html = Files.readString(page);
    assertThat(html).doesNotContain("<Zq");
    return html.substring(html.indexOf("<body>"), html.lastIndexOf("<script>")) + "</body>";
  }

  private static String outside(String source, String stringsAndComments) {
    return source.replaceAll(stringsAndComments, "");
  }

  private static Document parse(String xml) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(xml)));
  }
}
