package org.tracecert.smt.robustness;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * A component of a state of the product automaton: of which kind, and for which register or
 * address.
 */
record StateField(Kind kind, int index) {
  static final StateField STATE = Kind.STATE.at(0);
  static final StateField REACHED = Kind.REACHED.at(0);
  static final StateField WATCHED = Kind.WATCHED.at(0);
  static final StateField HOLDER = Kind.HOLDER.at(0);

  /** The kinds of component. */
  enum Kind {
    STATE,
    REGISTER,
    BUFFER,
    WATCHED,
    HOLDER,
    MEMORY,
    REACHED,
    DELAYED,
    LOADED,
    STORED,
    BUFFERED,
    LOAD_PENDING,
    STORE_PENDING;

    StateField at(int index) {
      return new StateField(this, index);
    }
  }

  String sort() {
    return switch (kind) {
      case STATE, REGISTER, BUFFER, WATCHED, HOLDER, MEMORY -> Words32.SORT;
      default -> Script.BOOL;
    };
  }

  /** The components of a local state, as literals. */
  static Map<StateField, String> of(ClosedSet.Local local, int registers, int addresses) {
    Unstatable.unless(local.registers().length == registers, "a local state has the wrong size");
    Map<StateField, String> fields = new LinkedHashMap<>();
    fields.put(STATE, Words32.word(local.state()));
    fields.put(REACHED, Terms.bool(local.reached()));
    for (int r = 0; r < registers; r++) {
      fields.put(Kind.REGISTER.at(r), Words32.word(local.registers()[r]));
    }
    for (int a = 0; a < addresses; a++) {
      fields.put(Kind.DELAYED.at(a), Terms.FALSE);
      fields.put(Kind.BUFFER.at(a), Words32.ZERO);
    }
    for (int i = 0; i < local.buffer().length; i += 2) {
      int a = local.buffer()[i];
      Unstatable.unless(
          Terms.FALSE.equals(fields.put(Kind.DELAYED.at(a), Terms.TRUE)), "a buffer is malformed");
      fields.put(Kind.BUFFER.at(a), Words32.word(local.buffer()[i + 1]));
    }
    return fields;
  }

  /** The components of a shared state, as literals. */
  static Map<StateField, String> of(ClosedSet.Shared shared, int addresses) {
    Unstatable.unless(
        shared.memory().length == addresses && shared.marks().length == addresses,
        "a shared state has the wrong size");
    Map<StateField, String> fields = new LinkedHashMap<>();
    fields.put(WATCHED, Words32.word(shared.watched()));
    fields.put(HOLDER, Words32.word(shared.holder()));
    for (int a = 0; a < addresses; a++) {
      int marks = shared.marks()[a];
      fields.put(Kind.MEMORY.at(a), Words32.word(shared.memory()[a]));
      fields.put(Kind.LOADED.at(a), Terms.bool((marks & ClosedSet.LOADED) != 0));
      fields.put(Kind.STORED.at(a), Terms.bool((marks & ClosedSet.STORED) != 0));
      fields.put(Kind.BUFFERED.at(a), Terms.bool((marks & ClosedSet.BUFFERED) != 0));
      fields.put(
          Kind.LOAD_PENDING.at(a), Terms.bool((marks & ClosedSet.LOADED * ClosedSet.PENDING) != 0));
      fields.put(
          Kind.STORE_PENDING.at(a),
          Terms.bool((marks & ClosedSet.STORED * ClosedSet.PENDING) != 0));
    }
    return fields;
  }
}
