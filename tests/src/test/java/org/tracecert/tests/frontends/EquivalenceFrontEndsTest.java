package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.ClassesQuery;
import org.tracecert.api.Document;
import org.tracecert.api.EquivQuery;
import org.tracecert.api.EquivResult;
import org.tracecert.api.EventLog;
import org.tracecert.api.NormalizeQuery;
import org.tracecert.api.RelationQuery;
import org.tracecert.api.Tracecert;

/** Every example about traces gets the same from the command line and from the API. */
class EquivalenceFrontEndsTest {
  @Test
  void recordedExecutions() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (String relation : List.of("memory", "tso")) {
      assertAgree(RelationQuery.of(relation), "relation", relation);
      for (Path left : examples("equivalence", ".std")) {
        exits.addAll(everyQuestionAbout(left, ".std", relation));
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void words() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path relation : examples("equivalence", ".rel")) {
      exits.add(assertAgree(RelationQuery.of(relation), "relation", relation));
      for (Path left : examples("equivalence", ".txt")) {
        exits.addAll(everyQuestionAbout(left, ".txt", relation.toString()));
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void classesAndRenamings() throws IOException {
    Path runs = Path.of("examples/equivalence/runs");
    assertAgree(ClassesQuery.of(runs).ignoreValues(), "classes", runs, "--ignore-values");
    assertAgree(
        ClassesQuery.of(runs).rename().ignoreVariables("rate").ignoreLocks("none"),
        "classes",
        runs,
        "--rename",
        "--ignore-variables",
        "rate",
        "--ignore-locks",
        "none");
    assertThat(ClassesQuery.of(runs).rename().answer().classes())
        .map(List::size)
        .containsExactly(3, 1);
    Path first = runs.resolve("run1.std");
    for (Path other : examples("equivalence/runs", ".std")) {
      assertAgree(EquivQuery.of(first, other).rename(), "equiv", first, other, "--rename");
    }
  }

  @Test
  void aRenamingDoesNotPassForPlainEquivalence() {
    Document left = new EventLog("left").acquireShared("A", "l").update("A", "x").document();
    Document right = new EventLog("right").acquireShared("B", "m").update("B", "y").document();
    EquivResult renamed = EquivQuery.of(left, right).rename().answer();
    assertThat(renamed.renaming().orElseThrow().variables()).isEqualTo(Map.of("x", "y"));
    assertThat(Tracecert.check(renamed.certificate(), EquivQuery.of(left, right).problem()).valid())
        .isFalse();
    assertThat(EquivQuery.of(left, right).answer().divergence().orElseThrow().hint())
        .contains("only names differ; try --rename");
  }

  @Test
  void anEventLogTakesValuesAndRefusesComments() {
    EventLog left = new EventLog("left").add("A", "vw", "x", "1", "7").readVolatile("B", "x");
    EventLog right = new EventLog("right").readVolatile("B", "x").add("A", "vw", "x", "1", "7");
    EquivResult.Divergence found =
        EquivQuery.of(left.document(), right.document()).answer().divergence().orElseThrow();
    assertThat(found.variables()).containsExactly("x");
    assertThat(found.reads().get(0).writeOnLeft().orElseThrow().text()).isEqualTo("A|vw(x)|1|7");
    assertThat(found.reads().get(0).writeOnRight()).isEmpty();
    assertThatThrownBy(() -> left.write("#main", "x"))
        .hasMessageContaining("would be read as a comment");
    assertThatThrownBy(() -> left.add("A", "w", "x", "1", "a #b"))
        .hasMessageContaining("would be read as a comment");
  }

  @Test
  void ignoredEvents() throws IOException {
    Path left = Path.of("examples/equivalence/before.std");
    Path right = Path.of("examples/equivalence/overtaken.std");
    assertAgree(
        EquivQuery.of(left, right).ignoreLocations().ignore("rel", "acq"),
        "equiv",
        left,
        right,
        "--ignore-locations",
        "--ignore",
        "rel,acq");
  }

  @Test
  void anIncoherentRelationGetsItsCounterexample(@TempDir Path folder) throws IOException {
    Path empty = Files.writeString(folder.resolve("word"), "load");
    String relation = "examples/equivalence/incoherent.rel";
    assertThat(
            assertAgree(
                EquivQuery.of(empty, empty).relation(relation),
                "equiv",
                empty,
                empty,
                "--relation",
                relation))
        .isEqualTo(2);
  }

  private static Set<Integer> everyQuestionAbout(Path left, String ending, String relation)
      throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (String form : List.of("foata", "lex")) {
      exits.add(
          assertAgree(
              NormalizeQuery.of(left, form).relation(relation),
              "normalize",
              left,
              "--form",
              form,
              "--relation",
              relation));
    }
    for (Path right : examples("equivalence", ending)) {
      exits.add(
          assertAgree(
              EquivQuery.of(left, right).relation(relation),
              "equiv",
              left,
              right,
              "--relation",
              relation));
    }
    return exits;
  }
}
