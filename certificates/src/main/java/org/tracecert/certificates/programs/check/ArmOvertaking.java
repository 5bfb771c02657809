package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assert;
import org.tracecert.certificates.programs.WhileInstruction.Atomic;
import org.tracecert.certificates.programs.WhileInstruction.Barrier;
import org.tracecert.certificates.programs.WhileInstruction.Fence;
import org.tracecert.certificates.programs.WhileInstruction.Load;
import org.tracecert.certificates.programs.WhileInstruction.Store;
import org.tracecert.certificates.programs.WhileInstruction.Strength;
import org.tracecert.certificates.programs.WhileInstruction.Test;
import org.tracecert.certificates.programs.check.WhileTerm.Action;

/** The relation θ and the reordering actions of ARMv8 (thesis, §6.2), in one state. */
record ArmOvertaking(ActionEffects actions, List<BigInteger> state) {

  /**
   * An action on its way to the front.
   *
   * @param waitsFor registers whose writers it may not overtake, beside those that it reads
   * @param forwarded for a load, the value of the store that it has been forwarded from
   */
  record Mover(Action action, BitSet waitsFor, @Nullable BigInteger forwarded) {

    Mover waitingFor(BitSet registers) {
      BitSet all = (BitSet) waitsFor.clone();
      all.or(registers);
      return new Mover(action, all, forwarded);
    }
  }

  /** What the two actions become when one overtakes the other. */
  record Swap(Mover later, Action earlier) {}

  /** Each way in which the mover can overtake the action. */
  List<Swap> swaps(Action earlier, Mover mover) {
    WhileInstruction a = actions.instruction(earlier);
    WhileInstruction b = actions.instruction(mover.action());
    if (!theta(earlier, mover)) {
      return List.of();
    } else if (isAccess(a) && (b instanceof Store || is(b, Strength.ISB))) {
      return List.of(new Swap(mover.waitingFor(location(earlier).dependencies()), earlier));
    } else if (isAccess(a) && b instanceof Load && mover.forwarded() == null) {
      return guesses(earlier, mover);
    }
    return List.of(new Swap(mover, earlier));
  }

  /** Whether the address of an access is now what the loads that overtook it have guessed. */
  boolean guessedRight(Action access) {
    int address = location(access).in(state);
    return (access.cell() == null || access.cell() == address)
        && !access.different().contains(address);
  }

  private boolean theta(Action earlier, Mover mover) {
    Action later = mover.action();
    WhileInstruction a = actions.instruction(earlier);
    WhileInstruction b = actions.instruction(later);
    if (earlier.instruction() == later.instruction()
        || holdsBackAll(a)
        || b instanceof Atomic
        || sharesRegister(earlier, mover)) {
      return false;
    } else if (b instanceof Assert check) {
      return FormulaValues.holds(check.condition(), state);
    } else if (a instanceof Test) {
      return !(b instanceof Store || is(b, Strength.ISB));
    } else if (!isAccess(a) || !isAccess(b)) {
      return !(waitsFor(b, a) || holdsBack(a, b));
    }
    return accessesSwap(earlier, later);
  }

  /** Stores write no register, and nothing else here writes memory. */
  private boolean sharesRegister(Action earlier, Mover mover) {
    WhileFootprint first = actions.footprint(earlier);
    WhileFootprint second = actions.footprint(mover.action());
    return (!(actions.instruction(earlier) instanceof Store)
            && (first.feeds(second)
                || first.overwrites(second)
                || first.writesAny(mover.waitsFor())))
        || (!(actions.instruction(mover.action()) instanceof Store) && second.feeds(first));
  }

  private static boolean waitsFor(WhileInstruction barrier, WhileInstruction earlier) {
    return (earlier instanceof Load && (barrier instanceof Fence || is(barrier, Strength.LOADS)))
        || (earlier instanceof Store && (barrier instanceof Fence || is(barrier, Strength.STORES)));
  }

  /** These hold back every access, so nothing else would gain by overtaking them. */
  static boolean holdsBackAll(WhileInstruction earlier) {
    return earlier instanceof Atomic
        || earlier instanceof Fence
        || is(earlier, Strength.LOADS)
        || (earlier instanceof Load && isOrdered(earlier));
  }

  private static boolean holdsBack(WhileInstruction barrier, WhileInstruction later) {
    return (later instanceof Store && is(barrier, Strength.STORES))
        || (later instanceof Load && is(barrier, Strength.ISB));
  }

  /** A store publishes what its thread has guessed, so it overtakes no guess that can yet fail. */
  private boolean accessesSwap(Action earlier, Action later) {
    WhileInstruction a = actions.instruction(earlier);
    WhileInstruction b = actions.instruction(later);
    if (b instanceof Load) {
      return !(isOrdered(a) && isOrdered(b));
    }
    return !isOrdered(b)
        && location(earlier).in(state) != location(later).in(state)
        && guessedRight(earlier)
        && !(a instanceof Load && earlier.cell() != null);
  }

  /** A load overtakes an access on the guess that their addresses differ, or are the same. */
  private List<Swap> guesses(Action earlier, Mover load) {
    int address = location(load.action()).in(state);
    WhileLocation other = location(earlier);
    boolean possible =
        earlier.cell() != null
            ? earlier.cell() == address
            : other.first() <= address
                && address < other.first() + other.length()
                && !earlier.different().contains(address);
    if (!possible) {
      return List.of(new Swap(load, earlier));
    }
    List<Swap> swaps = new ArrayList<>();
    if (earlier.cell() == null && other.length() > 1) {
      swaps.add(new Swap(load, earlier.differentFrom(address)));
    }
    if (!(actions.instruction(earlier) instanceof Store store)) {
      boolean inherits = earlier.cell() != null && load.action().cell() == null;
      Action action = inherits ? load.action().at(address) : load.action();
      swaps.add(new Swap(new Mover(action, load.waitsFor(), null), earlier.at(address)));
    } else if (other.in(state) == address) {
      Mover forwarded =
          new Mover(load.action(), load.waitsFor(), FormulaValues.value(store.value(), state))
              .waitingFor(other.dependencies())
              .waitingFor(WhileFootprint.of(store.value()));
      swaps.add(new Swap(forwarded, earlier.at(address)));
    }
    return swaps;
  }

  private WhileLocation location(Action access) {
    return WhileLocation.of(actions.instruction(access)).orElseThrow();
  }

  static boolean isAccess(WhileInstruction instruction) {
    return instruction instanceof Load || instruction instanceof Store;
  }

  /** Whether it is a load that acquires, or a store that releases. */
  private static boolean isOrdered(WhileInstruction access) {
    return access instanceof Load load
        ? load.ordering() != null
        : ((Store) access).ordering() != null;
  }

  private static boolean is(WhileInstruction instruction, Strength strength) {
    return instruction instanceof Barrier barrier && barrier.strength() == strength;
  }
}
