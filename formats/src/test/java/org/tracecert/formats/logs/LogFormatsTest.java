package org.tracecert.formats.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** One log as STD with comments and quotes, as CSV, and as JSON. */
class LogFormatsTest {
  private static final List<String> EVENTS =
      List.of("main|fork(T1)|7", "T1|vw(a \"b\")|A#f:1|-5", "T1|racq(l)|0", "T1|null|0");

  static List<String> spellings() {
    return List.of(
        "# note\nmain|fork(T1)|7 # a|b|c\n#T2|w(x)|2\n  // x\nT1|vw(a \"b\")|A#f:1|-5\t// five\nT1|racq(l)|0|\nT1|null()|0",
        "\"main|fork(T1)|7\"\r\n\"T1|vw(a \"\"b\"\")|A#f:1|-5\",,\r\n\"# gone\"\n\"\"\nT1|racq(l)|0\n\"T1\"|\"null\"|0",
        "thread,op,operand,location,value\nmain,fork,T1,7,\nT1,vw,\"a \"\"b\"\"\",A#f:1,-5\n#T2,w,x\n,,,\nT1,racq,l\nT1,null",
        "\uFEFF# note\r\n;\"Time\";Value;Thread_ID;Action;Line\r\n0;9;;main;START(T1);7\r\n1;10.5;-5;T1; vw(a \"b\");A#f:1\r\n2;11;;T1;racq(l);\r\n3;11;;T1;null;\r\n",
        "sep=\t\nop\tthread\ttarget\tloc\tval\nfork\tmain\tT1\t7\t\nvw\tT1\ta \"b\"\tA#f:1\t-5\nracq\tT1\tl\t\t\nnull\tT1\t\t\t",
        "thread|op|location|value\n" + String.join("\n", EVENTS),
        """
        {"thread": "main", "op": "fork", "operand": "T1", "location": 7, "value": null}
        {"value": -5, "op": "vw", "thread": "T1", "variable": "a \\"b\\"", "location": "A#f:1"}

        {"thread": "T1", "op": "racq", "lock": "l"}
        {"thread": "T1", "op": "null"}""",
        """
        // note
        [ {"thread": "main", "ts": NaN, "op": "fork(T1)", "line": 7},
          {"thread": "T1", "op": "vw", "operand": "a \\"b\\"", "loc": "A#f:1", "value": "-5"},
          {"thread": "T1", "op": "racq(l)"}, {"thread": "T1", "op": "null"} ]""");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void eachSpellingGivesTheSameLogWithoutAWarning(String text) {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Input input = Input.ofBytes("f", text.getBytes(charset));
      assertThat(events(input, Ignored.NOTHING)).isEqualTo(EVENTS);
      assertThat(input.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void whatIsIgnoredIsLeftOutOfEach(String text) {
    Ignored ignored = new Ignored(true, List.of(Op.NULL), true, List.of("l"), List.of("*l"));
    assertThat(events(Input.ofText("f", text), ignored))
        .containsExactly("main|fork(T1)|0", "T1|vw(a \"b\")|0");
  }

  /** Whatever is read from a damaged file is a log that a certificate can state. */
  @ParameterizedTest
  @MethodSource("spellings")
  void aDamagedFileIsReadOrRefusedWithItsPlace(String text) {
    Random random = new Random(text.length());
    byte[] marks = "\"|#/,;\t\n\r (){}[]:\\\0é".getBytes(StandardCharsets.UTF_8);
    for (int round = 0; round < 400; round++) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      for (int damage = random.nextInt(3); damage >= 0; damage--) {
        bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
      }
      int length = random.nextInt(4) == 0 ? random.nextInt(bytes.length) : bytes.length;
      try {
        List<String> events =
            events(Input.ofBytes("f", Arrays.copyOf(bytes, length)), Ignored.NOTHING);
        assertThat(TraceSamples.events(TraceSamples.log(events))).isEqualTo(events);
      } catch (InputException e) {
        assertThat(e.getMessage()).containsPattern("^f(:[1-9]\\d*:[1-9]\\d*|: byte \\d+): ");
      }
    }
  }

  @Test
  void aHashOrAQuoteMayStillBePartOfAName() {
    List<String> events = List.of("#1|w(a #b)|#3", "\"main\"|w(x)|http://a", "#2|w(x)|f#1");
    assertThat(events(Input.ofText("f", String.join("\n", events)), Ignored.NOTHING))
        .isEqualTo(events);
    assertThat(events(Input.ofText("f", "0|w(x)|1\n#1|w(x)|2"), Ignored.NOTHING))
        .containsExactly("0|w(x)|1");
    assertThat(events(Input.ofText("f", "variable,thread,op\n#count,T1,r"), Ignored.NOTHING))
        .containsExactly("T1|r(#count)|0");
  }

  @Test
  void aTableHasTheCommentsOfStd() {
    String table = "// a\n # b\nthread,op,operand\n//T2,w,x\n// T2,w,x\n  #T2,w,x\nT1,r,x";
    assertThat(events(Input.ofText("f", table), Ignored.NOTHING)).containsExactly("T1|r(x)|0");
    String timed = "time,thread,op,operand\n// 1,T2,w,x\n # 2,T2,w,x\n3,T1,r,x";
    assertThat(events(Input.ofText("f", timed), Ignored.NOTHING)).containsExactly("T1|r(x)|0");
  }

  @Test
  void whatIsIgnoredDoesNotTurnACommentIntoAnEvent() {
    Input input = Input.ofText("f", "0|req(l)|1\n#1|w(x)|2\n0|r(x)|3");
    assertThat(events(input, new Ignored(false, List.of(Op.REQ)))).containsExactly("0|r(x)|3");
  }

  @Test
  void beginAndEndMayGoOnAsInRapid() {
    assertThat(events(Input.ofText("f", "T1|beginTx|1\nT1|end_tx(a)|2"), Ignored.NOTHING))
        .containsExactly("T1|begin|1", "T1|end(a)|2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "\"T1|w(x)|1~1:1: the quote is not closed",
        "T1|Write(x)|1~1:4: unknown op 'Write'; write w",
        "T1,w,x,1~1:9: expected '|'; a line is thread|op(operand)|location, and a table needs",
        "thread,op,operand/T1,w,x/T1,store,x~3:4: unknown op 'store'",
        "thread,op,operand/T1,w~2:1: this event has no operand",
        "thread,op,operand/T1,w,a[1,2]~2:10: the first row names only 3 columns",
        "thread,op,operand/T1,w,\"x/T1,w,y~2:6: this quote is not closed",
        "thread,op,operand/T1,w,\"x\"y~2:9: a cell goes on after its closing quote",
        "thread,op,operand/T1,w,a|b~2:6: the operand has a |",
        "thread,op,operand,lock/T1,w,x,l~2:8: this event has its operand in two columns",
        "thread,op,operand/T1,commit,x~2:4: commit is an op of --relation tso",
        "{\"op\":\"end\"}~1:1: this event has no thread",
        "{\"thread\":[1],\"op\":\"end\"}~1:11: expected a string or a number",
        "{\"thread\":1,\"op\":\"end\"}/7~2:1: an event is an object",
        "{\"thread\":1,\"op\":\"end\"}/{\"thread\":1,~2:13: not JSON",
        "{'thread':1}~1:2: not JSON"
      })
  void aBadFileGivesItsPlace(String text, String message) {
    assertThatThrownBy(() -> events(Input.ofText("f", text.replace('/', '\n')), Ignored.NOTHING))
        .hasMessageStartingWith("f:" + message);
  }

  private static List<String> events(Input input, Ignored ignored) {
    return TraceSamples.events(LogFile.read(input, LogRelation.MEMORY, ignored).log());
  }
}
