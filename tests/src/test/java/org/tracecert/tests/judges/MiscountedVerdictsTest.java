package org.tracecert.tests.judges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;

/** The judges speak of sets, so a verdict that miscounts them must not reach a judge. */
class MiscountedVerdictsTest {
  private static ObjectNode fixture(String name) throws IOException {
    return Certificates.parse(
        Files.readString(Path.of("tests/src/test/resources/format-1", name + ".json")));
  }

  private static void assertStatesNoClaim(ObjectNode forged, String reason) {
    Certificate certificate = Certificates.read(forged.toString());
    assertThatThrownBy(() -> Judges.script(certificate))
        .isInstanceOf(Unstatable.class)
        .hasMessageContaining(reason);
    assertThatThrownBy(() -> Judges.claim(certificate))
        .isInstanceOf(Unstatable.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "run-explored, /verdict/states",
    "run-failed, /problem/variables",
    "derivatives-derived, /verdict/lists",
    "races-hb, /witness/events",
    "race-audit, /verdict/spurious",
    "reach-all-listed, /verdict/pairs",
    "automaton-built, /verdict/transitions",
    "automaton-built, /verdict/accepting"
  })
  void anEntryIsRepeated(String name, String pointer) throws IOException {
    ObjectNode tree = fixture(name);
    ArrayNode list = (ArrayNode) tree.at(pointer);
    list.add(list.get(0));
    assertStatesNoClaim(tree, "listed twice");
  }

  @Test
  void aPairIsListedInBothOrders() throws IOException {
    ObjectNode tree = fixture("reach-all-listed");
    ArrayNode pairs = (ArrayNode) tree.at("/verdict/pairs");
    ObjectNode swapped = pairs.addObject();
    swapped.set("first", pairs.at("/0/second"));
    swapped.set("second", pairs.at("/0/first"));
    assertStatesNoClaim(tree, "listed twice");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anAutomatonHasAnotherNumberOfStates(int states) throws IOException {
    ObjectNode tree = fixture("automaton-built");
    ((ObjectNode) tree.get("verdict")).put("states", states);
    assertStatesNoClaim(tree, "number of states");
  }

  @Test
  void aLimitOfAnExportIsNoRejection(@TempDir Path folder) throws IOException {
    String choices = "(P(a).V(a) + P(b).V(b)).".repeat(17) + "1";
    Path program = Files.writeString(folder.resolve("choices.pv"), choices);
    Path proof = folder.resolve("proof.json");
    Cli.run("schedules", program, "--cert", proof).exits(0);
    assertThat(
            Cli.run("check", "--smt", "--no-check", "--json", proof).json().get("verdict").asText())
        .isEqualTo("unknown");
  }
}
