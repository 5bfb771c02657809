package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.ThreeHeadedAutomaton.Access;

/**
 * The cycle types of a program. A computation with a cycle has one that enters and leaves each of
 * its threads once, and the list of those threads is its type. A type starts with its least thread,
 * and is left out if the text shows that two neighbours never access the same address.
 */
final class CycleTypes {
  /** The addresses that a thread loads from, or those that it stores to. */
  private static final class Addresses {
    final Set<Integer> constant = new HashSet<>();
    boolean computed;

    void add(IntExpression address) {
      if (address instanceof IntExpression.Constant number) {
        constant.add(number.value());
      } else {
        computed = true;
      }
    }

    boolean mayHave(int address) {
      return computed || constant.contains(address);
    }

    boolean mayMeet(Addresses other) {
      return constant.stream().anyMatch(other::mayHave)
          || (computed && (other.computed || !other.constant.isEmpty()));
    }
  }

  private final List<Addresses> loaded = new ArrayList<>();
  private final List<Addresses> stored = new ArrayList<>();
  private final Budget budget;

  CycleTypes(TransitionProgram program, Budget budget) {
    this.budget = budget;
    for (TransitionProgram.Code code : program.threads()) {
      Addresses loads = new Addresses();
      Addresses stores = new Addresses();
      for (TransitionProgram.Transition transition : code.transitions()) {
        if (transition.instruction() instanceof TransitionInstruction.Read read) {
          loads.add(read.address());
        } else if (transition.instruction() instanceof TransitionInstruction.Write write) {
          stores.add(write.address());
        }
      }
      loaded.add(loads);
      stored.add(stores);
    }
  }

  /** The types with this many threads, two or more. */
  List<List<Integer>> ofLength(int length) {
    List<List<Integer>> types = new ArrayList<>();
    IntStream.range(0, loaded.size())
        .forEach(first -> extend(new ArrayList<>(List.of(first)), length, types));
    return types;
  }

  /** Whether the thread may make an access that conflicts with this one. */
  boolean mayConflict(Access access, int thread) {
    return stored.get(thread).mayHave(access.address())
        || (access.isStore() && loaded.get(thread).mayHave(access.address()));
  }

  private void extend(List<Integer> path, int length, List<List<Integer>> types) {
    budget.visit();
    int last = path.get(path.size() - 1);
    if (path.size() == length) {
      if (mayConflict(last, path.get(0))) {
        types.add(List.copyOf(path));
      }
      return;
    }
    for (int next = path.get(0) + 1; next < loaded.size(); next++) {
      if (!path.contains(next) && mayConflict(last, next)) {
        path.add(next);
        extend(path, length, types);
        path.remove(path.size() - 1);
      }
    }
  }

  private boolean mayConflict(int one, int other) {
    return stored.get(one).mayMeet(stored.get(other))
        || stored.get(one).mayMeet(loaded.get(other))
        || loaded.get(one).mayMeet(stored.get(other));
  }
}
