package org.tracecert.certificates.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.writing.JsonOutput;

class LogTest {
  private static final List<String> LOCATIONS =
      List.of(
          "0", "00", "7", "07", "9", "10", "999999999", "4294967303", "/", ":", "A.java:7", "B");

  @Test
  void locationsAreEqualOnlyIfSpelledAlike() throws IOException {
    List<String> events = LOCATIONS.stream().map(location -> "T1|w(x)|" + location).toList();
    List<String> reversed = new ArrayList<>(events);
    Collections.reverse(reversed);
    Log left = read(events);
    Log.SameLetter same = left.sameLetter(read(reversed));
    for (int here = 0; here < events.size(); here++) {
      assertThat(left.text(here)).isEqualTo(events.get(here));
      assertThat(left.hasLocationZero(here)).isEqualTo(here == 0);
      for (int there = 0; there < events.size(); there++) {
        assertThat(same.test(here, there)).isEqualTo(events.get(here).equals(reversed.get(there)));
      }
    }
  }

  @Test
  void aLocationThatThisLogLacksIsNoneOfItsNumbers() throws IOException {
    assertThat(read(List.of("T1|w(x)|0")).sameLetter(read(List.of("T1|w(x)|A"))).test(0, 0))
        .isFalse();
  }

  @Test
  void aValueMayComeLateInALongLog() throws IOException {
    List<String> events = new ArrayList<>(Collections.nCopies(9000, "T1|w(x)|1"));
    events.set(5000, "T1|w(x)|1|0");
    events.set(5002, "T1|w(x)|1|-7");
    assertThat(TraceSamples.events(read(events))).isEqualTo(events);
  }

  @Test
  void aPatternMatchesAsItsRegularExpressionDoes() {
    List<List<String>> names = BruteForceTraces.wordsUpTo(4, List.of("a", "b"));
    for (List<String> symbols : BruteForceTraces.wordsUpTo(5, List.of("a", "b", "*"))) {
      String pattern = String.join("", symbols);
      for (List<String> letters : names) {
        String name = String.join("", letters);
        assertThat(Ignored.matches(pattern, name))
            .as("%s on %s", pattern, name)
            .isEqualTo(name.matches(pattern.replace("*", ".*")));
      }
    }
  }

  /** Such a location takes no room beside its event. */
  @Test
  void aNumberOfUpToNineDigitsIsItsOwnCode() {
    for (int number : new int[] {0, 9, 10, 999_999_999}) {
      byte[] digits = Integer.toString(number).getBytes(StandardCharsets.UTF_8);
      assertThat(new Log.Builder().code(digits, 0, digits.length)).isEqualTo(number);
    }
    assertThat(new Log.Builder().code(new byte[] {'1'}, 0, 0)).isNegative();
  }

  @Test
  void aLongLogKeepsEveryEvent() {
    Log.Builder builder = new Log.Builder();
    int count = 20_000;
    IntStream.range(0, count).forEach(event -> builder.add(event, Op.W, 0, 0, Log.NO_VALUE));
    Log log = builder.build();
    assertThat(
            IntStream.range(0, count)
                .allMatch(event -> log.thread(event) == event && log.op(event) == Op.W))
        .isTrue();
  }

  @Test
  void anEventIsAString() {
    assertThat(assertThrows(Rejection.class, () -> read(List.of(1))).rule()).isEqualTo("json-type");
  }

  private static Log read(List<?> events) throws IOException {
    try (JsonParser in = new JsonFactory().createParser(JsonOutput.toLine(events))) {
      in.nextToken();
      return Log.readJson(in);
    }
  }
}
