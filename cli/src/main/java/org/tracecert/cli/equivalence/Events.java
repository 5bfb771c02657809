package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.formats.TraceFile;

/**
 * One side of a problem, for printing.
 *
 * @param lane the event's thread; in a word, its letter
 * @param line the event's line in its file; without the file, its number
 */
record Events(
    int size,
    IntFunction<String> text,
    IntFunction<String> lane,
    IntToLongFunction line,
    IntFunction<String> where) {
  private static Events of(Log log, String side) {
    return new Events(
        log.size(),
        log::text,
        event -> log.names().get(log.thread(event)),
        event -> event + 1L,
        numbered(side));
  }

  private static Events of(List<String> word, String side) {
    return new Events(word.size(), word::get, word::get, event -> event + 1L, numbered(side));
  }

  static Events of(TraceFile file) {
    return new Events(file.size(), file::asWritten, file::lane, file::line, file::where);
  }

  static Events left(EquivalenceProblem problem) {
    return problem instanceof EquivalenceProblem.Logs logs
        ? of(logs.left(), "left")
        : of(((EquivalenceProblem.Words) problem).left(), "left");
  }

  static Events right(EquivalenceProblem problem) {
    return problem instanceof EquivalenceProblem.Logs logs
        ? of(logs.right(), "right")
        : of(((EquivalenceProblem.Words) problem).right(), "right");
  }

  static Events of(NormalFormProblem problem) {
    return problem instanceof NormalFormProblem.Recorded recorded
        ? of(recorded.log(), "input")
        : of(((NormalFormProblem.Word) problem).word(), "input");
  }

  private static IntFunction<String> numbered(String side) {
    return event -> side + " event " + (event + 1);
  }
}
