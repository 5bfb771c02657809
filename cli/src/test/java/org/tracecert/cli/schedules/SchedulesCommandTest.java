package org.tracecert.cli.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.schedules.PvPrograms;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.w3c.dom.Document;

/** The command, from the outside. */
class SchedulesCommandTest {
  private static final String FLAG = "examples/schedules/swiss-flag.pv";
  private static final String POOL = "examples/schedules/pool.pv";

  @Test
  void printsClassesAndDeadlocks() {
    assertThat(Cli.run("schedules", "--list", "--matrices", FLAG).exits(0).out())
        .startsWith("counted: 2 classes")
        .contains("hole: ]1,4[ x ]2,3[", "dead: [10 01]", "maximal alive: [10 10] in component 2")
        .contains("class 1: 0:P(a) 0:P(b) 0:V(b) 0:V(a) 1:P(b) 1:P(a) 1:V(a) 1:V(b)")
        .contains("deadlock at (1, 1) after 0:P(a) 1:P(b); waiting: 0:P(b) 1:P(a)");
  }

  @Test
  void jsonFields() {
    List<JsonNode> lines =
        Cli.run("schedules", "--json", "--list", FLAG, POOL).exits(0).jsonLines();
    assertThat(lines.get(0).get("classes").intValue()).isEqualTo(2);
    assertThat(lines.get(0).get("representatives")).hasSize(2);
    assertThat(lines.get(0).at("/deadlocks/0/run").toString()).isEqualTo("[\"0:P(a)\",\"1:P(b)\"]");
    assertThat(lines.get(1).get("classes").isNull()).isTrue();
    assertThat(lines.get(1).at("/automaton/states").intValue()).isEqualTo(19);
    assertThat(Cli.run("schedules", "--json", "--unroll", 2, POOL).json().get("classes").intValue())
        .isEqualTo(1);
    assertThat(
            Cli.run("schedules", "--json", "--no-deadlocks", FLAG).json().get("deadlocks").isNull())
        .isTrue();
  }

  @Test
  void aLoopingThreadHidesNoDeadlock(@TempDir Path folder) throws IOException {
    Path program =
        Files.writeString(folder.resolve("p.pv"), PvPrograms.SWISS_FLAG + " | (P(c).V(c))*");
    Path certificate = folder.resolve("c.json");
    assertThat(
            Cli.run("schedules", "--strict", "--cert", certificate, program).exits(0).out().lines())
        .contains(
            "deadlocks: 1", "deadlock at (1, 1, 0) after 0:P(a) 1:P(b); waiting: 0:P(b) 1:P(a)");
    Cli.run("check", certificate, "--against", program).exits(0);

    Files.writeString(program, "P_a.(V_a.P_a)* | P_a.V_a");
    String released = "tests/src/test/resources/format-1/schedules-counted-positions.json";
    assertThat(Cli.run("check", released, "--against", program).exits(0).out())
        .contains("while one can go on looping");
  }

  @Test
  void aDeadlockShowsTheUnitsOfEachSignal(@TempDir Path folder) throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("p.pv"), "capacity s 0 capacity t 0 P_s.P_t.P_t | V_s.V_s.V_t");
    Path certificate = folder.resolve("c.json");
    JsonNode deadlock =
        Cli.run("schedules", "--json", "--cert", certificate, program)
            .exits(0)
            .json()
            .at("/deadlocks/0");
    assertThat(deadlock.get("position").toString()).isEqualTo("[2,3]");
    assertThat(deadlock.get("units").toString()).isEqualTo("{\"s\":1,\"t\":0}");
    assertThat(Cli.run("show", certificate).exits(0).out())
        .contains("at (2, 3) with s=1, t=0 after");
    Cli.run("show", certificate, "--html", folder.resolve("p.html")).exits(0);
    Cli.run("check", certificate, "--against", program).exits(0);
    assertThat(Cli.run("check", certificate, "--smt").exits(3).out())
        .contains("only what it holds");
    assertThat(Cli.run("schedules", "--matrices", program).exits(2).err()).contains("use --dot");
    Cli.run("schedules", "--dot", folder.resolve("p.dot"), "examples/schedules/buffer.pv").exits(0);
    assertThat(folder.resolve("p.dot")).content().contains("(0, 0) with empty=2, full=0");
  }

  @Test
  void aSquareSaysWhatItLeavesOut(@TempDir Path folder) throws IOException {
    String text = "(P_a.V_a + P_b.V_b).".repeat(3) + "P_c.V_c.".repeat(16) + "1 | P_a.V_a";
    Path program = Files.writeString(folder.resolve("p.pv"), text);
    Cli.run("schedules", "--no-deadlocks", "--svg", folder.resolve("p.svg"), program).exits(0);
    assertThat(folder.resolve("p.svg"))
        .content()
        .contains("of 8; only 6 are drawn", "not looked for", "30 actions are left out");
  }

  @Test
  void limitsAndMisuse(@TempDir Path folder) {
    assertThat(Cli.run("schedules", "--max-states", 2, FLAG).exits(3).out())
        .contains("--max-states");
    assertThat(Cli.run("schedules", "--unroll", -1, POOL).exits(2).err()).contains("--unroll");
    assertThat(Cli.run("schedules", "--svg", folder.resolve("x"), POOL).exits(2).err())
        .contains("needs --unroll");
    assertThat(Cli.run("schedules", "--dot", folder.resolve("x"), FLAG).exits(2).err())
        .contains("use --svg");
    assertThat(
            Cli.run("schedules", "--svg", folder.resolve("x"), "--threads", "0,2", FLAG)
                .exits(2)
                .err())
        .contains("from 0 to 1");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void certificatesAreAboutTheirProgram(@TempDir Path folder) {
    Path certificate = folder.resolve("c.json");
    Cli.run("schedules", "--unroll", 1, "--cert", certificate, POOL).exits(0);
    assertThat(Cli.run("check", certificate, "--against", POOL).exits(0).out())
        .contains("unrolled to 1");
    Cli.run("check", certificate, "--against", FLAG).exits(1);
    assertThat(Cli.run("show", certificate).exits(0).out()).contains("class 1: ");
  }

  @Test
  void pictures(@TempDir Path folder) throws Exception {
    Cli.run("schedules", "--svg", folder.resolve("p.svg"), FLAG).exits(0);
    assertThat(Files.readString(folder.resolve("p.svg")).split("class=\"hole\"", -1)).hasSize(3);
    assertThat(parse(folder.resolve("p.svg")).getElementsByTagName("polyline").getLength())
        .isEqualTo(2);
    assertThat(parse(folder.resolve("p.svg")).getElementsByTagName("circle").getLength())
        .isEqualTo(1);
    Cli.run("schedules", "--dot", folder.resolve("p.dot"), POOL).exits(0);
    assertThat(
            Files.readAllLines(folder.resolve("p.dot")).stream()
                .filter(line -> line.matches("  s\\d+ \\[.*")))
        .hasSize(19);
  }

  @Test
  void namesStayText(@TempDir Path folder) throws Exception {
    Path certificate =
        Files.writeString(
            folder.resolve("c.json"),
            Certificates.text(SchedulesForger.forged("flag", "problem/resources/0/name=\"<b>&\"")));
    Cli.run("show", certificate, "--svg", folder.resolve("p.svg")).exits(0);
    assertThat(parse(folder.resolve("p.svg")).getDocumentElement().getTextContent())
        .contains("P(<b>&)");
  }

  private static Document parse(Path svg) throws Exception {
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
  }

  @Test
  void forksAreListedAndDrawn(@TempDir Path folder) {
    String program = "examples/schedules/fork.pv";
    Path certificate = folder.resolve("c.json");
    assertThat(
            Cli.run("schedules", "--json", "--list", "--cert", certificate, program)
                .exits(0)
                .json()
                .get("representatives"))
        .hasSize(4)
        .doesNotHaveDuplicates();
    Cli.run("check", certificate, "--against", program).exits(0);
    Cli.run("schedules", "--dot", folder.resolve("p.dot"), program).exits(0);
    assertThat(folder.resolve("p.dot")).content().contains("class 4");
    assertThat(Cli.run("schedules", "--matrices", program).exits(2).err()).contains("use --dot");
  }

  @Test
  void showCutsLongRunsUnlessAllIsAsked(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.json"),
            Certificates.text(PvPrograms.solve("(P_a.V_a)*.P_last", 300)));
    assertThat(Cli.run("show", file).exits(0).out())
        .contains("--all shows")
        .doesNotContain("P(last)");
    assertThat(Cli.run("show", "--all", file).exits(0).out()).contains("P(last)");
  }
}
