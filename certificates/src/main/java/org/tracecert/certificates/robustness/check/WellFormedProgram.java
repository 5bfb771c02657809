package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Location;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation;

/** A program's names are distinct, and its indices are in range. */
final class WellFormedProgram {
  private WellFormedProgram() {}

  static void check(TransitionProgram program) {
    require(!program.threads().isEmpty(), "threads", "the program has no thread");
    distinct(program.threads().stream().map(Code::name), "threads have the same name");
    distinct(program.locations().stream().map(Location::name), "locations have the same name");
    distinct(
        program.locations().stream().map(Location::address), "locations have the same address");
    if (program.source() != null) {
      checkSource(program.threads(), program.source());
    }
    for (Code code : program.threads()) {
      distinct(code.states().stream(), "states of a thread have the same name");
      distinct(code.registers().stream(), "registers of a thread have the same name");
      inRange(code.initial(), code.states().size(), "state");
      for (Transition transition : code.transitions()) {
        inRange(transition.from(), code.states().size(), "state");
        inRange(transition.to(), code.states().size(), "state");
        Instructions.read(transition.instruction())
            .forEach(r -> inRange(r, code.registers().size(), "register"));
        Instructions.written(transition.instruction())
            .forEach(r -> inRange(r, code.registers().size(), "register"));
      }
    }
  }

  private static void checkSource(List<Code> threads, List<List<Origin>> source) {
    require(
        source.stream()
            .map(List::size)
            .toList()
            .equals(threads.stream().map(code -> code.states().size()).toList()),
        "source",
        "each state of each thread needs one statement of the source");
  }

  static void check(TransitionProgram program, Violation.Step step) {
    inRange(step.thread(), program.threads().size(), "thread");
    if (step instanceof Violation.Execute execute) {
      Code code = program.threads().get(step.thread());
      inRange(execute.transition(), code.transitions().size(), "transition");
    }
  }

  static void inRange(int index, int size, String what) {
    if (index < 0 || index >= size) {
      throw reject("range", "there is no %s %s", what, index);
    }
  }

  /** The index of each of the values, no two of which may be equal. */
  static <T> Map<T, Integer> distinct(Stream<T> values, String clash) {
    Map<T, Integer> indices = new HashMap<>();
    values.forEach(
        value -> require(indices.put(value, indices.size()) == null, "distinct", "two %s", clash));
    return indices;
  }
}
