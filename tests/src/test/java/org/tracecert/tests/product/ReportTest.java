package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.cli.Main;
import org.tracecert.cli.Markup;
import org.tracecert.tests.FixturesTest;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;
import org.w3c.dom.Document;

/** The HTML pages of certificates. */
class ReportTest {
  private static final String HOSTILE = "<script>document.title='x'</script>\"&amp;\\n]]>";
  private static final String BROWSER =
      "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync"
          + " --disable-background-networking --disable-component-update";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.FixturesTest#fixtures")
  void everyKindHasAPageWithAPicture(Path fixture) throws Exception {
    Path page = folder.resolve("page.html");
    Path drawing = folder.resolve("picture.svg");
    Cli.run("show", fixture, "--html", page, "--svg", drawing).exits(0);
    assertThat(parse(drawing).getDocumentElement().getTagName()).isEqualTo("svg");
    assertThat(Files.readString(page))
        .contains("Valid: ", "<svg", "What must be trusted")
        .doesNotContain("<p></p>")
        .doesNotContainPattern("(src|href)=");
  }

  @Test
  void anAuditsPageNamesItsModelItsFilesAndWhatCheckedIt() throws Exception {
    Path page = folder.resolve("page.html");
    Path test = Path.of("examples/litmus/SB.litmus");
    String hash =
        HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(test)));
    Cli.run("audit", "examples/litmus/claims.log", test.getParent(), "--html", page).exits(1);
    assertThat(page)
        .content()
        .containsSubsequence(
            "Refuted: SB+xchgs, under tso",
            "<svg",
            "Confirmed",
            "claims.log",
            hash,
            "The checker of");
    Cli.run("audit", "examples/litmus/claims.log", test.getParent(), "--html", page, "--no-check")
        .exits(1);
    assertThat(page)
        .content()
        .contains("Nothing: this page was made with --no-check")
        .doesNotContain("The checker of");
  }

  @Test
  void aGraphIsLaidOutOnAMachineWithNoFonts() throws Exception {
    Path drawing = folder.resolve("picture.svg");
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    List<String> command = new ArrayList<>(List.of("env", "FONTCONFIG_FILE=" + noFonts));
    command.addAll(Child.java(Main.class, "-Duser.home=" + folder));
    command.addAll(
        List.of(
            "show",
            "tests/src/test/resources/format-1/litmus-explored.json",
            "--svg",
            drawing.toString()));
    Shell.run(Path.of("."), command.toArray()).exits(0);
    assertThat(drawing)
        .content()
        .contains("font-family=\"sans-serif\"")
        .doesNotContain("Helvetica");
  }

  @Test
  void namesStayTextInALaidOutGraph() throws Exception {
    Path relation =
        Files.writeString(
            folder.resolve("r.rel"), "letters a " + HOSTILE + "\nindependent a " + HOSTILE);
    Path proof = folder.resolve("proof.json");
    Path drawing = folder.resolve("picture.svg");
    Cli.run("relation", relation, "--cert", proof).exits(0);
    Cli.run("show", proof, "--svg", drawing).exits(0);
    assertThat(parse(drawing).getDocumentElement().getTextContent()).contains(HOSTILE);
  }

  @Test
  void aBrowserRunsOurScriptAndNoOther() throws Exception {
    Path left =
        Files.writeString(
            folder.resolve("left"), "T1|r(x)|1\nT2|r(" + HOSTILE + ")|1\nT3|r(x)|1\n");
    Path right =
        Files.writeString(
            folder.resolve("right"), "T3|r(x)|1\nT2|r(" + HOSTILE + ")|1\nT1|r(x)|1\n");
    Path proof = folder.resolve("proof.json");
    Path page = folder.resolve("page.html");
    Cli.run("equiv", left, right, "--cert", proof).exits(0);
    Cli.run("show", proof, "--html", page).exits(0);
    assertThat(Files.readString(page)).containsOnlyOnce("<script>").contains(Markup.xml(HOSTILE));

    String smuggled = "<script>document.title='smuggled'</script></body>";
    assertThat(inBrowser(Files.readString(page).replace("</body>", smuggled)))
        .contains("<title>Certificate proof.json (equivalence)</title>", "all 2 shown");
  }

  @Test
  void everyPictureIsDrawnWithinItsFrameAndStepsComeIntoView() throws Exception {
    StringBuilder figures = new StringBuilder();
    for (Path fixture : FixturesTest.fixtures()) {
      figures.append(
          "<figure>"
              + StringUtils.substringBetween(page(fixture), "<figure>", "</figure>")
              + "</figure>");
    }
    String probe =
        """
        <script>
        [1, 2, 3, 4].forEach(() => document.querySelectorAll("button")[1].click());
        const step = document.querySelector(".current").getBoundingClientRect();
        const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
        const whole = [...document.querySelectorAll("svg")].filter((svg) => {
          const texts = [...svg.querySelectorAll("text")].filter((text) => text.textContent.trim());
          return texts.length > 0 && texts.every((text) => inside(text.getBoundingClientRect(), svg.getBoundingClientRect()));
        });
        document.title = `${whole.length} whole, step in view: ${inside(step, document.querySelector("figure").getBoundingClientRect())}`;
        </script></body>
        """;
    // The page's own policy would stop the probe.
    String html =
        page(Path.of("tests/src/test/resources/format-1/equivalence-equivalent.json"))
            .replaceFirst("<meta http-equiv.*", "")
            .replace("<script>", figures + "<script>")
            .replace("</body>", probe);
    String dom = inBrowser(html);
    assertThat(StringUtils.substringBetween(dom, "<title>", "</title>"))
        .isEqualTo((FixturesTest.fixtures().size() + 1) + " whole, step in view: true");
    assertThat(StringUtils.substringBetween(dom, "<nav>", "</nav>")).contains("4 of 4");
  }

  @Test
  void aPageForAMillionEventsIsSmallAndShowsTheConflict() throws Exception {
    String half = "T1|r(x)|1\nT2|r(x)|2\n".repeat(250_000);
    Path left = Files.writeString(folder.resolve("left"), half + "T1|w(y)|3\nT2|r(y)|4\n" + half);
    Path right = Files.writeString(folder.resolve("right"), half + "T2|r(y)|4\nT1|w(y)|3\n" + half);
    Path proof = folder.resolve("proof.json");
    Cli.run("equiv", left, right, "--cert", proof).exits(1);
    String html = page(proof);
    assertThat(html.length()).isLessThan(50_000);
    assertThat(StringUtils.substringBetween(html, "<svg", "</svg>"))
        .contains(">w(y)<", ">r(y)<", ">500001<");
  }

  private String page(Path certificate) throws Exception {
    Path page = folder.resolve("page.html");
    Cli.run("show", certificate, "--html", page).exits(0);
    return Files.readString(page);
  }

  /** The document once headless Chromium has run its scripts. */
  private String inBrowser(String html) throws Exception {
    assumeTrue(
        Shell.run(folder, "sh", "-c", "command -v chromium").exit() == 0,
        "Chromium is not installed");
    Path page = Files.writeString(folder.resolve("opened.html"), html);
    List<Object> browser = new ArrayList<>(List.of(BROWSER.split(" ")));
    if (System.getProperty("user.name").equals("root")) {
      browser.add("--no-sandbox");
    }
    browser.addAll(
        List.of("--user-data-dir=" + folder.resolve("profile"), "--dump-dom", page.toUri()));
    return Shell.run(folder, browser.toArray()).exits(0).out();
  }

  private static Document parse(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
  }
}
