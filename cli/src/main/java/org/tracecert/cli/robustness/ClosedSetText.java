package org.tracecert.cli.robustness;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.questions.robustness.NamedPlace;
import org.tracecert.questions.robustness.RobustAnswer;

/** A closed set in words. */
final class ClosedSetText {
  private ClosedSetText() {}

  static void describe(TransitionProgram program, Evidence evidence, PrintWriter out) {
    if (evidence instanceof MachineStates set) {
      out.printf(
          "closed set: %s states of the store-buffer machine; most stores buffered at once: %s%n",
          set.states().size(),
          set.states().stream().mapToInt(state -> state.buffered().size()).max().orElse(0));
    } else {
      describeTables(program, (ClosedSet) evidence, out);
    }
    RobustAnswer.noteOn(evidence).ifPresent(note -> out.println("note: " + note));
  }

  private static String name(NamedPlace place) {
    return place.origin() == null ? place.state() : "line " + place.origin().line();
  }

  private static void describeTables(TransitionProgram program, ClosedSet set, PrintWriter out) {
    out.printf(
        "closed set: %s states, over %s addresses and %s shared states%n",
        set.rows().length, set.addresses().length, set.shared().size());
    for (int t = 0; t < set.threads().size(); t++) {
      int thread = t;
      TransitionProgram.Code code = program.threads().get(t);
      ClosedSet.Table table = set.threads().get(t);
      String waiting =
          table.locals().stream()
              .filter(local -> local.buffer().length > 0)
              .map(ClosedSet.Local::state)
              .sorted()
              .map(state -> name(NamedPlace.of(program, new Place(thread, state))))
              .distinct()
              .collect(Collectors.joining(", "));
      out.println(
          Printable.line(
              "  %s: %s local states; %s"
                  .formatted(
                      code.name(),
                      table.locals().size(),
                      waiting.isEmpty()
                          ? "no store needs to be delayed"
                          : "stores are delayed at " + waiting)));
    }
  }
}
