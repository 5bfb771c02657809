package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;
import org.tracecert.formats.text.TextScanner;

/** Reads a proposition and the places that it names, which end up in the order of herd7's log. */
final class ConditionReader {

  static final Condition TRUE = new Condition(List.of(), new And(List.of()));

  private static final int MAX_NESTING = 100;
  private static final int MAX_PLACES = 2000;

  private final TextScanner in;
  private final ConditionPlaces places;
  private final Consumer<TestHash.Name> spelled;

  /** The places in the order in which they were first named. */
  private final List<Place> named = new ArrayList<>();

  private int nesting;

  /** {@code spelled} is told how each place is spelled. */
  ConditionReader(TextScanner in, ConditionPlaces places, Consumer<TestHash.Name> spelled) {
    this.in = in;
    this.places = places;
    this.spelled = spelled;
  }

  /** Reads {@code [x; 0:X1;]}: more places to show. */
  void readLocations() {
    in.expect('[');
    while (!in.accept(']')) {
      place();
      in.accept('*');
      if (in.peek() != ']') {
        in.expect(';');
      }
    }
  }

  Condition read() {
    return finish(disjunction());
  }

  /** Reads states such as {@code x=1; y=0; and x=0; y=1;}, which mean that one of them is met. */
  Condition readObservedStates() {
    List<Proposition> states = new ArrayList<>();
    do {
      List<Proposition> atoms = new ArrayList<>();
      while (!FinalPart.atEnd(in) && !in.seesWord("and")) {
        atoms.add(atom());
        in.expect(';');
      }
      states.add(atoms.size() == 1 ? atoms.get(0) : new And(atoms));
    } while (in.acceptWord("and"));
    return finish(states.size() == 1 ? states.get(0) : new Or(states));
  }

  Condition finish(Proposition proposition) {
    List<Place> sorted = new ArrayList<>(named);
    sorted.sort(places::compare);
    int[] index = new int[named.size()];
    for (int i = 0; i < index.length; i++) {
      index[i] = indexOf(sorted, named.get(i));
    }
    return new Condition(sorted, renumber(proposition, index));
  }

  private static Proposition renumber(Proposition proposition, int[] index) {
    if (proposition instanceof Is is) {
      return new Is(index[is.place()], is.value());
    } else if (proposition instanceof Same same) {
      return new Same(index[same.left()], index[same.right()]);
    } else if (proposition instanceof Not not) {
      return new Not(renumber(not.operand(), index));
    } else if (proposition instanceof And and) {
      return new And(renumber(and.operands(), index));
    } else if (proposition instanceof Or or) {
      return new Or(renumber(or.operands(), index));
    }
    Implies implies = (Implies) proposition;
    return new Implies(renumber(implies.premise(), index), renumber(implies.conclusion(), index));
  }

  private static List<Proposition> renumber(List<Proposition> operands, int[] index) {
    List<Proposition> renumbered = new ArrayList<>();
    for (Proposition operand : operands) {
      renumbered.add(renumber(operand, index));
    }
    return renumbered;
  }

  private Proposition disjunction() {
    List<Proposition> operands = new ArrayList<>();
    do {
      operands.add(conjunction());
    } while (in.accept("\\/"));
    return operands.size() == 1 ? operands.get(0) : new Or(operands);
  }

  private Proposition conjunction() {
    List<Proposition> operands = new ArrayList<>();
    Map<Integer, Long> demanded = new HashMap<>();
    do {
      int start = in.offset();
      Proposition operand = implication();
      operands.add(operand);
      if (operand instanceof Is is
          && demanded.computeIfAbsent(is.place(), unused -> is.value()) != is.value()) {
        places.warnOfTwoValues(start, named.get(is.place()));
      }
    } while (in.accept("/\\"));
    return operands.size() == 1 ? operands.get(0) : new And(operands);
  }

  /** In herd's grammar, implication binds tighter than conjunction. */
  private Proposition implication() {
    Proposition premise = unary();
    if (!in.accept("=>")) {
      return premise;
    }
    deepen();
    Proposition implication = new Implies(premise, implication());
    nesting--;
    return implication;
  }

  private Proposition unary() {
    deepen();
    Proposition result;
    if (in.accept('~') || in.acceptWord("not")) {
      result = new Not(unary());
    } else if (in.accept('(')) {
      result = disjunction();
      in.expect(')');
    } else if (in.acceptWord("true")) {
      result = new And(List.of());
    } else {
      result = in.acceptWord("false") ? new Or(List.of()) : atom();
    }
    nesting--;
    return result;
  }

  private void deepen() {
    if (++nesting > MAX_NESTING) {
      throw in.error(in.offset(), "the condition passes the limit of " + MAX_NESTING + " levels");
    }
  }

  private Proposition atom() {
    int place = place();
    boolean negated = in.accept("!=") || in.accept("<>");
    if (!negated && !in.accept("==")) {
      in.expect('=');
    }
    Proposition atom =
        LitmusSyntax.seesPrefix(in) || in.peek() == '['
            ? new Same(place, place())
            : new Is(place, places.valueFor(named.get(place)));
    return negated ? new Not(atom) : atom;
  }

  /** Reads a place, and gives its index among those named. */
  private int place() {
    int start = in.offset();
    Place place = places.place(spelled);
    int index = indexOf(named, place);
    if (index >= 0) {
      return index;
    } else if (named.size() == MAX_PLACES) {
      throw in.error(start, "the condition passes the limit of " + MAX_PLACES + " places");
    }
    named.add(place);
    return named.size() - 1;
  }

  private static int indexOf(List<Place> places, Place place) {
    int i = places.size() - 1;
    while (i >= 0
        && (places.get(i).thread() != place.thread()
            || !places.get(i).name().equals(place.name()))) {
      i--;
    }
    return i;
  }
}
