package org.tracecert.certificates.robustness;

import java.util.List;

/**
 * States of the product of the automaton of normal-form computations with the automaton that
 * follows cycles. They hold the start, are closed under moves, and none has closed a cycle.
 *
 * @param addresses every address that is accessed; the tables refer to them by index
 * @param rows the states: an index into each thread's {@code locals}, then one into {@code shared}
 */
public record ClosedSet(
    NormalForm form, int[] addresses, List<Table> threads, List<Shared> shared, int[][] rows)
    implements Evidence {

  /** Stands for no address in {@code watched}, and for no thread in {@code holder}. */
  public static final int NONE = -1;

  /** The most forced steps that a move takes after its first. */
  public static final int FORCED_STEPS = 8;

  /** Mark: the watched store happens before a load of this address from memory. */
  public static final int LOADED = 1;

  /** Mark: it happens before an undelayed store to this address. */
  public static final int STORED = 2;

  /** Mark: it is, or happens before, an access to this address in a buffer. */
  public static final int BUFFERED = 4;

  /** {@link #LOADED} and {@link #STORED} wait, times this, until a locked section is reached. */
  public static final int PENDING = 8;

  /** Which computations the automaton has. */
  public enum NormalForm {
    /** Only one thread delays stores. This suffices if each locked section has one address. */
    ONE_THREAD,
    /** Any thread may delay stores. */
    ALL_THREADS,
    /** As the first, for the more liberal program in which a locked section is only fenced. */
    LOCKS_AS_FENCES
  }

  /** A thread's part: facts on each of its control states, and the local states that rows use. */
  public record Table(List<Facts> facts, List<Local> locals) {}

  /**
   * What may hold at a control state. Each may be overstated.
   *
   * @param live the registers that may be read before they are set
   * @param exposed whether an access may come that overtakes a store that is buffered here
   * @param armed whether a store may come that leads to an exposed state
   * @param outside whether the thread may be here outside a locked section
   */
  public record Facts(int[] live, boolean exposed, boolean armed, boolean outside) {}

  /**
   * The state of one thread.
   *
   * @param reached whether the watched store is, or happens before, one of its accesses
   * @param buffer pairs of an address and the value last delayed there, by rising address
   */
  public record Local(int state, boolean reached, int[] registers, int[] buffer) {}

  /**
   * The state that threads share.
   *
   * @param watched the address of the delayed store at which the cycle starts
   * @param holder the thread that is in a locked section
   */
  public record Shared(int watched, int holder, int[] memory, int[] marks) {}
}
