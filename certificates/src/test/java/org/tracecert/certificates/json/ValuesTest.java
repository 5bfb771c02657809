package org.tracecert.certificates.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.writing.JsonOutput;

/** Each sort of value that a record may hold, read and written. */
class ValuesTest {
  enum Word {
    ONE,
    TWO_WORDS
  }

  sealed interface Shape {}

  record Dot() implements Shape {}

  sealed interface Round extends Shape {}

  record BigCircle(int radius) implements Round {}

  /** Written as a bare number. Each negative one fails in another way. */
  public record Custom(int number) implements CustomJson {
    @Override
    public void writeJson(JsonGenerator out) throws IOException {
      out.writeNumber(number);
    }

    public static Custom readJson(JsonParser in) throws IOException {
      return switch (in.getIntValue()) {
        case -1 -> throw new IOException();
        case -2 -> throw new OutOfMemoryError();
        case -3 -> throw new CancellationException();
        case -4 -> throw new Rejection("custom", "");
        case -5 -> throw new IllegalArgumentException();
        default -> new Custom(in.getIntValue());
      };
    }
  }

  private record Hidden(int number) {}

  record Plain(int small, long large, boolean truth, String text) {}

  record Any(
      @Nullable Plain plain,
      @Nullable Integer small,
      @Nullable Long large,
      @Nullable Boolean truth,
      @Nullable BigInteger huge,
      @Nullable Word word,
      int @Nullable [] ints,
      long @Nullable [] longs,
      Shape @Nullable [] array,
      @Nullable List<Shape> list,
      @Nullable Map<String, Shape> map,
      @Nullable Custom custom) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'plain':{'small':1,'large':4294967296,'truth':true,'text':'é'}}",
        "{'plain':{'small':-1,'large':0,'truth':false,'text':''}}",
        "{'small':-2147483648,'large':9223372036854775807,'truth':true}",
        "{'huge':-18446744073709551616,'word':'two-words'}",
        "{'ints':[1,2147483647],'longs':[-9223372036854775808,2]}",
        "{'ints':[],'longs':[],'array':[],'list':[],'map':{}}",
        "{'array':[{'dot':{}}],'list':[{'big-circle':{'radius':2}},{'dot':{}}]}",
        "{'map':{'a':{'dot':{}},'b':{'big-circle':{'radius':0}}},'custom':7}"
      })
  void whatIsReadIsWrittenAgain(String json) throws IOException {
    assertThat(JsonOutput.toLine(read(json))).isEqualTo(json.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "[]; json-type: expected an object",
        "{'small':2147483648}; json-type: expected a number of at most 32 bits at /small",
        "{'ints':[0,-2147483649]}; json-type: expected a number of at most 32 bits at /ints/1",
        "{'large':9223372036854775808}; json-type: expected a number of at most 64 bits at /large",
        "{'small':1.0}; json-type: expected a whole number at /small",
        "{'small':null}; json-type: expected a whole number at /small",
        "{'huge':1.5}; json-type: expected a whole number at /huge",
        "{'truth':1}; json-type: expected true or false at /truth",
        "{'plain':{'text':1}}; json-type: expected a string at /plain/text",
        "{'word':1}; json-type: expected a string at /word",
        "{'word':'ONE'}; json-type: 'ONE' is not one of the words allowed at /word",
        "{'ints':1}; json-type: expected a list at /ints",
        "{'list':{}}; json-type: expected a list at /list",
        "{'map':[]}; json-type: expected an object at /map",
        "{'list':['dot']}; json-type: expected an object with one key at /list/0",
        "{'list':[{'dot':{},'dot':{}}]}; json-type: expected an object with one key at /list/0/dot",
        "{'list':[{}]}; json-unknown-key: expected the name of a shape at /list/0",
        "{'list':[{'round':{}}]}; json-unknown-key: expected the name of a shape at /list/0/round",
        "{'other':1}; json-unknown-key: the key 'other' is unknown at /other",
        "{'small':1,'small':1}; json-duplicate-key: the key 'small' is repeated at /small",
        "{'map':{'a':{'dot':{}},'a':{'dot':{}}}}; json-duplicate-key: the key 'a' is repeated at /map/a",
        "{'plain':{'small':1}}; json-missing-key: the key 'large' is missing at /plain",
        "{'custom':-5}; json-type: this value is malformed (java.lang.IllegalArgumentException) at /custom"
      })
  void nothingIsConverted(String json, String reason) {
    assertThat(assertThrows(Rejection.class, () -> read(json)).reason())
        .isEqualTo(reason.replace('\'', '"'));
  }

  @Test
  void aCustomReadersOwnFailuresPassThrough() {
    assertThrows(IOException.class, () -> read("{'custom':-1}"));
    assertThatThrownBy(() -> read("{'custom':-2}")).isInstanceOf(OutOfMemoryError.class);
    assertThrows(CancellationException.class, () -> read("{'custom':-3}"));
    assertThat(assertThrows(Rejection.class, () -> read("{'custom':-4}")).rule())
        .isEqualTo("custom");
  }

  @Test
  void anInterruptEndsTheReading() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> read("{}"));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aMapIsSortedOnlyInsideARecord() {
    record Holder(Map<String, Integer> map) {}
    Map<String, Integer> map = new LinkedHashMap<>();
    map.put("b", null);
    map.put("a", 1);
    assertThat(JsonOutput.toLine(map)).isEqualTo("{\"b\":null,\"a\":1}");
    assertThat(JsonOutput.toLine(new Holder(map))).isEqualTo("{\"map\":{\"a\":1,\"b\":null}}");
  }

  @Test
  void sameValuesHaveOneClassAndOneSpelling() {
    record Square(int radius) {}
    assertThat(JsonOutput.same(new int[] {1}, new int[] {1})).isTrue();
    assertThat(JsonOutput.same(new BigCircle(1), new BigCircle(2))).isFalse();
    assertThat(JsonOutput.same(new BigCircle(1), new Square(1))).isFalse();
  }

  @Test
  void aRecordNeedNotBePublic() throws IOException {
    try (JsonParser in = new JsonFactory().createParser("")) {
      assertThat(new ValueReader(in).construct(RecordShape.inspect(Hidden.class), new Object[] {7}))
          .isEqualTo(new Hidden(7));
    }
  }

  @Test
  void aWordNamesItsConstant() {
    assertThat(JsonNames.constant(Word.class, "two-words")).contains(Word.TWO_WORDS);
    assertThat(JsonNames.constant(Word.class, "TWO_WORDS")).isEmpty();
  }

  private static Object read(String json) throws IOException {
    try (JsonParser in = new JsonFactory().createParser(json.replace('\'', '"'))) {
      in.nextToken();
      return new ValueReader(in).read(Any.class);
    }
  }
}
