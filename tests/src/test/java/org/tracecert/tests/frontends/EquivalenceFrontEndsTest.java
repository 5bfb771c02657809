package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.EquivQuery;
import org.tracecert.api.NormalizeQuery;
import org.tracecert.api.RelationQuery;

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
