package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.engines.programs.InstructionFacts.Kind;

/**
 * Multicopy-atomic ARMv8 as chapter 6 gives it. The comments name the rules of §6.2.
 *
 * <p>The thesis counts the writes to each location, to tell whether two loads read the same one. A
 * counter would make every loop with a store infinite. So the state holds, after the variables, a
 * set of threads for each: those that have made or read its latest store.
 */
final class Armv8Model extends ScModel {

  private final int variables;
  private final int[] threadOf;

  Armv8Model(ProgramProblem problem) {
    this.variables = problem.variables().size();
    this.threadOf = new int[problem.instructions().size()];
    List<WhileStatement> threads = problem.threads();
    for (int thread = 0; thread < threads.size(); thread++) {
      number(threads.get(thread), thread);
    }
  }

  private void number(WhileStatement statement, int thread) {
    if (statement instanceof WhileStatement.Do one) {
      threadOf[one.instruction()] = thread;
    }
    statement.parts().forEach(part -> number(part, thread));
  }

  @Override
  VariableValues start(List<BigInteger> initial) {
    List<BigInteger> state = new ArrayList<>(initial);
    state.addAll(Collections.nCopies(variables, BigInteger.ZERO));
    return new VariableValues(state);
  }

  /**
   * Wherever θ or an action looks at the value of a register, the later instruction reads that
   * register or goes on to wait for it. So it cannot pass a left context that changes the value,
   * which is Definition 5.57.
   */
  @Override
  public boolean stable() {
    return true;
  }

  @Override
  boolean alwaysOvertakes(WhileOperation earlier, WhileOperation later) {
    return (later.kind() == Kind.ASSIGN || later.kind() == Kind.TEST) && unrelated(earlier, later);
  }

  @Override
  public boolean mayOvertake(VariableValues state, WhileOperation earlier, WhileOperation later) {
    Kind first = earlier.kind();
    return unrelated(earlier, later)
        && switch (later.kind()) {
          case ASSIGN, TEST -> true;
          case ATOMIC -> false;
          case ASSERT -> !later.fails(state); // A failure waits until it is certain.
          case FENCE -> !earlier.facts().accessesMemory(); // po; [dmb.full]
          case LOAD_BARRIER -> first != Kind.LOAD; // [R]; po; [dmb.ld]
          case STORE_BARRIER -> first != Kind.STORE; // [W]; po; [dmb.st]
          case ISB -> first != Kind.TEST; // ctrl; [ISB]
          case LOAD -> loadOvertakes(earlier, later);
          case STORE -> storeOvertakes(state, earlier, later);
        };
  }

  /** addr and data, the reuse of a register, and what nothing overtakes. */
  private static boolean unrelated(WhileOperation earlier, WhileOperation later) {
    InstructionFacts first = earlier.facts();
    InstructionFacts second = later.facts();
    return first.index != second.index
        && !closes(first)
        && (first.kind == Kind.STORE
            || !(first.disturbs(second) || first.writesAny(later.notes().waitsFor())))
        && (second.kind == Kind.STORE || !second.feeds(first));
  }

  /**
   * [dmb.full]; po, [dmb.ld]; po and [A]; po. No access overtakes these, so nothing else would gain
   * by it, and a loop that has one cannot run ahead.
   */
  private static boolean closes(InstructionFacts earlier) {
    return switch (earlier.kind) {
      case ATOMIC, FENCE, LOAD_BARRIER -> true;
      case LOAD -> earlier.ordered;
      default -> false;
    };
  }

  private static boolean loadOvertakes(WhileOperation earlier, WhileOperation load) {
    return switch (earlier.kind()) {
      case ISB -> false; // [ISB]; po; [R]
      case STORE -> !(earlier.facts().ordered && load.facts().ordered); // [L]; po; [A]
      default -> true;
    };
  }

  /** Other threads see a store, so it waits until the guesses before it can no longer fail. */
  private static boolean storeOvertakes(
      VariableValues state, WhileOperation earlier, WhileOperation store) {
    if (!earlier.facts().accessesMemory()) {
      // ctrl; [W] and [dmb.st]; po; [W]
      return earlier.kind() != Kind.TEST && earlier.kind() != Kind.STORE_BARRIER;
    }
    boolean heldByLoad = earlier.kind() == Kind.LOAD && earlier.notes().same() != null;
    return !store.facts().ordered // po; [L]
        && !heldByLoad
        && earlier.address(state) != store.address(state) // coi, and po-loc
        && earlier.notes().admits(earlier.address(state));
  }

  /** A load passes an access on the guess that their addresses differ, or are the same. */
  @Override
  public List<WhileOperation> justifications(
      VariableValues state, WhileOperation earlier, WhileOperation later) {
    if (!mayMeet(state, earlier, later)) {
      return List.of(later);
    }
    List<WhileOperation> guesses = new ArrayList<>(2);
    if (earlier.notes().same() == null && earlier.facts().length() > 1) {
      guesses.add(later);
    }
    if (earlier.kind() == Kind.LOAD || earlier.address(state) == later.address(state)) {
      guesses.add(later.with(later.notes().guessing(true)));
    }
    return guesses;
  }

  /** Whether the later is a load that has no value yet, and the earlier may have its address. */
  private static boolean mayMeet(
      VariableValues state, WhileOperation earlier, WhileOperation later) {
    if (later.kind() != Kind.LOAD || later.fixed() != null || !earlier.facts().accessesMemory()) {
      return false;
    }
    int address = later.address(state);
    int offset = address - earlier.facts().location;
    return 0 <= offset && offset < earlier.facts().length() && earlier.notes().admits(address);
  }

  @Override
  public WhileOperation leftAction(
      VariableValues state, WhileOperation earlier, WhileOperation later) {
    InstructionFacts passed = earlier.facts();
    if (passed.accessesMemory() && (later.kind() == Kind.STORE || later.kind() == Kind.ISB)) {
      // addr; po; [W] and addr; po; [ISB]
      return later.with(later.notes().waitingFor(passed.addressReads));
    } else if (!later.notes().guessesSame()) {
      return later;
    }
    ArmNotes notes = later.notes().guessing(false);
    if (passed.kind == Kind.STORE) {
      // (addr | data); rfi
      return later
          .forwarded(earlier.value(state))
          .with(notes.waitingFor(passed.addressReads).waitingFor(passed.sourceReads));
    }
    // If the earlier load is already bound to a store, then so is this one.
    boolean bound = earlier.notes().same() != null && notes.same() == null;
    return later.with(bound ? notes.at(later.address(state)) : notes);
  }

  @Override
  public WhileOperation rightAction(
      VariableValues state, WhileOperation earlier, WhileOperation later) {
    if (!mayMeet(state, earlier, later)) {
      return earlier;
    }
    int address = later.address(state);
    ArmNotes notes = earlier.notes();
    return earlier.with(later.notes().guessesSame() ? notes.at(address) : notes.notAt(address));
  }

  @Override
  public boolean allows(VariableValues state, WhileOperation operation) {
    if (!operation.facts().accessesMemory()) {
      return super.allows(state, operation);
    }
    int address = operation.address(state);
    boolean bound =
        operation.kind() == Kind.LOAD
            && operation.fixed() == null
            && operation.notes().same() != null;
    return operation.notes().admits(address)
        && (!bound || state.get(variables + address).testBit(threadOf[operation.facts().index]));
  }

  @Override
  public VariableValues execute(VariableValues state, WhileOperation operation) {
    VariableValues next = super.execute(state, operation);
    if (operation.facts().instruction instanceof WhileInstruction.Atomic atomic) {
      for (WhileInstruction.Assign assign : atomic.assignments()) {
        int written = state.locate(assign.target(), assign.subscript());
        next = next.with(variables + written, BigInteger.ZERO);
      }
    }
    if (!operation.facts().accessesMemory() || operation.fixed() != null) {
      return next;
    }
    int seenBy = variables + operation.address(state);
    BigInteger others = operation.kind() == Kind.LOAD ? state.get(seenBy) : BigInteger.ZERO;
    return next.with(seenBy, others.setBit(threadOf[operation.facts().index]));
  }
}
