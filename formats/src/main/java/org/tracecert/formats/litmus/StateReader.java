package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.TextScanner;

/** Reads states as logs and users spell them: {@code 0:X1=0; [x]=2;} or {@code 0:X1=0 /\ x=2}. */
public final class StateReader {

  private final LitmusProblem problem;
  private final List<Place> places;
  private final TextScanner in;

  private StateReader(LitmusProblem problem, TextScanner in) {
    this.problem = problem;
    this.places = problem.condition().places();
    this.in = in;
  }

  /** What a text says about some of the test's places. */
  public static Proposition outcome(LitmusProblem problem, Input input) {
    return new And(
        List.copyOf(
            new StateReader(problem, new TextScanner(input, LitmusSyntax.LEXICON)).values()));
  }

  /** A state, which must give each of the test's places once. */
  static long[] state(LitmusProblem problem, TextScanner in) {
    int start = in.offset();
    List<Is> values = new StateReader(problem, in).values();
    long[] state = new long[problem.condition().places().size()];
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
    throw in.error(start, "the states of test " + problem.name() + " do not show " + spelling);
  }

  private static boolean isCalled(Place place, String name) {
    for (Dialect dialect : place.thread() == Place.MEMORY ? new Dialect[0] : Dialect.values()) {
      Dialect.Reg register = dialect.register(name);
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
      boolean narrow = number >= Integer.MIN_VALUE && number <= 0xFFFF_FFFFL;
      return narrow ? StateText.cast(number, type) : number;
    }
    int start = in.offset();
    String name = LitmusSyntax.name(in, "a value");
    for (Location location : problem.locations()) {
      if (location.name().equals(name) || location.name().equals(name + "[0]")) {
        return location.address() + (in.accept('+') ? LitmusSyntax.number(in) : 0);
      }
    }
    throw in.error(start, "test " + problem.name() + " has no location " + name);
  }
}
