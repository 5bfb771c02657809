package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.HashSet;
import java.util.List;
import org.tracecert.certificates.robustness.Program;
import org.tracecert.certificates.robustness.Program.Code;
import org.tracecert.certificates.robustness.Program.Location;
import org.tracecert.certificates.robustness.Program.Transition;

/** A program's names are distinct, and its indices are in range. */
final class WellFormed {
  private WellFormed() {}

  static void check(Program program) {
    distinct(program.threads().stream().map(Code::name).toList(), "threads have the same name");
    distinct(
        program.locations().stream().map(Location::name).toList(), "locations have the same name");
    distinct(
        program.locations().stream().map(Location::address).toList(),
        "locations have the same address");
    for (Code code : program.threads()) {
      distinct(code.states(), "states of a thread have the same name");
      distinct(code.registers(), "registers of a thread have the same name");
      index(code.initial(), code.states().size(), "state");
      for (Transition transition : code.transitions()) {
        index(transition.from(), code.states().size(), "state");
        index(transition.to(), code.states().size(), "state");
        Operands.read(transition.instruction())
            .forEach(r -> index(r, code.registers().size(), "register"));
        Operands.written(transition.instruction())
            .forEach(r -> index(r, code.registers().size(), "register"));
      }
    }
  }

  static void index(int index, int size, String what) {
    if (index < 0 || index >= size) {
      throw reject("range", "there is no %s %s", what, index);
    }
  }

  static void distinct(List<?> values, String clash) {
    require(new HashSet<>(values).size() == values.size(), "distinct", "two %s", clash);
  }
}
