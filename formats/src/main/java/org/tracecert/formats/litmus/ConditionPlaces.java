package org.tracecert.formats.litmus;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.formats.Input;
import org.tracecert.formats.lowering.SourceProgram.Variable;
import org.tracecert.formats.text.TextScanner;

/** Reads the places and values that a condition names, and warns of those that are likely slips. */
final class ConditionPlaces {

  private final Input input;
  private final TextScanner in;
  private final Dialect dialect;
  private final Memory memory;
  private final InitialState initial;
  private final TestCode code;

  /** The places that have been named before, and need no second warning. */
  private final Set<String> seen = new HashSet<>();

  ConditionPlaces(
      Input input,
      TextScanner in,
      Dialect dialect,
      Memory memory,
      InitialState initial,
      TestCode code) {
    this.input = input;
    this.in = in;
    this.dialect = dialect;
    this.memory = memory;
    this.initial = initial;
    this.code = code;
  }

  /** Reads {@code 0:X1}, {@code x}, {@code [x]} or {@code t[1]}, and tells how it was spelled. */
  Place place(Consumer<TestHash.Name> spelled) {
    if (LitmusSyntax.seesPrefix(in)) {
      return register(spelled);
    }
    boolean bracketed = in.accept('[');
    Place place = location(spelled);
    if (bracketed) {
      in.expect(']');
    }
    return place;
  }

  private Place register(Consumer<TestHash.Name> spelled) {
    int start = in.offset();
    int thread = InitialState.thread(in);
    if (thread >= code.threads()) {
      throw in.error(start, "there is no thread " + thread);
    } else if (dialect == Dialect.X86_64) {
      in.accept('%');
    }
    int nameStart = in.offset();
    MachineRegister register = dialect.register(in);
    String spelling = input.text().substring(nameStart, in.previousEnd());
    spelled.accept(new TestHash.Name(thread, spelling, -1));
    String name = register.name();
    Place.Type type = initial.typeOf(thread, name);
    if (dialect.isPart(register) && register.bits() < type.bits()) {
      throw in.error(
          start, name + " is declared with " + type.bits() + " bits, so name all of it here");
    }
    boolean isSet = code.sets(thread, name) || initial.sets(thread, name) || register.zero();
    if (!isSet && seen.add(thread + ":" + name)) {
      input.warnAt(start, "thread " + thread + " never sets " + spelling);
    }
    return new Place(thread, name, type);
  }

  private Place location(Consumer<TestHash.Name> spelled) {
    int start = in.offset();
    Variable variable = variable();
    String name = variable.name();
    if (!in.accept('[')) {
      if (variable.array()) {
        throw in.error(
            start, "a whole array is not supported here: name elements, as in " + name + "[0]");
      }
      spelled.accept(new TestHash.Name(TestHash.VARIABLE, name, -1));
      return new Place(Place.MEMORY, name, memory.typeOf(name));
    }
    long index = LitmusSyntax.number(in);
    in.expect(']');
    String element = name + "[" + index + "]";
    if (!variable.array() || index < 0 || index >= variable.initial().size()) {
      throw in.error(start, element + " is neither a scalar variable nor an element of an array");
    }
    spelled.accept(new TestHash.Name(TestHash.VARIABLE, name, index));
    return new Place(Place.MEMORY, element, memory.typeOf(name));
  }

  private Variable variable() {
    int start = in.offset();
    Variable variable = memory.variable();
    String name = variable.name();
    if (!memory.isReachable(name) && seen.add(name)) {
      boolean isRegister =
          dialect == Dialect.C ? code.sets(0, name) : dialect.register(name) != null;
      String hint = isRegister ? "; a register is named as 0:" + name : "";
      input.warnAt(start, memory.unreachable(name) + hint);
    }
    return variable;
  }

  /** Reads the number or the pointer that a place is compared with, as the place would show it. */
  long valueFor(Place place) {
    if (!LitmusSyntax.seesNumber(in)) {
      in.accept('&');
      return variable().address();
    }
    int start = in.offset();
    long number = LitmusSyntax.literal(in);
    if (!Memory.fits(number, place.type())) {
      input.warnAt(
          start,
          "only the low %d bits of %s are compared: declare it with a wider type"
              .formatted(place.type().bits(), place.name()));
    }
    return StateText.cast(number, place.type());
  }

  void warnOfTwoValues(int offset, Place place) {
    String name = (place.thread() == Place.MEMORY ? "" : place.thread() + ":") + place.name();
    input.warnAt(offset, "this asks " + name + " to have two values at once, which cannot hold");
  }

  /** Registers by thread, number and name, then variables by name, then the elements of arrays. */
  int compare(Place a, Place b) {
    if (a.thread() != b.thread()) {
      return Integer.compareUnsigned(a.thread(), b.thread());
    } else if (a.thread() != Place.MEMORY && rank(a) != rank(b)) {
      return Integer.compare(rank(a), rank(b));
    }
    int kind = Boolean.compare(a.name().endsWith("]"), b.name().endsWith("]"));
    return kind != 0 ? kind : a.name().compareTo(b.name());
  }

  private int rank(Place register) {
    return Objects.requireNonNull(dialect.register(register.name())).rank();
  }
}
