package org.tracecert.agda.robustness;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;

/** Facts about the control graph of a thread, which Agda checks and then uses to search less. */
final class ThreadHints {
  private final Code code;
  private final IntPredicate fenced;

  /** The states at which the buffer may hold a store. */
  private final BitSet unfenced = new BitSet();

  /** For each state, the registers that may be read before they are set. */
  private final List<BitSet> live;

  /** All indices of the thread must be in range. */
  ThreadHints(Code code, IntPredicate fenced) {
    this.code = code;
    this.fenced = fenced;
    live = Stream.generate(BitSet::new).limit(code.states().size()).toList();
    List<Transition> transitions = code.transitions();
    boolean grown = true;
    while (grown) {
      grown = false;
      for (int i = 0; i < transitions.size(); i++) {
        grown |= spreadStores(transitions.get(i));
        grown |= spreadLiveness(transitions.get(transitions.size() - 1 - i));
      }
    }
  }

  /** Whether a fence separates each store from all that could overtake it. */
  boolean isSeparated(Buffering model) {
    return code.transitions().stream()
        .filter(this::passesStore)
        .map(Transition::instruction)
        .noneMatch(
            instruction ->
                instruction instanceof TransitionInstruction.Read
                    || (model == Buffering.PSO
                        && instruction instanceof TransitionInstruction.Write));
  }

  Datum unfencedStates(String name) {
    return Datum.list(members(unfenced), state -> NamedProgram.state(code, state))
        .named(name, "Nat");
  }

  Datum liveRegisters(String name) {
    List<Integer> states =
        IntStream.range(0, live.size())
            .filter(state -> !live.get(state).isEmpty())
            .boxed()
            .toList();
    return Datum.list(states, this::liveAt).named(name, "Nat × List Nat");
  }

  private Datum liveAt(int state) {
    return Datum.tuple(
        NamedProgram.state(code, state),
        Datum.list(members(live.get(state)), register -> NamedProgram.register(code, register)));
  }

  private static List<Integer> members(BitSet set) {
    return set.stream().boxed().toList();
  }

  /** Whether the transition may be taken with a store in the buffer. */
  private boolean passesStore(Transition transition) {
    TransitionInstruction instruction = transition.instruction();
    return unfenced.get(transition.from())
        && !fenced.test(transition.from())
        && !(instruction instanceof TransitionInstruction.Mfence
            || instruction instanceof TransitionInstruction.Lock
            || instruction instanceof TransitionInstruction.Unlock);
  }

  private boolean spreadStores(Transition transition) {
    boolean grows =
        !unfenced.get(transition.to())
            && (passesStore(transition)
                || transition.instruction() instanceof TransitionInstruction.Write);
    if (grows) {
      unfenced.set(transition.to());
    }
    return grows;
  }

  private boolean spreadLiveness(Transition transition) {
    BitSet needed = (BitSet) live.get(transition.to()).clone();
    TransitionInstruction instruction = transition.instruction();
    if (instruction instanceof TransitionInstruction.Read read) {
      needed.clear(read.register());
      addRegisters(read.address(), needed);
    } else if (instruction instanceof TransitionInstruction.Write write) {
      addRegisters(write.value(), needed);
      addRegisters(write.address(), needed);
    } else if (instruction instanceof TransitionInstruction.Check check) {
      addRegisters(check.condition(), needed);
    } else if (instruction instanceof TransitionInstruction.Local local
        && needed.get(local.register())) {
      needed.clear(local.register());
      addRegisters(local.value(), needed);
    }
    BitSet known = live.get(transition.from());
    needed.andNot(known);
    known.or(needed);
    return !needed.isEmpty();
  }

  private static void addRegisters(IntExpression expression, BitSet registers) {
    if (expression instanceof IntExpression.Register register) {
      registers.set(register.index());
    } else if (expression instanceof IntExpression.Not not) {
      addRegisters(not.operand(), registers);
    } else if (expression instanceof IntExpression.Binary binary) {
      addRegisters(binary.left(), registers);
      addRegisters(binary.right(), registers);
    }
  }
}
