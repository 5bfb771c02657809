package org.tracecert.formats.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.certificates.locks.check.LockProgramRules;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.tests.support.Mutants;

class LocksReaderTest {
  private static final String COMPACT =
      """
      lock a, b
      proc work(l) { acq l; inside: rel l }
      process child(l, r) { forever { acq l; rel l } }
      thread T { loop { call work(a) }; either { spawn child(new, b) } or { skip }; end: skip }
      """;

  private static LockProgram read(String text) {
    return LocksReader.read(Input.ofText("p.locks", text)).program();
  }

  @Test
  void readsEveryStatement() {
    LockStatement spawn = new LockStatement.Spawn("child", List.of("new", "b"));
    List<LockStatement> body =
        List.of(
            new LockStatement.Loop(List.of(new LockStatement.Call("work", List.of("a")))),
            new LockStatement.Either(List.of(List.of(spawn), List.of(new LockStatement.Skip()))),
            new LockStatement.Labelled("end", new LockStatement.Skip()));
    LockProgram program = read(COMPACT);
    assertThat(program.locks()).containsExactly("a", "b");
    assertThat(program.threads()).containsExactly(new Definition("T", List.of(), body));
    assertThat(program.processes().get(0).body())
        .containsExactly(
            new LockStatement.Forever(
                List.of(new LockStatement.Acq("l"), new LockStatement.Rel("l"))));
  }

  @Test
  void layoutAndOrderOfDeclarationsDoNotMatter() {
    String loose =
        """
        thread T()   # used before it is declared: { work
        {
        \tloop
          { call work( a ); ; }
          either { spawn child(new,
                               b) }

          or { }
          end:
        };
        lock a; lock b
        process child(l, r) { forever { acq l
          rel l } }
        proc work(l) { acq l; inside:
          rel l }""";
    assertThat(read(loose)).isEqualTo(read(COMPACT));
    byte[] saved = loose.replace("\n", " \r\n").getBytes(StandardCharsets.UTF_16);
    assertThat(LocksReader.read(Input.ofBytes("p.locks", saved)).program())
        .isEqualTo(read(COMPACT));
  }

  @Test
  void keywordsCanBeLabels() {
    assertThat(
            new DefinitionFlow(
                    read("thread T { either { skip }\n or: loop: skip }").threads().get(0))
                .labels(2))
        .containsExactly("or", "loop");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "# nothing                           | 1:1: nothing starts",
        "process main(l) { }                 | 1:9: main starts the program",
        "thread T { acq a }                  | 1:16: the lock 'a' is not declared",
        "proc p(l) { }~thread T { rel l }    | 2:16: the lock 'l' is not declared",
        "lock a, a                           | 1:9: the lock 'a' is already on line 1",
        "lock a b                            | 1:8: expected ',', ';' or the end of the line",
        "lock new                            | 1:6: a lock cannot be called new",
        "proc p(l, l) { }                    | 1:11: the parameter 'l' is already",
        "thread T { }~process T { }          | 2:9: the thread 'T' is already on line 1",
        "thread T { x: skip; x: skip }       | 1:21: the label 'x' is already",
        "thread T(l) { }                     | 1:10: a thread takes no parameters",
        "thread T { call p }                 | 1:17: there is no proc 'p'",
        "proc p { }~thread T { spawn p }     | 2:18: there is no process 'p'; that is a proc",
        "proc p(l) { }~thread T { call p }   | 2:17: 'p' takes 1 lock, not 0",
        "proc p(l) { }~thread T { call p(new) } | 2:19: new creates a lock only as an argument",
        "thread T { skip skip }              | 1:17: expected ';', '}' or the end of the line",
        "thread T { acq~a }                  | 1:15: expected a lock, found the end of the line",
        "thread T { lock a }                 | 1:12: expected skip, acq",
        "thread T { loop { skip }            | 1:10: this '{' is never closed",
        "thread T { } }                      | 1:14: expected lock, proc, thread or process",
        "thread T { } // no                  | 1:14: unexpected character '/'; a comment starts"
      })
  void namesThePlaceAndCauseOfAFault(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("p.locks:" + message);
  }

  @Test
  void takesNestingUpToTheLimitAndRefusesMore() {
    int limit = LockProgram.MAX_NESTING;
    LockProgram deep =
        read(
            "thread U { y: skip }\nthread T { "
                + "either { ".repeat(limit - 1)
                + "x: skip"
                + " }".repeat(limit));
    LockProgramRules.check(deep);
    assertThatThrownBy(() -> read("thread T { " + "loop { ".repeat(100_000)))
        .hasMessageContaining("nest deeper than the limit");
    assertThatThrownBy(() -> read("thread T { " + "skip;".repeat(LocksReader.MAX_ITEMS + 1)))
        .hasMessageContaining("more than the limit");
  }

  @Test
  void takesNamesUpToTheLimitAndRefusesLongerOnes() {
    String name = "n".repeat(LockProgram.MAX_NAME);
    LockProgramRules.check(read("thread " + name + " { }"));
    assertThatThrownBy(() -> read("thread " + name + "n { }"))
        .hasMessage("p.locks:1:8: a name is longer than the limit of 1000 characters");
  }

  @Test
  void damagedFilesGiveAProgramOrAMessage() {
    Random random = new Random(1);
    int programs = 0;
    for (int round = 0; round < Mutants.rounds(5000); round++) {
      LockProgram program;
      try {
        program = read(Mutants.text(COMPACT, random));
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("p\\.locks:\\d+:\\d+: .+");
        continue;
      }
      LockProgramRules.check(program);
      programs++;
    }
    assertThat(programs).isGreaterThan(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          lock a, b; thread T { acq a }                   | 1:9: warning: nothing uses the lock 'b'
          lock a; proc p(a) { acq a }; thread T { call p(a) }; proc q { call q } | 1:59: warning: no run calls the proc 'q'
          thread T { skip }; process main { skip }        | 1:28: warning: no run spawns the process 'main'; main starts only where there is no thread
          process main { spawn q(new) }; process q(l) { } | 1:42: warning: nothing uses the parameter 'l'
          thread T { forever { skip }; done: skip }       | 1:30: warning: no run gets here, since a forever before it never ends
          thread T { forever: skip }                      | 1:12: warning: 'forever:' is only a label; the statement is written forever { … }
          """)
  void aSlipGetsOneWarning(String text, String message) {
    Input input = Input.ofText("p", text);
    LocksReader.read(input);
    assertThat(input.warnings()).map(Warning::text).containsExactly("p:" + message);
  }
}
