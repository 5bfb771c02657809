package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.AutomatonQuery;
import org.tracecert.api.DeriveQuery;
import org.tracecert.api.Document;
import org.tracecert.api.MemberQuery;

/** Every example of an expression gets the same from the command line and from the API. */
class ExpressionsFrontEndsTest {
  private static final String AB = "examples/expressions/ab.rel";

  @TempDir private Path folder;

  @Test
  void everyExampleUnderEveryRelation() throws IOException {
    List<String> relations = new ArrayList<>(List.of("memory"));
    examples("expressions", ".rel").forEach(file -> relations.add(file.toString()));
    List<Path> words = new ArrayList<>(examples("expressions", ".std"));
    words.add(Files.writeString(folder.resolve("round"), "load_y store_x"));
    words.add(Files.writeString(folder.resolve("half"), "load_y"));
    Set<Integer> exits = new HashSet<>();
    for (String relation : relations) {
      for (Path expression : examples("expressions", ".expr")) {
        Document text = Document.of(expression);
        Object[] shared = {"--relation", relation, "--expr", "@" + expression};
        AutomatonQuery automaton = AutomatonQuery.of(text).relation(relation).rank(1);
        exits.add(assertAgree(automaton, command("automaton", shared, "--rank", 1)));
        for (Path word : words) {
          MemberQuery member = MemberQuery.of(text, Document.of(word)).relation(relation);
          exits.add(assertAgree(member, command("member", shared, "--word", "@" + word)));
          DeriveQuery derive = DeriveQuery.of(text, Document.of(word)).relation(relation);
          exits.add(assertAgree(derive, command("derive", shared, "--word", "@" + word)));
        }
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void recordedEvents() throws IOException {
    Path expression = Path.of("examples/expressions/counter.expr");
    Path log = Path.of("examples/expressions/counter.std");
    MemberQuery query = MemberQuery.of(Document.of(expression), Document.of(log)).ignoreLocations();
    Object[] files = {"--expr", "@" + expression, "--word", "@" + log};
    assertThat(assertAgree(query, command("member", files, "--ignore-locations"))).isZero();
    String events = "T|w(x)|1 U|r(y)|2";
    MemberQuery typed = MemberQuery.of(events, events);
    assertThat(assertAgree(typed, "member", "--expr", events, "--word", events)).isZero();
  }

  @Test
  void storeBuffering() throws IOException {
    Path expression = Path.of("examples/expressions/store-buffering.expr");
    Path log = Path.of("examples/expressions/store-buffering.std");
    MemberQuery query =
        MemberQuery.of(Document.of(expression), Document.of(log)).relation("tso").ignoreLocations();
    Object[] files = {"--relation", "tso", "--expr", "@" + expression, "--word", "@" + log};
    assertThat(assertAgree(query, command("member", files, "--ignore-locations"))).isZero();
  }

  @Test
  void kindsRanksAndLimits() throws IOException {
    Object[] shared = {"--relation", AB, "--expr", "(a b)*"};
    DeriveQuery derive = DeriveQuery.of("(a b)*", "b b").relation(AB);
    for (String kind : List.of("brzozowski", "antimirov", "refined")) {
      assertAgree(derive.kind(kind), command("derive", shared, "--word", "b b", "--kind", kind));
    }
    assertAgree(
        derive.rank(2),
        command("derive", shared, "--word", "b b", "--kind", "refined", "--rank", 2));
    assertAgree(
        AutomatonQuery.of("(a b)*").relation(AB).leastRank().allowPartial(),
        command("automaton", shared, "--least-rank"));
    AutomatonQuery endless = AutomatonQuery.of("(a b)*").relation(AB).maxStates(20).allowPartial();
    assertThat(assertAgree(endless, command("automaton", shared, "--max-states", 20))).isEqualTo(3);
  }

  @Test
  void aConstantThatIsAlsoALetterGetsAWarning() throws IOException {
    Path bits = Files.writeString(folder.resolve("bits.rel"), "letters 0 1");
    Path expression = Files.writeString(folder.resolve("all.expr"), "(0 + 1)*");
    AutomatonQuery query = AutomatonQuery.of(Document.of(expression)).relation(Document.of(bits));
    assertAgree(query, "automaton", "--relation", bits, "--expr", "@" + expression);
    assertThat(query.answer().warnings()).hasSize(2);
  }

  private static Object[] command(String name, Object[] shared, Object... own) {
    return Stream.of(new Object[] {name}, shared, own).flatMap(Arrays::stream).toArray();
  }
}
