package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalProblem.Cell;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.TextScanner;

/** Reads states as logs and users spell them: {@code 0:X1=0; [x]=2;} or {@code 0:X1=0 /\ x=2}. */
public final class StateReader {

  private final StateSpace space;
  private final List<Place> places;
  private final TextScanner in;

  private StateReader(StateSpace space, TextScanner in) {
    this.space = space;
    this.places = space.places();
    this.in = in;
  }

  /** What a text says about some of the test's places. */
  public static Proposition outcome(LitmusProblem problem, Input input) {
    return outcome(StateSpace.of(problem), input);
  }

  /** What a text says about some of the test's places. */
  public static Proposition outcome(RelationalProblem problem, Input input) {
    return outcome(StateSpace.of(problem), input);
  }

  private static Proposition outcome(StateSpace space, Input input) {
    TextScanner in = new TextScanner(input, LitmusSyntax.LEXICON);
    return new And(List.copyOf(new StateReader(space, in).values()));
  }

  static long[] state(LitmusProblem problem, TextScanner in) {
    return state(StateSpace.of(problem), in);
  }

  static long[] state(RelationalProblem problem, TextScanner in) {
    return state(StateSpace.of(problem), in);
  }

  /** A state, which must give each of the test's places once. */
  private static long[] state(StateSpace space, TextScanner in) {
    int start = in.offset();
    List<Is> values = new StateReader(space, in).values();
    long[] state = new long[space.places().size()];
    if (values.size() < state.length) {
      throw in.error(
          start, "this state has " + values.size() + " of the test's " + state.length + " places");
    }
    for (Is value : values) {
      state[value.place()] = value.value();
    }
    return state;
  }

  private List<Is> values() {
    List<Is> values = new ArrayList<>();
    BitSet seen = new BitSet();
    while (!in.atEnd()) {
      int start = in.offset();
      int place = place();
      if (seen.get(place)) {
        throw in.error(start, "this place is given twice");
      }
      seen.set(place);
      in.expect('=');
      values.add(new Is(place, value(places.get(place).type())));
      if (!in.accept(';') && !in.accept(',')) {
        in.accept("/\\");
      }
    }
    return values;
  }

  private int place() {
    int start = in.offset();
    int thread = LitmusSyntax.seesPrefix(in) ? InitialState.thread(in) : Place.MEMORY;
    boolean bracketed = in.accept('[');
    String name = LitmusSyntax.name(in, "a register or a location");
    if (in.accept('[')) {
      name += "[" + LitmusSyntax.number(in) + "]";
      in.expect(']');
    }
    if (bracketed) {
      in.expect(']');
    }
    for (int i = 0; i < places.size(); i++) {
      if (places.get(i).thread() == thread && isCalled(places.get(i), name)) {
        return i;
      }
    }
    String spelling = thread == Place.MEMORY ? name : thread + ":" + name;
    throw in.error(start, "the states of test " + space.test() + " do not show " + spelling);
  }

  private static boolean isCalled(Place place, String name) {
    for (Dialect dialect : place.thread() == Place.MEMORY ? new Dialect[0] : Dialect.values()) {
      MachineRegister register = dialect.register(name);
      if (register != null && register.name().equals(place.name())) {
        return true;
      }
    }
    return place.name().equals(name);
  }

  /** A number of 32 bits may be spelled signed or unsigned. A wider one is left as it is. */
  private long value(Place.Type type) {
    if (LitmusSyntax.seesNumber(in)) {
      long number = LitmusSyntax.literal(in);
      return Memory.fits(number, type) ? StateText.cast(number, type) : number;
    }
    int start = in.offset();
    String name = LitmusSyntax.name(in, "a value");
    for (Cell location : space.cells()) {
      if (location.name().equals(name) || location.name().equals(name + "[0]")) {
        return location.address() + (in.accept('+') ? LitmusSyntax.number(in) : 0);
      }
    }
    throw in.error(start, "test " + space.test() + " has no location " + name);
  }
}
