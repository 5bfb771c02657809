package org.tracecert.cli.programs;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.cli.Plural;
import org.tracecert.formats.programs.ProgramText;
import org.tracecert.questions.programs.FinalStateRun;
import org.tracecert.questions.programs.FinalStateRun.Event;

/** Prints final states with their runs. Unless {@code whole}, a very long listing is cut. */
record FinalStatesText(ProgramCertificate certificate, boolean whole) {

  private static final int MOST_RUNS = 200;
  private static final int MOST_STEPS = 100;
  private static final int MOST_OVERTAKEN = 8;
  private static final int WIDTH = 200;
  private static final int WHOLE_WIDTH = 10_000_000;

  void print(PrintWriter out) {
    print(IntStream.range(0, certificate.verdict().states().size()).boxed().toList(), out);
  }

  void print(List<Integer> states, PrintWriter out) {
    boolean open = certificate.verdict().outcome() == ProgramVerdict.Outcome.UNKNOWN;
    int shown = whole ? states.size() : Math.min(states.size(), MOST_RUNS);
    for (int state : states.subList(0, shown)) {
      out.println(state(state));
      printRun(FinalStateRun.events(certificate, state), false, out);
    }
    int rest = states.size() - shown;
    if (rest > 0 && open) {
      out.println("... and " + rest + " more states; --json lists them, and show --all their runs");
    } else if (rest > 0) {
      out.println("The other " + rest + " states, whose runs show --all prints:");
      states.subList(shown, states.size()).forEach(state -> out.println(state(state)));
    }
  }

  /** The run that fails. If it is cut, its end is kept. */
  void printFailure(PrintWriter out) {
    printRun(FinalStateRun.failure(certificate), true, out);
  }

  /** What a user's relation lets overtake, in the words of the program. */
  void printRelation(List<InstructionPair> pairs, PrintWriter out) {
    out.println("The relation has " + Plural.of(pairs.size(), "pair") + " of instructions:");
    int shown = whole ? pairs.size() : Math.min(pairs.size(), MOST_STEPS);
    for (InstructionPair pair : pairs.subList(0, shown)) {
      out.printf(
          Locale.ROOT,
          "  %d (%s) may overtake %d (%s)%n",
          pair.later(),
          instruction(pair.later()),
          pair.earlier(),
          instruction(pair.earlier()));
    }
    if (shown < pairs.size()) {
      out.println("  ... and " + (pairs.size() - shown) + " more, which show --all prints");
    }
  }

  private String instruction(int index) {
    return ProgramText.instruction(certificate.problem(), index, WIDTH);
  }

  /** The state with this index, as {@code x=1 y=2}. */
  String state(int index) {
    Map<String, BigInteger> state = certificate.verdict().states().get(index);
    return state.isEmpty()
        ? "(no variables)"
        : certificate.problem().variables().stream()
            .map(variable -> Printable.line(variable.name()) + "=" + state.get(variable.name()))
            .collect(Collectors.joining(" "));
  }

  private void printRun(List<Event> events, boolean fails, PrintWriter out) {
    int hidden = whole ? 0 : Math.max(0, events.size() - MOST_STEPS);
    int from = fails ? hidden : 0;
    if (from > 0) {
      out.println("       ... after " + hidden + " steps, which show --all prints");
    }
    for (int i = from; i < from + events.size() - hidden; i++) {
      OptionalInt line = events.get(i).line();
      out.printf(
          Locale.ROOT,
          "%5d. %s%s%s%n",
          i + 1,
          line.isPresent() ? "line " + line.getAsInt() + ": " : "",
          events.get(i).text(whole ? WHOLE_WIDTH : WIDTH),
          overtakes(events, i, fails));
    }
    if (hidden > from) {
      out.println("       ... and " + hidden + " more steps, which show --all prints");
    }
  }

  /** A run that fails may stop before what was overtaken has run. That has no number. */
  private String overtakes(List<Event> events, int index, boolean fails) {
    List<Integer> overtaken = events.get(index).overtaken();
    List<Integer> waiting = fails ? FinalStateRun.stillWaiting(events, index) : List.of();
    int count = overtaken.size() + waiting.size();
    int shown = whole ? count : Math.min(count, MOST_OVERTAKEN);
    String end = shown < count ? ", and " + (count - shown) + " more" : "";
    return count == 0
        ? ""
        : Stream.concat(
                overtaken.stream().map(other -> (other + 1) + ". " + events.get(other).name(WIDTH)),
                waiting.stream().map(this::instruction))
            .limit(shown)
            .collect(Collectors.joining(", ", "    overtakes ", end));
  }
}
