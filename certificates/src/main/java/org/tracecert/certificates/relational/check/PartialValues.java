package org.tracecert.certificates.relational.check;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseFact.Reads;
import org.tracecert.certificates.relational.CaseFact.Truth;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Constant;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;

/**
 * The sources of some reads and the truth of some conditions, with all that follows for values. To
 * assume a condition's truth does not give it a value, so a value computed from itself stays
 * unknown.
 */
final class PartialValues {
  static final int OPEN = -1;
  private static final byte UNKNOWN = 0;
  private static final byte HOLDS = 1;
  private static final byte FAILS = 2;

  private final Event[] events;
  private final ValueTerm[] terms;
  private final int[] source;
  private final byte[] truth;
  private final boolean[] known;
  private final long[] value;
  private boolean contradicted;
  private boolean learned;

  PartialValues(EventProgram program) {
    this.events = program.events().toArray(new Event[0]);
    this.terms = program.values().toArray(new ValueTerm[0]);
    this.source = new int[events.length];
    this.truth = new byte[terms.length];
    this.known = new boolean[truth.length];
    this.value = new long[truth.length];
    Arrays.fill(source, OPEN);
    propagate();
  }

  /** With one more fact, which is {@link Reads} or {@link Truth}. */
  PartialValues(PartialValues before, CaseFact fact) {
    this.events = before.events;
    this.terms = before.terms;
    this.source = Arrays.copyOf(before.source, before.source.length);
    this.truth = Arrays.copyOf(before.truth, before.truth.length);
    this.known = Arrays.copyOf(before.known, before.known.length);
    this.value = Arrays.copyOf(before.value, before.value.length);
    this.contradicted = before.contradicted;
    if (fact instanceof Reads reads) {
      contradicted |= !mayRead(reads.read(), reads.write());
      source[reads.read()] = contradicted ? OPEN : reads.write();
      learn(event(reads.read()).guard(), HOLDS);
      learn(event(reads.write()).guard(), HOLDS);
    } else {
      learn(((Truth) fact).value(), ((Truth) fact).holds() ? HOLDS : FAILS);
    }
    propagate();
  }

  private void propagate() {
    do {
      learned = false;
      for (int term = 0; term < known.length; term++) {
        if (!known[term]) {
          compute(term, terms[term]);
        }
      }
    } while (learned);
    for (int read = 0; read < source.length; read++) {
      contradicted |= source[read] != OPEN && !agree(address(read), address(source[read]), true);
    }
  }

  private void compute(int index, ValueTerm term) {
    if (term instanceof Apply apply) {
      if (known[apply.left()] && known[apply.right()]) {
        know(index, apply(apply.operator(), value[apply.left()], value[apply.right()]));
      }
    } else if (term instanceof Select select) {
      if (truth[select.condition()] != UNKNOWN) {
        copy(index, is(select.condition(), true) ? select.ifTrue() : select.ifFalse());
      } else if (truth[select.ifTrue()] == truth[select.ifFalse()]) {
        learn(index, truth[select.ifTrue()]);
      }
    } else if (term instanceof Loaded loaded) {
      if (source[loaded.event()] != OPEN) {
        copy(index, Objects.requireNonNull(event(source[loaded.event()]).stored()));
      } else if (is(event(loaded.event()).guard(), false)) {
        know(index, 0);
      }
    } else if (term instanceof Choice choice) {
      if (is(choice.reached(), false) || (is(choice.reached(), true) && truth[index] != UNKNOWN)) {
        know(index, is(choice.reached(), true) && is(index, true) ? 1 : 0);
      }
    } else {
      know(index, ((Constant) term).value());
    }
  }

  private static long apply(ValueTerm.Operator operator, long left, long right) {
    return switch (operator) {
      case ADD -> left + right;
      case SUB -> left - right;
      case MUL -> left * right;
      case DIVIDE -> right == 0 ? 0 : left / right;
      case DIVIDE_UNSIGNED -> right == 0 ? 0 : Long.divideUnsigned(left, right);
      case AND -> left & right;
      case OR -> left | right;
      case XOR -> left ^ right;
      case SHIFT_LEFT -> left << right;
      case SHIFT_RIGHT -> left >> right;
      case SHIFT_RIGHT_UNSIGNED -> left >>> right;
      case EQUAL -> left == right ? 1 : 0;
      case LESS -> left < right ? 1 : 0;
      case LESS_UNSIGNED -> Long.compareUnsigned(left, right) < 0 ? 1 : 0;
    };
  }

  private void copy(int term, int from) {
    if (known[from]) {
      know(term, value[from]);
    }
    learn(term, truth[from]);
  }

  private void know(int term, long number) {
    known[term] = true;
    value[term] = number;
    learned = true;
    learn(term, number != 0 ? HOLDS : FAILS);
  }

  private void learn(int term, byte news) {
    if (truth[term] == UNKNOWN) {
      truth[term] = news;
      learned |= news != UNKNOWN;
    } else {
      contradicted |= news != UNKNOWN && news != truth[term];
    }
  }

  private Event event(int event) {
    return events[event];
  }

  private @Nullable Integer address(int event) {
    return event(event).address();
  }

  /** Whether no candidate execution has all the facts. */
  boolean isContradicted() {
    return contradicted;
  }

  /** Whether the condition is known to have this truth. */
  boolean is(int term, boolean holds) {
    return truth[term] == (holds ? HOLDS : FAILS);
  }

  /** Whether the condition surely holds or, for an upper bound, possibly. */
  boolean holds(int term, boolean upper) {
    return upper ? truth[term] != FAILS : truth[term] == HOLDS;
  }

  /** Whether both terms exist and are surely equal or, for an upper bound, possibly. */
  boolean agree(@Nullable Integer one, @Nullable Integer other, boolean upper) {
    if (one == null || other == null) {
      return false;
    }
    return (known[one] && known[other]) ? value[one] == value[other] : upper || one.equals(other);
  }

  int source(int read) {
    return source[read];
  }

  /** A read takes its value from another event that happens and writes the same address. */
  boolean mayRead(int read, int write) {
    return event(write).stored() != null
        && event(read).loaded() != null
        && (source[read] == OPEN ? read != write : source[read] == write)
        && holds(event(write).guard(), true)
        && agree(address(read), address(write), true);
  }

  long value(int term) {
    return value[term];
  }

  boolean isKnown(int term) {
    return known[term];
  }

  boolean isComplete() {
    for (boolean each : known) {
      if (!each) {
        return false;
      }
    }
    return true;
  }

  /** Whether a term waits for a source, a condition or a choice, and not just for operands. */
  boolean awaitsDecision(int index) {
    ValueTerm term = terms[index];
    return !known[index]
        && (term instanceof Choice
            || (term instanceof Loaded loaded && source[loaded.event()] == OPEN)
            || (term instanceof Select select && truth[select.condition()] == UNKNOWN));
  }
}
