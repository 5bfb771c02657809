package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.cli.Markup;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;
import org.w3c.dom.Document;

/** The HTML pages of certificates. */
class ReportTest {
  private static final String HOSTILE = "<script>document.title='x'</script>\"&amp;\\n]]>";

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

    assumeTrue(
        Shell.run(folder, "sh", "-c", "command -v chromium").exit() == 0,
        "Chromium is not installed");
    List<Object> browser =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
    if (System.getProperty("user.name").equals("root")) {
      browser.add("--no-sandbox");
    }
    browser.addAll(
        List.of("--user-data-dir=" + folder.resolve("profile"), "--dump-dom", page.toUri()));
    assertThat(Shell.run(folder, browser.toArray()).exits(0).out())
        .contains(
            "<title>Certificate proof.json (equivalence)</title>",
            "<button>Next</button>",
            "all 2 shown");
  }

  private static Document parse(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
  }
}
