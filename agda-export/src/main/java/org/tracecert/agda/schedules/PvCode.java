package org.tracecert.agda.schedules;

import java.util.ArrayList;
import java.util.List;

/** What is left to do of an unrolled term, as {@code Code} in {@code Schedules.agda}. */
sealed interface PvCode {
  static PvCode done() {
    return new Joined(Form.SEQUENCE, List.of());
  }

  /** How parts are joined. */
  enum Form {
    SEQUENCE,
    CHOICE,
    PARALLEL
  }

  /** A P action if it takes, and otherwise a V action. */
  record Action(int number, boolean takes, int resource) implements PvCode {
    /** The free units after this action, which may be negative. */
    int[] after(int[] free) {
      int[] left = free.clone();
      left[resource] = Math.addExact(left[resource], takes ? -1 : 1);
      return left;
    }
  }

  /** Any number of parts. */
  record Joined(Form form, List<PvCode> parts) implements PvCode {}

  /** An action that may come next, and what is then left. */
  record Offer(Action action, PvCode rest) {}

  default boolean mayEnd() {
    return this instanceof Joined joined
        && (joined.form() == Form.CHOICE
            ? joined.parts().stream().anyMatch(PvCode::mayEnd)
            : joined.parts().stream().allMatch(PvCode::mayEnd));
  }

  default boolean forks() {
    return this instanceof Joined joined
        && (joined.form() == Form.PARALLEL || joined.parts().stream().anyMatch(PvCode::forks));
  }

  /** In increasing order of the actions. */
  default List<Offer> offers() {
    if (!(this instanceof Joined joined)) {
      return List.of(new Offer((Action) this, done()));
    }
    List<Offer> offers = new ArrayList<>();
    List<PvCode> parts = joined.parts();
    for (int i = 0; i < parts.size(); i++) {
      for (Offer offer : parts.get(i).offers()) {
        List<PvCode> left = new ArrayList<>(parts);
        left.set(i, offer.rest());
        PvCode rest =
            switch (joined.form()) {
              case CHOICE -> offer.rest();
              case SEQUENCE -> new Joined(Form.SEQUENCE, left.subList(i, left.size()));
              case PARALLEL -> new Joined(Form.PARALLEL, left);
            };
        offers.add(new Offer(offer.action(), rest));
      }
      if (joined.form() == Form.SEQUENCE && !parts.get(i).mayEnd()) {
        break;
      }
    }
    return offers;
  }
}
