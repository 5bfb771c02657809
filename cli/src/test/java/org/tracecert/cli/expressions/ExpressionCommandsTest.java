package org.tracecert.cli.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.expressions.StoredExpressions.withUnusedSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.expressions.Node.Operator;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** The commands member, derive and automaton, as a user runs them. */
class ExpressionCommandsTest {
  private static final String AB = "examples/expressions/ab.rel";

  @TempDir private Path folder;

  private static Cli member(String expression, String word, Object... more) {
    return Cli.run(
        ArrayUtils.addAll(
            new Object[] {"member", "--relation", AB, "--expr", expression, "--word", word}, more));
  }

  private static Cli automaton(String expression, Object... more) {
    return Cli.run(
        ArrayUtils.addAll(
            new Object[] {"automaton", "--relation", AB, "--expr", expression}, more));
  }

  @Test
  void theLeastRankIsInTheTextAndTheJson() {
    assertThat(automaton("a b a b", "--least-rank").exits(0).out())
        .contains("The least uniform rank is 2: the word a a b b needs rank 2.");
    JsonNode none =
        Certificates.parse(automaton("(a b)*", "--least-rank", "--json").exits(3).out());
    assertThat(none.get("rank-at-least").asInt()).isEqualTo(8);
    assertThat(none.path("rank-at-most").isNumber()).isFalse();
    assertThat(none.get("failing-word").toString()).isEqualTo("[\"a\",\"b\"]");
  }

  @Test
  void aNonMemberUnderTsoIsShownAndCheckedAgainstItsFiles() throws IOException {
    Path expression =
        Files.writeString(folder.resolve("e.expr"), "T|r(x)|1 U|w(x)|2 U|commit(x)|2");
    Path log = Files.writeString(folder.resolve("w.std"), "U|w(x)|2\nU|commit(x)|2\nT|r(x)|1\n");
    Path proof = folder.resolve("proof.json");
    Cli answer =
        Cli.run(
            "member",
            "--relation",
            "tso",
            "--expr",
            "@" + expression,
            "--word",
            "@" + log,
            "--cert",
            proof);
    assertThat(answer.exits(1).out()).contains("as far as U|w(x)|2 at letter 1");
    Cli.run("check", proof, "--against", expression, log).exits(0);
    assertThat(Cli.run("check", proof, "--smt").exits(3).out()).contains("in a context");
    Cli.run("show", proof, "--html", folder.resolve("page.html")).exits(0);
  }

  private static JsonNode derive(String expression, String word, String kind) {
    return Cli.run(
            "derive",
            "--relation",
            AB,
            "--expr",
            expression,
            "--word",
            word,
            "--kind",
            kind,
            "--json")
        .exits(0)
        .json()
        .get("derivatives");
  }

  @Test
  void verdictsAndExitCodes() {
    assertThat(member("(a b)*", "b b a a", "--json").exits(0).json().get("verdict").asText())
        .isEqualTo("member");
    assertThat(member("(a b)*", "").exits(0).out()).startsWith("member");
    assertThat(member("(a b)*", "b b a").exits(1).out())
        .contains("non-member", "not let the word end here");
    assertThat(member("a b", "b b a").exits(1).out()).contains("goes on with b at letter 2");
    assertThat(member("0", "a").exits(1).out()).contains("has no word");
    assertThat(member("(a b)*", "b ".repeat(50), "--max-states", 10, "--json").exits(3).out())
        .contains("--max-states");
  }

  @Test
  void derivativesAreInTheInputSyntax() {
    assertThat(derive("(a b)*", "b", "antimirov")).hasToString("[\"a (a b)*\"]");
    assertThat(derive("(a b)*", "b", "refined")).hasToString("[[\"a\",\"(a b)*\"]]");
    assertThat(derive("a (a || b) + a", "a", "brzozowski")).hasToString("[\"(a || b) + 1\"]");
    assertThat(derive("a", "b", "brzozowski")).hasToString("[\"0\"]");
    assertThat(derive("a", "b", "antimirov")).hasToString("[]");
  }

  @Test
  void automatonSaysWhichStarFails() throws IOException {
    assertThat(
            automaton("a* (b + b a)* b", "--rank", 1, "--json")
                .exits(0)
                .json()
                .get("failing-star")
                .asText())
        .isEqualTo("(b + b a)*");
    assertThat(automaton("(a b)*", "--json").exits(3).out())
        .contains("unknown", "(a b)* repeats the word a b");
    assertThat(automaton("(a b)*", "--rank", 2).exits(0).out()).contains("under-approximation");
    automaton("(a b)*", "--rank", -1).exits(2);
    Path certificate = folder.resolve("automaton.json");
    JsonNode built = automaton("(a a + b)*", "--json", "--cert", certificate).exits(0).json();
    assertThat(built.get("exact").asBoolean()).isTrue();
    assertThat(built.get("states").asInt()).isEqualTo(2);
    Cli.run("show", certificate, "--dot", folder.resolve("a.dot")).exits(0);
    assertThat(Files.readString(folder.resolve("a.dot")))
        .contains("q1 -> q0 [label=\"a\"]", "doublecircle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "a +; 1:4: expected a letter, 0, 1 or '(', found the end",
        "(a b; 1:5: expected ')', found the end",
        "a ) b; 1:3: expected an operator, a letter or the end of the expression, found ')'",
        "* a; 1:1: expected a letter, 0, 1 or '(', found '*'",
        "a | b; 1:3: expected '||' for parallel composition or '+' for choice, found '|'",
        "a z; 1:3: 'z' is not in the relation's alphabet",
        "(ab)*; 1:2: 'ab' is not in the relation's alphabet",
        "a \"b; 1:3: expected a closing '\"' on this line"
      })
  void syntaxErrorsSayWhereAndWhat(String expression, String message) {
    assertThat(member(expression, "a").exits(2).err()).contains("--expr:" + message);
  }

  @Test
  void otherBadInput() throws IOException {
    assertThat(member("a", "a z").exits(2).err()).contains("--word:1:3: 'z' is not in");
    assertThat(member("a\n+ )", "a").exits(2).err()).contains("--expr:2:3:");
    assertThat(member("(".repeat(100_000) + "a", "a").exits(2).err())
        .contains("1:501: nesting is past the limit of 500");
    assertThat(member("a ".repeat(100_001), "a").exits(2).err()).contains("limit of 200000");
    Path contexts = Files.writeString(folder.resolve("c.rel"), "letters a\ncontexts p q\n");
    assertThat(Cli.run("automaton", "--relation", contexts, "--expr", "a").exits(2).err())
        .contains("c.rel:2:1: this relation depends on the context");
    Cli.run("automaton", "--relation", "tso", "--expr", "1").exits(2);
    assertThat(Cli.run("automaton", "--expr", "1 + a").exits(2).err())
        .contains("1:5: expected an event");
  }

  @Test
  void aStrayMarkDoesNotBecomePartOfAnEvent() {
    String word = "T1|w(x)|1\nT2|r(x)|2";
    for (String slip : List.of("T1|w(x)|1; T2|r(x)|2", "T1|w(x)|1? T2|r(x)|2")) {
      assertThat(Cli.run("member", "--expr", slip, "--word", word).exits(2).err())
          .contains("--expr:1:10: '" + slip.charAt(9) + "' is no operator");
    }
    assertThat(
            Cli.run("member", "--ignore-locations", "--expr", "T1|w(x).T2|r(x)", "--word", word)
                .exits(2)
                .err())
        .contains("--expr:1:8: '.' is no operator");
    for (String mark : List.of("·", "∘", "→", "->", "&")) {
      String slip = "(T1|w(x)" + mark + "T2|r(x))*";
      assertThat(
              Cli.run("member", "--ignore-locations", "--expr", slip, "--word", word)
                  .exits(2)
                  .err())
          .contains("--expr:1:9: '" + mark.charAt(0) + "' is no operator");
    }
    assertThat(
            Cli.run("derive", "--expr", "T1|w(x)|? \"T1|w(x)|a;\"", "--word", "T1|w(x)|?")
                .exits(0)
                .out())
        .contains("\"T1|w(x)|a;\"");
  }

  @Test
  void longAndDeepExpressionsWithinTheLimits() {
    member("(a ".repeat(499) + "b" + ")*".repeat(499), "a a a").exits(0);
    member("a b ".repeat(10_000), "b a ".repeat(10_000)).exits(0);
    member("a b ".repeat(10_000), "b a ".repeat(9_999)).exits(1);
  }

  /** Twelve threads each owe a letter, and the word picks one of the 12! orders. */
  @Test
  void theRestOfTheWordGuidesTheSearch() throws IOException {
    List<String> threads = List.of("abcdefghijkl".split(""));
    StringBuilder relation = new StringBuilder("letters " + each(threads, "%s1 %<s2", " "));
    for (String t : threads) {
      List<String> others = threads.stream().filter(other -> !other.equals(t)).toList();
      relation.append(
          each(others, "%nindependent " + t + "1 %s1%nindependent " + t + "1 %<s2", ""));
    }
    List<String> order = new ArrayList<>(threads);
    Collections.shuffle(order, new Random(3));
    Cli.run(
            "member",
            "--relation",
            Files.writeString(folder.resolve("threads.rel"), relation),
            "--expr",
            "(" + each(threads, "%s1 %<s2", " + ") + ")*",
            "--word",
            each(threads, "%s1 ", "") + each(order, "%s2 ", ""),
            "--max-states",
            100)
        .exits(0);
  }

  private static String each(List<String> threads, String format, String separator) {
    return threads.stream().map(format::formatted).collect(Collectors.joining(separator));
  }

  @Test
  void lettersThatLookLikeSyntaxAreQuoted() throws IOException {
    Path relation = Files.writeString(folder.resolve("odd.rel"), "letters 0 x* \"<q>\n");
    String expression = "\"0\" \"x*\" \"\\\"<q>\"";
    JsonNode derived =
        Cli.run("derive", "--relation", relation, "--expr", expression, "--word", "", "--json")
            .exits(0)
            .json();
    assertThat(derived.get("derivatives").get(0).asText()).isEqualTo(expression);
  }

  @Test
  void aConstantThatIsAlsoALetterGetsAWarning() throws IOException {
    Path bits = Files.writeString(folder.resolve("bits.rel"), "letters 1 2");
    assertThat(
            Cli.run("member", "--relation", bits, "--expr", "(0 + 1)*", "--word", "1")
                .exits(1)
                .err()
                .lines())
        .containsExactly(
            "--expr:1:6: warning: 1 is read as the constant; write \"1\" for the letter");
    assertThat(
            Cli.run("member", "--relation", bits, "--expr", "\"1\"*", "--word", "1").exits(0).err())
        .isEmpty();
  }

  @Test
  void checkAgainstTheUsersFiles() throws IOException {
    Path expression = Files.writeString(folder.resolve("e.txt"), "((a b) a)*");
    Path word = Files.writeString(folder.resolve("w.txt"), "b a\na");
    Path other = Files.writeString(folder.resolve("other.txt"), "a a b");
    Path certificate = folder.resolve("member.json");
    member("@" + expression, "@" + word, "--cert", certificate).exits(0);
    Cli.run("check", certificate, "--against", AB, expression, word).exits(0);
    assertThat(Cli.run("check", certificate, "--against", AB, word).exits(0).out())
        .contains("the expression");
    Cli.run("check", certificate, "--against", expression).exits(0);
    Cli.run("check", certificate, "--against", AB, expression, other).exits(1);
    Cli.run("check", certificate, "--against", other).exits(1);
    assertThat(Cli.run("show", certificate).exits(0).out()).contains("1: a [b] a");
  }

  @Test
  void recordedExecutions() {
    String counter = "@examples/expressions/counter.";
    Cli.run("member", "--ignore-locations", "--expr", counter + "expr", "--word", counter + "std")
        .exits(0);
    Cli.run("member", "--expr", "T|w(x)|1 U|r(y)|2", "--word", "U|r(y)|2 T|w(x)|1").exits(0);
    Cli.run("member", "--expr", "T|w(x)|1 U|r(x)|2", "--word", "U|r(x)|2 T|w(x)|1").exits(1);
    Cli.run("member", "--expr", "T0|fork(9)|1 T9|begin|2", "--word", "T0|fork(T9)|1 T9|begin|2")
        .exits(0);
    Cli.run("member", "--expr", "T0|fork(9)|1 T9|begin|2", "--word", "T9|begin|2 T0|fork(9)|1")
        .exits(1);
    Cli.run("member", "--expr", "T|w(x)|1", "--word", "T|w(x)|1 V|end|0").exits(1);
  }

  /** A log in STD reads as the sequence of its events, so membership is then equivalence. */
  @ParameterizedTest
  @ValueSource(strings = {"Account.data", "Bensalem.std", "Dbcp1.data"})
  void publicLogsAreMembersOfTheirEquivalentPartners(String name) {
    String log = "@" + Shared.data("traces/" + name);
    Cli.run(
            "member",
            "--expr",
            "@" + Shared.data("traces/equivalent/" + name + ".std"),
            "--word",
            log)
        .exits(0);
    Cli.run(
            "member",
            "--expr",
            "@" + Shared.data("traces/different/" + name + ".std"),
            "--word",
            log)
        .exits(1);
  }

  @Test
  void hugeTermsAndLongRowsAreShownInPart() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.json"), Certificates.text(withUnusedSet(Operator.PARALLEL, 20_000)));
    assertThat(Cli.run("show", file).exits(0).out())
        .contains("a || a", ", and 19990 more}")
        .hasSizeLessThan(3000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          (T1|w(x)|1)+ T1|r(x)|2 @ T1|w(x)|1   @ 1:12: warning: '+' is a choice
          T1|w(x)|1#2 T1|r(x)|2  @ T1|w(x)|1   @ 1:10: warning: '#' starts a comment
          T1|w(x)|1              @ T1|w(x)|7   @ differs only in its location
          T1|w(x)|1|5            @ T1|w(x)|1|6 @ differs only in its value
          t1|w(x)|1              @ T1|w(x)|1   @ differs only in the spelling of a name
          """)
  void aLikelySlipGetsAWarning(String expression, String word, String warning) {
    assertThat(Cli.run("member", "--expr", expression, "--word", word).err().lines())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void anEmptyWordIsNoFailedRecording() {
    Cli.run("automaton", "--strict", "--expr", "T1|w(x)|1+T2|w(x)|2").exits(0);
    Cli.run("automaton", "--strict", "--relation", "examples/expressions/ab.rel", "--expr", "a b")
        .exits(0);
    Cli.run("member", "--strict", "--expr", "T1|w(x)|1*", "--word", "").exits(0);
  }

  @ParameterizedTest
  @CsvSource({
    "(a + b)*, Left out: 4 of 20 letters",
    "(a a a)* b*, Left out: 12 letters before these"
  })
  void aPictureSaysWhatItLeavesOut(String expression, String caption, @TempDir Path scratch) {
    Path certificate = scratch.resolve("c.json");
    Cli.run(
        "member",
        "--relation",
        "examples/expressions/ab.rel",
        "--expr",
        expression,
        "--word",
        "a b ".repeat(10),
        "--cert",
        certificate);
    Cli.run("show", certificate, "--dot", scratch.resolve("p.dot")).exits(0);
    assertThat(scratch.resolve("p.dot")).content().contains(caption);
  }
}
