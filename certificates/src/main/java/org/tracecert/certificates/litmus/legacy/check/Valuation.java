package org.tracecert.certificates.litmus.legacy.check;

import java.util.List;
import java.util.function.ToIntFunction;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.legacy.check.ThreadPath.Guard;

/** The values that follow from the sources chosen so far. Values in a circle stay unknown. */
final class Valuation {

  private final LitmusProblem problem;
  private final Candidate candidate;
  private final long[][] values;
  private final boolean[][] known;

  Valuation(LitmusProblem problem, Candidate candidate) {
    this.problem = problem;
    this.candidate = candidate;
    this.values = new long[candidate.threadCount()][];
    this.known = new boolean[candidate.threadCount()][];
    for (int t = 0; t < values.length; t++) {
      values[t] = new long[candidate.path(t).registers().terms().size()];
      known[t] = new boolean[values[t].length];
    }
    boolean progress = true;
    while (progress) {
      progress = false;
      for (int t = 0; t < values.length; t++) {
        for (int number = 0; number < values[t].length; number++) {
          progress |= !known[t][number] && compute(t, number);
        }
      }
    }
  }

  private boolean compute(int t, int number) {
    Term term = candidate.path(t).registers().terms().get(number);
    if (term instanceof Term.Apply apply) {
      known[t][number] = isKnown(t, apply.left()) && isKnown(t, apply.right());
      values[t][number] = Term.apply(apply.operator(), of(t, apply.left()), of(t, apply.right()));
    } else {
      int read = candidate.number(t, ((Term.Read) term).event());
      int source = candidate.choice(read);
      Event event = candidate.event(read);
      if (source == Candidate.INITIAL) {
        known[t][number] = true;
        values[t][number] = event.truncate(problem.locations().get(event.location()).initial());
      } else if (source != Candidate.OPEN) {
        Term written = candidate.event(source).value().term();
        known[t][number] = isKnown(candidate.threadOf(source), written);
        values[t][number] = event.truncate(valueOf(source));
      }
    }
    return known[t][number];
  }

  private static int number(Term term) {
    return term instanceof Term.Read read ? read.number() : ((Term.Apply) term).number();
  }

  private boolean isKnown(int t, Term term) {
    return term instanceof Term.Known || known[t][number(term)];
  }

  private long of(int t, Term term) {
    return term instanceof Term.Known constant ? constant.value() : values[t][number(term)];
  }

  /** What an event reads or writes. */
  private long valueOf(int e) {
    Event event = candidate.event(e);
    return event.truncate(of(candidate.threadOf(e), event.value().term()));
  }

  boolean isComplete() {
    for (boolean[] thread : known) {
      for (boolean each : thread) {
        if (!each) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a guard of the thread's path is known to fail. */
  boolean contradicts(int t) {
    for (Guard guard : candidate.path(t).guards()) {
      if (isKnown(t, guard.term()) && (of(t, guard.term()) != 0) != guard.holds()) {
        return true;
      }
    }
    return false;
  }

  /** The final values of the places in a complete candidate, given the index of each location. */
  long[] state(List<Place> places, ToIntFunction<String> locations) {
    long[] state = new long[places.size()];
    for (int i = 0; i < state.length; i++) {
      Place place = places.get(i);
      long value =
          place.thread() == Place.MEMORY
              ? inMemory(locations.applyAsInt(place.name()))
              : inRegister(place);
      int above = Long.SIZE - place.type().bits();
      state[i] = place.type().isSigned() ? value << above >> above : value << above >>> above;
    }
    return state;
  }

  private long inRegister(Place place) {
    return of(place.thread(), candidate.path(place.thread()).registers().get(place.name()).term());
  }

  private long inMemory(int location) {
    long value = problem.locations().get(location).initial();
    int latest = -1;
    for (int e = 0; e < candidate.size(); e++) {
      Event event = candidate.event(e);
      if (event.write() && event.location() == location && candidate.choice(e) > latest) {
        latest = candidate.choice(e);
        value = valueOf(e);
      }
    }
    return value;
  }
}
