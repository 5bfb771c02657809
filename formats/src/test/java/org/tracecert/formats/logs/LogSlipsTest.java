package org.tracecert.formats.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.formats.traces.TraceReader;

/** Logs that no run could give, and names that hold more than a name. Lines end at semicolons. */
class LogSlipsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "# nothing~f: warning: this log has no events",
        "thread,op~f: warning: this log has no events",
        "T1|acq(m)|1;T2|acq(m)|2;T1|rel(m)|1;T2|rel(m)|1~f:2:1: warning: the thread 'T2' acquires the lock 'm' while 'T1' holds it",
        "T1|racq(m)|1;T2|acq(m)|2~f:2:1: warning: the thread 'T2' acquires the lock 'm' while another",
        "T1|acq(m)|1;;T2|racq(m)|2~f:3:1: warning: the thread 'T2' acquires",
        "T1|acq(m)|1;T2|rel(m)|1;T3|rel(m)|1;T3|rel(l)|1~f:2:1: warning: the thread 'T2' releases the lock 'm', which it does not hold (and 2 more like it)",
        "T1|acq(m)|1;T1|rrel(m)|1~which it does not hold in shared mode",
        "T1|w(x)|1;T0|fork(T1)|1~f:1:1: warning: the thread 'T1' has an event before its fork at f:2",
        "T1|w(x)|1;T0|join(1)|1;T1|w(x)|1;T1|w(x)|1~f:3:1: warning: the thread 'T1' has an event after its join at f:2",
        "main|fork(12)|1;Thread-12|w(x)|2~f:1:1: warning: the thread 'T12' has no event, so this fork orders nothing; is 'Thread-12' meant?",
        "main|join(worker)|1~the thread 'worker' has no event, so this join",
        "T1|w(x=1)|1;T2|w(x=2)|2~f:1:1: warning: the variable 'x=1' seems to hold a value",
        "T1|w(x, 1)|1~seems to hold a value",
        "T1|w(x,ok)|1~seems to hold a value",
        "INFO: T1|w(x)|1~seems to hold a logger's level",
        "T\033[0m|w(x)|1~has the invisible character U+001B",
        "T1|w(x <- y)|1~seems to hold a value",
        "T1|r(a[3]=true)|1~seems to hold a value",
        "12:00:01.123 T1|w(x)|1~seems to hold a time",
        "2026-01-02T10:00:00Z T1|w(x)|1~seems to hold a time",
        "[0.123s] main|w(x)|1~seems to hold a time",
        "1700000000123 T1|w(x)|1~seems to hold a time",
        "17: T1|w(x)|1~seems to hold a time",
        "T1|w(x)|12:00:01~the location or the value looks like a time",
        "T1|w(x)|1;t1|w(x)|1~f:2:1: warning: 'T1' and 't1' are read as two threads",
        "#1|w(x)|1;1|w(x)|1~'#1' and '1' are read as two threads",
        "#2|w(x)|1;0|w(x)|1;1|w(x)|1~f:1:1: warning: '#2' is read as a thread",
        "thread,op,operand;0,w,x;#2,w,x~f:3:1: warning: '#2' is read as a thread",
        "time,thread,op;1,T1,end;#2,T2,end;#3,T2,end~f:3:1: warning: this row is read as an event",
        "time,thread,op;//2,T2,end~f:2:1: warning: this row is read as an event",
        "thread,op,operand,;T1,w,x,;T1,w,x,1;T1,w,x,2~f:3:8: warning: the column '' is left out",
        "T1|w(x)|1|order #1;T1|w(x)|1|order #2~f:1:17: warning: the rest of the line is read as a comment",
        "T1|w(x)|rule //a:b|1~f:1:14: warning: the rest of the line is read as a comment",
        "T1|w(x)|1|\"a # b\"~f:1:14: warning: the rest of the line is read as a comment",
        "T1|w(x\u200b)|1~has the invisible character U+200B",
        "T1|beginA|1;T1|beginB|1~f:2:4: warning: 'beginA' and 'beginB' are both read as begin",
        "thread,op,operand,valeu;T1,w,x,1~f:1:19: warning: the column 'valeu' is left out",
        "time,thread,op;10,T1,end;9,T2,end;8,T2,end~f:3:1: warning: the time goes back"
      })
  void aSlipGetsOneWarning(String text, String warning) {
    assertThat(warnings(text, LogRelation.MEMORY, Ignored.NOTHING))
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "T1|acq(m)|1;T1|acq(m)|1;T1|rel(m)|1;T1|rel(m)|1;T2|req(m)|1;T2|acq(m)|1",
        "T1|racq(m)|1;T2|racq(m)|1;T1|rrel(m)|1;T2|acq(m)|1",
        "T1|acq(m)|1;T1|racq(m)|1;T1|rel(m)|1;T2|racq(m)|1",
        "1|begin|0;0|fork(1)|1;1|w(a[0,1])|1;0|join(1)|1;2|join(1)|1;1|end|0",
        "Signal Dispatcher|w(p->next)|A.java:12:30;pool-1-thread-2|w(map[k=1].f)|1;worker 3|r(Bank.main:12#1.x)|1",
        "140234567890123|w(null.shop/Till.cash_I)|1;T[1,main]|acq(@02)|1;1.2.1|r(größe)|1"
      })
  void aPossibleRunGetsNone(String text) {
    assertThat(warnings(text, LogRelation.MEMORY, Ignored.NOTHING)).isEmpty();
  }

  @Test
  void whatIsIgnoredIsNotMissed() {
    String text = "T0|fork(T1)|1;T1|w(x)|1;T0|acq(m)|1;T0|rel(m)|1;T2|acq(m)|1";
    Ignored ignored = new Ignored(false, List.of(Op.REL), null, List.of("x"), null);
    assertThat(warnings(text, LogRelation.MEMORY, ignored)).isEmpty();
    assertThat(warnings("T1|w(x)|1", LogRelation.MEMORY, ignored))
        .containsExactly("f: warning: every event of this log is ignored");
  }

  @Test
  void underTsoALogNeedsCommits() {
    assertThat(warnings("T1|r(x)|1;T1|vw(x)|1", LogRelation.TSO, Ignored.NOTHING))
        .singleElement()
        .asString()
        .startsWith("f:2:1: warning: no write of this log is committed");
  }

  @Test
  void underTsoAnAtomicStepNeedsItsCommitAtOnce() {
    String late = "A|w(x)|1;B|rmw(x)|2;A|commit(x)|1;B|commit(x)|2";
    assertThat(warnings(late, LogRelation.TSO, Ignored.NOTHING))
        .singleElement()
        .asString()
        .startsWith("f:2:1: warning: the commit of this rmw does not come right after it");
    String prompt = "B|w(y)|1;B|rmw(x)|2;B|commit(y)|1;B|commit(x)|2";
    assertThat(warnings(prompt, LogRelation.TSO, Ignored.NOTHING)).isEmpty();
  }

  @Test
  void aCountInPlaceOfTheThreadIsNoticed() {
    String text =
        IntStream.range(0, 30).mapToObj(n -> n + "|w(x)|1").collect(Collectors.joining(";"));
    assertThat(warnings(text, LogRelation.MEMORY, Ignored.NOTHING))
        .singleElement()
        .asString()
        .contains("each of the 30 events has a thread of its own");
  }

  @Test
  void aPatternHasToMatchInOneOfTheLogs() {
    Input left = Input.ofText("left", "T1|w(x)|1");
    Ignored ignored = new Ignored(false, List.of(), null, List.of("h*", ".*s"), null);
    new TraceReader.Logs(LogRelation.MEMORY, ignored)
        .equivalence(left, Input.ofText("right", "T1|w(x)|1\nT1|w(hits)|1"));
    assertThat(left.warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .startsWith("--ignore-variables: warning: no variable matches '.*s'");
  }

  /** The lock warnings against a plain list of holds. */
  @Test
  void lockWarningsComeExactlyWhereAHoldIsWrong() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      List<String> events = new ArrayList<>();
      List<String> holds = new ArrayList<>();
      boolean wrong = false;
      while (events.size() < 6 && !wrong) {
        String thread = "T" + random.nextInt(2);
        String mode = random.nextBoolean() ? "r" : "";
        boolean acquires = random.nextInt(3) > 0;
        events.add(thread + "|" + mode + (acquires ? "acq" : "rel") + "(m)|1");
        wrong =
            acquires
                ? holds.stream()
                    .anyMatch(
                        hold -> !hold.startsWith(thread) && (mode.isEmpty() || !hold.endsWith("r")))
                : !holds.remove(thread + mode);
        if (acquires) {
          holds.add(thread + mode);
        }
      }
      assertThat(warnings(String.join(";", events), LogRelation.MEMORY, Ignored.NOTHING))
          .as("%s", events)
          .hasSize(wrong ? 1 : 0);
    }
  }

  private static List<String> warnings(String text, LogRelation relation, Ignored ignored) {
    Input input = Input.ofText("f", text.replace(';', '\n'));
    LogFile.read(input, relation, ignored);
    return input.warnings().stream().map(Warning::text).toList();
  }
}
