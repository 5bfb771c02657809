package org.tracecert.cli.programs;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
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
      printRun(FinalStateRun.events(certificate, state), out);
    }
    int rest = states.size() - shown;
    if (rest > 0 && open) {
      out.println("... and " + rest + " more states; --json lists them, and show --all their runs");
    } else if (rest > 0) {
      out.println("The other " + rest + " states, whose runs show --all prints:");
      states.subList(shown, states.size()).forEach(state -> out.println(state(state)));
    }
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

  private void printRun(List<Event> events, PrintWriter out) {
    int shown = whole ? events.size() : Math.min(events.size(), MOST_STEPS);
    for (int i = 0; i < shown; i++) {
      out.printf(
          Locale.ROOT,
          "%5d. %s%s%n",
          i + 1,
          events.get(i).text(whole ? WHOLE_WIDTH : WIDTH),
          overtakes(events, i));
    }
    if (shown < events.size()) {
      out.println(
          "       ... and " + (events.size() - shown) + " more steps, which show --all prints");
    }
  }

  private String overtakes(List<Event> events, int index) {
    List<Integer> overtaken = events.get(index).overtaken();
    int shown = whole ? overtaken.size() : Math.min(overtaken.size(), MOST_OVERTAKEN);
    String end = shown < overtaken.size() ? ", and " + (overtaken.size() - shown) + " more" : "";
    return overtaken.isEmpty()
        ? ""
        : overtaken.subList(0, shown).stream()
            .map(other -> (other + 1) + ". " + events.get(other).name(WIDTH))
            .collect(Collectors.joining(", ", "    overtakes ", end));
  }
}
