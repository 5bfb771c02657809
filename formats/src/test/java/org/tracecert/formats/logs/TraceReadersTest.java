package org.tracecert.formats.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.formats.logs.RapidBinFiles.rapidBin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.relations.WordFile;

/** STD, RapidBin, words and relations: as people save them, and when they are broken. */
class TraceReadersTest {
  private static final List<String> EVENTS =
      List.of("T1|begin|0", "T1|w(größe)|A.java:7", "T1|fork(T9)|007");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingAndLineEndGivesTheSameLog(String charset) {
    for (String lineEnd : List.of("\n", "\r\n", "\r", " \t\n\n")) {
      for (String mark : charset.contains("32") ? List.of("\uFEFF") : List.of("", "\uFEFF")) {
        byte[] bytes = (mark + String.join(lineEnd, EVENTS)).getBytes(Charset.forName(charset));
        assertThat(TraceSamples.events(read(bytes).log())).isEqualTo(EVENTS);
        byte[] relation =
            (mark + "letters a é" + lineEnd + "independent a é").getBytes(Charset.forName(charset));
        assertThat(RelationReader.read(Input.ofBytes("f", relation)).symmetric().letters())
            .containsExactly("a", "é");
      }
    }
  }

  @Test
  void spacesAndSpellingsDoNotMatter() {
    LogFile file =
        read(
            "\n T1 | begin() | 0\nT1|w( größe )|A.java:7\n\n\nT1|fork(9)|007"
                .getBytes(StandardCharsets.UTF_8));
    assertThat(TraceSamples.events(file.log())).isEqualTo(EVENTS);
    assertThat(file.asWritten(2)).isEqualTo("T1|fork(9)|007");
    assertThat(IntStream.range(0, 3).mapToObj(file::where)).containsExactly("f:2", "f:3", "f:6");
    assertThat(TraceSamples.events(log(LogRelation.MEMORY, List.of("1|fork(9)|0", "9|end|0"))))
        .contains("1|fork(9)|0");
  }

  @Test
  void linesAreCountedAcrossBuffers() {
    for (int padding = 0; padding < 11; padding++) {
      byte[] bytes =
          (" ".repeat(padding) + "T1|r(x)|1\r\n".repeat(60_000) + "T1|r(x")
              .getBytes(StandardCharsets.UTF_8);
      assertThatThrownBy(() -> read(bytes)).hasMessageStartingWith("f:60001:7: ");
    }
  }

  @Test
  void rapidBinEqualsStd() {
    long location = 32_767L << 48;
    long operand = ((1L << 34) - 1) << 14;
    byte[] bytes =
        rapidBin(
            10,
            LongStream.range(0, 10)
                .map(op -> 1023 | op << 10 | (op == 3 ? operand | location : 5L << 14))
                .toArray());
    assertThat(String.join(" ", TraceSamples.events(read(bytes).log())).replace("T1023|", ""))
        .isEqualTo(
            "acq(L5)|0 rel(L5)|0 r(V5)|0 w(V17179869183)|32767 fork(T5)|0 join(T5)|0 begin|0 end|0 req(L5)|0 branch|0");
  }

  @Test
  void brokenBinaryGivesItsOffset() {
    byte[] two = rapidBin(2, 0, 0);
    assertThatThrownBy(() -> read(Arrays.copyOf(two, 7)))
        .hasMessageStartingWith("f: byte 7: the file ends inside");
    assertThatThrownBy(() -> read(Arrays.copyOf(two, 26)))
        .hasMessageStartingWith("f: byte 26: the file is cut short in event 2");
    assertThatThrownBy(() -> read(Arrays.copyOf(two, 29)))
        .hasMessageStartingWith("f: byte 29: the file is cut short in event 2");
    assertThatThrownBy(() -> read(Arrays.copyOf(two, 35)))
        .hasMessageStartingWith("f: byte 34: more bytes follow");
    assertThatThrownBy(() -> read(rapidBin(2, 0, 12 << 10)))
        .hasMessageStartingWith("f: byte 26: unknown op 12");
    assertThatThrownBy(() -> read(rapidBin(1L << 40))).hasMessageContaining("the limit is");
  }

  @Test
  void gzipIsUnpackedWholeOrRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String event : EVENTS) {
      try (OutputStream member = new GZIPOutputStream(packed)) {
        member.write((event + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
    assertThat(TraceSamples.events(read(packed.toByteArray()).log())).isEqualTo(EVENTS);
    for (int cut = 1; cut < 30; cut++) {
      byte[] bytes = Arrays.copyOf(packed.toByteArray(), packed.size() - cut);
      assertThatThrownBy(() -> read(bytes))
          .hasMessageContaining("gzip data is damaged or cut short");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "T1; 2:3: expected '|'",
        "T1|w(x); 2:8: the line ends before its location",
        "T1|w(x)|; 2:9: the line ends before its location",
        "T1|w(x|3; 2:7: expected ')'",
        "T1|w|3; 2:5: expected an operand",
        "|w(x)|3; 2:1: expected a thread",
        "Tä|write(x)|3; 2:4: unknown op 'write'",
        "T1|w(x)|3|4|5; 2:12: a fifth field",
        "T1|commit(x)|3; 2:4: commit is an op of --relation tso"
      })
  void aBadLineGivesItsPlace(String line, String message) {
    assertThatThrownBy(() -> read(("T1|w(x)|1\n" + line).getBytes(StandardCharsets.UTF_8)))
        .hasMessageStartingWith("f:" + message);
  }

  @Test
  void otherBadLogsAreRefused() {
    assertThatThrownBy(() -> read("T1|w(é)|1".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageStartingWith("f:1:6: this name is not UTF-8");
    assertThatThrownBy(() -> read("x".repeat(1 << 20).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("longer than the limit");
    assertThatThrownBy(() -> log(LogRelation.TSO, TraceSamples.word("T1|w(x)|1 T2|commit(x)|1")))
        .hasMessageContaining("2:4: T2 has no buffered write");
    assertThatThrownBy(
            () -> log(LogRelation.TSO, TraceSamples.word("T1|w(x)|1 T1|w(y)|1 T1|commit(y)|1")))
        .hasMessageContaining("3:4: a store buffer is first in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "independent a b|1:1: expected a line that lists the alphabet",
        "letters a a|1:11: the letter 'a' is listed twice",
        "letters a b;independant a b|2:1: expected letters, independent",
        "letters a b;independent a|2:14: expected a letter",
        "letters a b;independent a z|2:15: 'z' is not on a 'letters' line",
        "letters a, b, c;independent a, b|2:16: 'b' is not on a 'letters' line; a comma is part",
        "letters a b;independent a,b|2:13: 'a,b' is not on a 'letters' line; a comma is part",
        "letters a b;independent a a|2:15: a letter cannot be swapped with itself",
        "letters a b c;independent a b c|2:17: expected 'in'",
        "letters a b;independent a b in|2:19: expected a context",
        "letters a;contexts p q;next p a q;next p a p|4:10: an earlier line",
        "letters a b;commute a b|2:1: these letters commute one way only"
      })
  void aBadRelationGivesItsPlace(String text, String message) {
    assertThatThrownBy(
            () -> RelationReader.read(Input.ofText("f", text.replace(';', '\n'))).symmetric())
        .hasMessageStartingWith("f:" + message);
  }

  @Test
  void aRepeatedPairIsNotStoredAgainForEachContext() {
    int count = 50_000;
    String contexts =
        IntStream.range(0, count).mapToObj(q -> " q" + q).collect(Collectors.joining());
    Relation relation =
        relation(
            "letters a b c;contexts"
                + contexts
                + ";commute a c in q0;commute a c"
                + ";independent a b".repeat(count));
    assertThat(relation.swaps()[count - 1]).isDeepEqualTo(new int[][] {{1, 2}, {0}, {}});
  }

  @Test
  void commasUnreachedContextsAndAnEmptyWordGetWarnings() {
    Input relation = Input.ofText("f", "letters f(a,b) g\nletters a,b,c");
    RelationReader.read(relation);
    assertThat(relation.warnings()).extracting(Warning::place).containsExactly("f:2:9");
    Input island = Input.ofText("f", "letters a\ncontexts p q r s\nnext p a q\nnext r a s");
    RelationReader.read(island);
    assertThat(island.warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .startsWith("f:2:14: warning: no word leads to the context 'r', nor to 1 more");
    Input word = Input.ofText("f", "# nothing");
    WordFile.read(word, List.of("a"));
    assertThat(word.warnings())
        .extracting(Warning::cause)
        .containsExactly("this word has no letters");
  }

  @Test
  void wordsHaveCommentsAndAnAlphabet() {
    byte[] latin1 = "a' # café\n\n b\ta'".getBytes(StandardCharsets.ISO_8859_1);
    WordFile file = WordFile.read(Input.ofBytes("f", latin1), List.of("a'", "b"));
    assertThat(file.word()).containsExactly("a'", "b", "a'");
    assertThat(file.lines().toIntArray()).containsExactly(1, 3, 3);
    assertThatThrownBy(() -> WordFile.read(Input.ofText("f", "a\n a z"), List.of("a")))
        .hasMessage("f:2:4: 'z' is not in the relation's alphabet");
    assertThatThrownBy(() -> WordFile.read(Input.ofText("f", "a ba"), List.of("a", "b")))
        .hasMessage(
            "f:1:3: 'ba' is not in the relation's alphabet; put white space between letters");
  }

  private static Log log(LogRelation relation, List<String> events) {
    Input input = Input.ofText("test.std", String.join("\n", events));
    return LogFile.read(input, relation, Ignored.NOTHING).log();
  }

  /** Lines end at semicolons. */
  private static Relation relation(String text) {
    return RelationReader.read(Input.ofText("test.rel", text.replace(';', '\n'))).relation();
  }

  private static LogFile read(byte[] bytes) {
    return LogFile.read(Input.ofBytes("f", bytes), LogRelation.MEMORY, Ignored.NOTHING);
  }
}
