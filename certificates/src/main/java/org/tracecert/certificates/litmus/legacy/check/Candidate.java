package org.tracecert.certificates.litmus.legacy.check;

import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Model;

/**
 * A candidate execution in the making: a path for each thread, the sources of some reads and the
 * coherence order of some writes. A relation holds here only if it holds in every completion.
 */
final class Candidate {

  static final int INITIAL = -1;
  static final int OPEN = -2;

  private final Model model;
  private final List<LocalOrder> threads;
  private final Event[] events;
  private final int[] thread;
  private final int[] first;

  /** For a read, the write that it reads. For a write, its position in coherence order. */
  private final int[] choice;

  Candidate(Model model, List<LocalOrder> threads) {
    this.model = model;
    this.threads = threads;
    this.first = new int[threads.size() + 1];
    for (int t = 0; t < threads.size(); t++) {
      first[t + 1] = first[t] + path(t).events().size();
    }
    this.events = new Event[first[threads.size()]];
    this.thread = new int[events.length];
    this.choice = new int[events.length];
    for (int t = 0; t < threads.size(); t++) {
      for (Event event : path(t).events()) {
        events[first[t] + event.index()] = event;
        thread[first[t] + event.index()] = t;
      }
    }
    Arrays.fill(choice, OPEN);
  }

  int size() {
    return events.length;
  }

  int threadCount() {
    return threads.size();
  }

  ThreadPath path(int t) {
    return threads.get(t).path();
  }

  Event event(int e) {
    return events[e];
  }

  int threadOf(int e) {
    return thread[e];
  }

  /** The number of the thread's event with this index. */
  int number(int t, int index) {
    return first[t] + index;
  }

  int choice(int e) {
    return choice[e];
  }

  void setSource(int read, int write) {
    choice[read] = write;
  }

  /** Inserts a write into coherence order. */
  void place(int write, int position) {
    shift(write, position, 1);
    choice[write] = position;
  }

  void unplace(int write) {
    int position = choice[write];
    choice[write] = OPEN;
    shift(write, position, -1);
  }

  private void shift(int write, int from, int by) {
    for (int w = 0; w < events.length; w++) {
      if (writesThere(w, write) && choice[w] >= from) {
        choice[w] += by;
      }
    }
  }

  /** Whether {@code w} writes the location of {@code e}. */
  boolean writesThere(int w, int e) {
    return events[w].write() && events[w].location() == events[e].location();
  }

  boolean holds(AxiomRelation relation, int a, int b) {
    boolean external = thread[a] != thread[b];
    return switch (relation) {
      case PO_LOC -> !external && a < b && events[a].location() == events[b].location();
      case RF -> rf(a, b);
      case CO -> co(a, b);
      case FR -> fr(a, b);
      case RFE -> external && rf(a, b);
      case COE -> external && co(a, b);
      case FRE -> external && fr(a, b);
      default -> !external && threads.get(thread[a]).relates(relation, events[a], events[b]);
    };
  }

  /** Preserved program order, rfe, co or fr: what every observer must see in this order. */
  boolean ordered(int a, int b) {
    boolean here =
        thread[a] == thread[b] ? threads.get(thread[a]).orders(events[a], events[b]) : rf(a, b);
    return here || co(a, b) || fr(a, b);
  }

  private boolean rf(int write, int read) {
    return !events[read].write() && choice[read] == write;
  }

  private boolean co(int a, int b) {
    return events[a].write() && writesThere(b, a) && choice[a] != OPEN && choice[a] < choice[b];
  }

  private boolean fr(int read, int write) {
    return !events[read].write()
        && writesThere(write, read)
        && (choice[read] == INITIAL || (choice[read] != OPEN && co(choice[read], write)));
  }

  /**
   * Whether {@code other} breaks the atomicity of the pair that ends in {@code write}: {@code rmw &
   * (fre; coe)}. Arm's model exempts a pair with a write of its own thread in between.
   */
  boolean intrudes(int other, int write) {
    Event event = events[write];
    if (event.pair() < 0) {
      return false;
    }
    Event own = ThreadPath.lastWrite(path(thread[write]).events(), event.index(), event.location());
    boolean exempt = model == Model.ARMV8 && own != null && own.index() > event.pair();
    return !exempt
        && holds(AxiomRelation.FRE, number(thread[write], event.pair()), other)
        && co(other, write);
  }
}
