package org.tracecert.agda.robustness;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Location;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;

/** A program as Agda values, in which states, registers and locations have the user's names. */
final class NamedProgram {
  private final RobustnessProblem problem;
  private final List<Code> threads;
  private final Map<Integer, String> locations = new HashMap<>();

  NamedProgram(RobustnessProblem problem) {
    this.problem = problem;
    threads = problem.program().threads();
    for (Code code : threads) {
      for (List<String> names : List.of(code.states(), code.registers())) {
        Unstatable.unless(Set.copyOf(names).size() == names.size(), "a thread uses one name twice");
      }
    }
    for (Location location : problem.program().locations()) {
      Unstatable.unless(
          locations.put(location.address(), location.name()) == null,
          "two locations have the same address");
    }
  }

  Datum program() {
    List<Integer> indices = IntStream.range(0, threads.size()).boxed().toList();
    return Datum.of(
        "program",
        spelled(problem.model()),
        Datum.list(indices, this::code).named("codes", "Code"),
        Datum.list(problem.program().locations(), NamedProgram::initialValue)
            .named("values", "Word × Word"));
  }

  Datum places(List<Place> places) {
    return Datum.list(places, this::place).named("fences", "Place");
  }

  static Datum state(Code code, int index) {
    return name(code.states(), index);
  }

  static Datum register(Code code, int index) {
    return name(code.registers(), index);
  }

  static Datum word(int value) {
    return Datum.nat(Integer.toUnsignedLong(value));
  }

  /** The constructor that spells {@code AT_MOST} as {@code at-most}. */
  static Datum spelled(Enum<?> constant) {
    return Datum.of(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  private static Datum name(List<String> names, int index) {
    return Datum.of("name", Datum.text(element(names, index)));
  }

  private static <T> T element(List<T> list, int index) {
    Unstatable.unless(0 <= index && index < list.size(), "an index is out of range");
    return list.get(index);
  }

  private static Datum initialValue(Location location) {
    return new Datum.Remarked(
        "location " + location.name(),
        Datum.tuple(word(location.address()), word(location.initial())));
  }

  private Datum place(Place place) {
    Code code = element(threads, place.thread());
    return new Datum.Remarked(
        "in " + code.name(), Datum.tuple(Datum.nat(place.thread()), state(code, place.state())));
  }

  private Datum code(int thread) {
    Code code = threads.get(thread);
    return Datum.of(
        "code",
        Datum.text(code.name()),
        state(code, code.initial()),
        Datum.list(code.transitions(), transition -> transition(code, transition))
            .named("transitions" + thread, "Transition"));
  }

  private Datum transition(Code code, Transition transition) {
    return Datum.of(
        "transition",
        state(code, transition.from()),
        state(code, transition.to()),
        instruction(code, transition.instruction()));
  }

  private Datum instruction(Code code, TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Read read) {
      return Datum.of("read", register(code, read.register()), address(code, read.address()));
    } else if (instruction instanceof TransitionInstruction.Write write) {
      return Datum.of("write", expression(code, write.value()), address(code, write.address()));
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return Datum.of("local", register(code, local.register()), expression(code, local.value()));
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return Datum.of("check", expression(code, check.condition()));
    }
    return Datum.of(instruction.getClass().getSimpleName().toLowerCase(Locale.ROOT));
  }

  /** An address shows the name of its location, also as the base to which an index is added. */
  private Datum address(Code code, IntExpression address) {
    if (address instanceof IntExpression.Binary sum
        && sum.operator() == IntExpression.Operator.PLUS) {
      return Datum.of(
          "binary",
          spelled(sum.operator()),
          address(code, sum.left()),
          expression(code, sum.right()));
    }
    if (address instanceof IntExpression.Constant constant) {
      String name = locations.get(constant.value());
      if (name != null) {
        return Datum.of("location", Datum.text(name), word(constant.value()));
      }
    }
    return expression(code, address);
  }

  private static Datum expression(Code code, IntExpression expression) {
    if (expression instanceof IntExpression.Binary binary) {
      return Datum.of(
          "binary",
          spelled(binary.operator()),
          expression(code, binary.left()),
          expression(code, binary.right()));
    } else if (expression instanceof IntExpression.Not not) {
      return Datum.of("negation", expression(code, not.operand()));
    } else if (expression instanceof IntExpression.Register register) {
      return Datum.of("register", register(code, register.index()));
    }
    return Datum.of("constant", word(((IntExpression.Constant) expression).value()));
  }
}
