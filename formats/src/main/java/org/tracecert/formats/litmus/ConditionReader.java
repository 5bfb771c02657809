package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
  private final Dialect dialect;
  private final Memory memory;
  private final InitialState initial;
  private final int threads;

  /** The places in the order in which they were first named. */
  private final List<Place> named = new ArrayList<>();

  private int nesting;

  ConditionReader(
      TextScanner in, Dialect dialect, Memory memory, InitialState initial, int threads) {
    this.in = in;
    this.dialect = dialect;
    this.memory = memory;
    this.initial = initial;
    this.threads = threads;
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

  Condition finish(Proposition proposition) {
    List<Place> sorted = new ArrayList<>(named);
    sorted.sort(this::compare);
    int[] index = new int[named.size()];
    for (int i = 0; i < index.length; i++) {
      index[i] = indexOf(sorted, named.get(i));
    }
    return new Condition(sorted, renumber(proposition, index));
  }

  /** Registers by thread and number, then variables by name, then the elements of arrays. */
  private int compare(Place a, Place b) {
    if (a.thread() != b.thread()) {
      return Integer.compareUnsigned(a.thread(), b.thread());
    } else if (a.thread() != Place.MEMORY) {
      return Integer.compare(rank(a), rank(b));
    }
    int kind = Boolean.compare(a.name().endsWith("]"), b.name().endsWith("]"));
    return kind != 0 ? kind : a.name().compareTo(b.name());
  }

  private int rank(Place register) {
    return Objects.requireNonNull(dialect.register(register.name())).rank();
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
    do {
      operands.add(implication());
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
            : new Is(place, StateText.cast(memory.value(), named.get(place).type()));
    return negated ? new Not(atom) : atom;
  }

  /** Reads a place, and gives its index among those named. */
  private int place() {
    int start = in.offset();
    Place place;
    if (LitmusSyntax.seesPrefix(in)) {
      place = register();
    } else if (in.accept('[')) {
      place = memory.place();
      in.expect(']');
    } else {
      place = memory.place();
    }
    int index = indexOf(named, place);
    if (index >= 0) {
      return index;
    } else if (named.size() == MAX_PLACES) {
      throw in.error(start, "the condition passes the limit of " + MAX_PLACES + " places");
    }
    named.add(place);
    return named.size() - 1;
  }

  private Place register() {
    int start = in.offset();
    int thread = InitialState.thread(in);
    if (thread >= threads) {
      throw in.error(start, "there is no thread " + thread);
    }
    Dialect.Reg register = dialect.stateRegister(in);
    Place.Type type = initial.typeOf(thread, register.name());
    if (dialect.isHalf(register) && Memory.isWide(type)) {
      throw in.error(start, register.name() + " is declared with 64 bits, so name all of it here");
    }
    return new Place(thread, register.name(), type);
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
