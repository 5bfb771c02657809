package org.tracecert.questions.equivalence;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.ClassesProblem;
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
public record EventListing(
    int size,
    IntFunction<String> text,
    IntFunction<String> lane,
    IntToLongFunction line,
    IntFunction<String> where) {
  private static EventListing of(Log log, String side) {
    return new EventListing(
        log.size(),
        log::text,
        event -> log.names().get(log.thread(event)),
        event -> event + 1L,
        numbered(side));
  }

  private static EventListing of(List<String> word, String side) {
    return new EventListing(word.size(), word::get, word::get, event -> event + 1L, numbered(side));
  }

  public static EventListing of(TraceFile file) {
    return new EventListing(file.size(), file::asWritten, file::lane, file::line, file::where);
  }

  public static EventListing left(EquivalenceProblem problem) {
    return problem instanceof EquivalenceProblem.Logs logs
        ? of(logs.left(), "left")
        : of(((EquivalenceProblem.Words) problem).left(), "left");
  }

  public static EventListing right(EquivalenceProblem problem) {
    return problem instanceof EquivalenceProblem.Logs logs
        ? of(logs.right(), "right")
        : of(((EquivalenceProblem.Words) problem).right(), "right");
  }

  public static EventListing of(NormalFormProblem problem) {
    return problem instanceof NormalFormProblem.Recorded recorded
        ? of(recorded.log(), "input")
        : of(((NormalFormProblem.Word) problem).word(), "input");
  }

  static List<EventListing> of(ClassesProblem problem) {
    if (problem instanceof ClassesProblem.Logs logs) {
      return IntStream.range(0, logs.runs().size())
          .mapToObj(run -> of(logs.runs().get(run), "run " + (run + 1)))
          .toList();
    }
    List<List<String>> words = ((ClassesProblem.Words) problem).runs();
    return IntStream.range(0, words.size())
        .mapToObj(run -> of(words.get(run), "run " + (run + 1)))
        .toList();
  }

  private static IntFunction<String> numbered(String side) {
    return event -> side + " event " + (event + 1);
  }
}
