package org.tracecert.tests.judges;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.lean.LeanEvaluator;
import org.tracecert.lean.LeanExports;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Judges;

/** For every kind of certificate, names change only the comments and strings of an export. */
class NamesStayTextTest {
  /** It starts with the least character, so that appending it keeps names in their order. */
  private static final String SUFFIX =
      "\u0000\"\\\n(assert false)|;\rpostulate x : Set\n{-# -} {!!} <b>'\t\u001b\u0085\u2028é7😀\\";

  /** What is left of it within the syntax of an event. */
  private static final String EVENT_SUFFIX =
      SUFFIX.replaceAll("[|()\\n\\r]", "").replace('\u0000', '\u0001');

  /** What is left of it in a letter or a context of a {@code .rel} file. */
  private static final String LETTER_SUFFIX = SUFFIX.replaceAll("(?U)[\\s#]", "");

  private static final Set<String> NAMING_FIELDS =
      Set.of(
          "name",
          "letters",
          "contexts",
          "states",
          "registers",
          "register",
          "status",
          "locks",
          "parameters",
          "label");

  private static final Pattern SMT_TEXT = Pattern.compile("(?m)^;[ -~]*$");

  /** A comment without a brace, or a string of plain characters, numeric escapes and gaps. */
  private static final Pattern AGDA_TEXT =
      Pattern.compile(
          "(?m)^ *-- [ -~&&[^{}]]*$|\"(?:[ -~&&[^\"\\\\]]++|\\\\\\d|\\\\\\n *\\\\)*+\"");

  /** A string with no control character but the line end, and no escape but a code or a gap. */
  private static final Pattern LEAN_TEXT =
      Pattern.compile("\"(?:[^\"\\\\\\p{Cc}]++|\\n|\\\\u\\p{XDigit}{4}|\\\\\\n)*+\"");

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.FixturesTest#fixtures")
  void onlyTextChanges(Path fixture) throws IOException {
    String json = Files.readString(fixture);
    Certificate clean = Certificates.read(json);
    Certificate renamed = Certificates.read(renamed(json));
    assertThat(Certificates.text(renamed)).contains("postulate");
    assertThat(Checker.check(renamed)).doesNotContainPattern("\\p{Cntrl}");
    assertThat(code(renamed, NamesStayTextTest::smt))
        .isEqualTo(code(clean, NamesStayTextTest::smt));
    assertThat(code(renamed, NamesStayTextTest::agda))
        .isEqualTo(code(clean, NamesStayTextTest::agda));
    assertThat(code(renamed, NamesStayTextTest::lean))
        .isEqualTo(code(clean, NamesStayTextTest::lean));
  }

  private static String code(Certificate certificate, Function<Certificate, String> export) {
    try {
      return export.apply(certificate);
    } catch (NoOpinion e) {
      return "no opinion: " + e.getMessage();
    }
  }

  private static String smt(Certificate certificate) {
    return SMT_TEXT.matcher(Judges.script(certificate).text()).replaceAll("TEXT");
  }

  private static String agda(Certificate certificate) {
    return Judges.claim(certificate).generated().values().stream()
        .map(source -> AGDA_TEXT.matcher(source).replaceAll("TEXT"))
        .collect(Collectors.joining());
  }

  private static String lean(Certificate certificate) {
    return LeanExports.of(certificate, LeanEvaluator.COMPILER).generated().values().stream()
        .map(source -> LEAN_TEXT.matcher(source).replaceAll("TEXT"))
        .collect(Collectors.joining());
  }

  private static String renamed(String json) {
    ObjectNode tree = Certificates.parse(json);
    Set<String> names = new HashSet<>();
    for (String field : NAMING_FIELDS) {
      for (JsonNode value : tree.get("problem").findValues(field)) {
        names.add(value.textValue());
        value.forEach(element -> names.add(element.textValue()));
      }
    }
    names.remove("main");
    // The names of a model's base relations are no user's text: the core gives them their meaning.
    tree.get("problem")
        .findValues("base")
        .forEach(base -> names.remove(base.path("name").textValue()));
    String suffix = tree.get("problem").findValue("contexts") == null ? SUFFIX : LETTER_SUFFIX;
    return replace(tree, false, text -> names.contains(text) ? text + suffix : renamedEvent(text))
        .toString();
  }

  /** Renames the variable or lock of an event, and its location. Other text stays as it is. */
  private static String renamedEvent(String text) {
    String suffix = Matcher.quoteReplacement(EVENT_SUFFIX);
    return text.replaceAll("\\|(r|w|vr|vw|rmw|commit|acq|rel|racq|rrel)\\(\\w+", "$0" + suffix)
        .replaceAll("\\|\\d+$", "$0" + suffix);
  }

  /** Renames all strings, and the keys of the maps that hold states and initial registers. */
  private static JsonNode replace(JsonNode node, boolean map, UnaryOperator<String> rename) {
    if (node.isObject()) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        String key = field.getKey();
        object.set(
            map ? rename.apply(key) : key,
            replace(field.getValue(), key.matches("states|registers"), rename));
      }
      return object;
    }
    if (node.isArray()) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      node.forEach(element -> array.add(replace(element, map, rename)));
      return array;
    }
    return node.isTextual() ? TextNode.valueOf(rename.apply(node.textValue())) : node;
  }
}
