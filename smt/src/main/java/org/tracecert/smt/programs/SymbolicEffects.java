package org.tracecert.smt.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assert;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Atomic;
import org.tracecert.certificates.programs.WhileInstruction.Load;
import org.tracecert.certificates.programs.WhileInstruction.Store;
import org.tracecert.certificates.programs.WhileInstruction.Test;
import org.tracecert.smt.Terms;

/** The instructions of a problem as SMT terms over a state, which is a term for each variable. */
final class SymbolicEffects {

  /** Where an assignment, a load or a store goes. */
  private record Place(int first, @Nullable Subscript subscript) {
    IntStream cells() {
      return IntStream.range(first, first + (subscript == null ? 1 : subscript.length()));
    }
  }

  /** The variables that an instruction may read and write; a store, by its commit. */
  private record Uses(Set<Integer> reads, Set<Integer> writes) {}

  private static final int MOST_CELLS = 256;

  private final ProgramProblem problem;
  private final List<Uses> uses = new ArrayList<>();
  private final Set<InstructionPair> relation;
  private boolean linear = true;

  SymbolicEffects(ProgramProblem problem) {
    this.problem = problem;
    this.relation = new LinkedHashSet<>(Objects.requireNonNullElse(problem.relation(), List.of()));
    Set<Integer> addresses = new HashSet<>();
    Set<Integer> registers = new HashSet<>();
    for (WhileInstruction instruction : problem.instructions()) {
      Uses own = new Uses(new HashSet<>(), new HashSet<>());
      scan(instruction, own);
      uses.add(own);
      if (instruction instanceof Load load) {
        place(load).cells().forEach(addresses::add);
        registers.add(load.register());
        scanIndex(load.subscript(), registers);
      } else if (instruction instanceof Store) {
        addresses.addAll(own.writes());
        registers.addAll(own.reads());
      } else if (!(instruction instanceof Atomic)) {
        registers.addAll(own.writes());
        registers.addAll(own.reads());
      }
    }
    Unstatable.unless(
        problem.model() == ReorderingModel.TSO
            ? Collections.disjoint(addresses, registers)
            : addresses.isEmpty(),
        "loads and stores are for TSO's shared variables only");
  }

  String logic() {
    return linear ? "QF_LIA" : "QF_NIA";
  }

  /** The pairs of a user's relation. */
  Set<InstructionPair> relation() {
    return relation;
  }

  WhileInstruction instruction(SymbolicResidual leaf) {
    return problem.instructions().get(leaf.instruction());
  }

  /** Whether this is a store that has yet to put its value in the buffer. */
  boolean buffers(SymbolicResidual leaf) {
    return leaf.kind() == SymbolicResidual.Kind.DO && instruction(leaf) instanceof Store;
  }

  /** The commit of a store. It keeps the address only if a subscript picks that. */
  SymbolicResidual commit(SymbolicResidual store, String value, String address) {
    return SymbolicResidual.commit(store.instruction(), value, isSubscripted(store) ? address : "");
  }

  boolean isSubscripted(SymbolicResidual leaf) {
    return place(instruction(leaf)).subscript() != null;
  }

  /** The number of the variable that the instruction assigns, loads from or stores to; else 0. */
  String address(SymbolicResidual leaf, List<String> state) {
    Place place = place(instruction(leaf));
    return leaf.cell().isEmpty()
        ? FormulaTerms.address(place.first(), place.subscript(), state)
        : leaf.cell();
  }

  /** The value that the instruction computes, where no commit forwards one to it. */
  String value(SymbolicResidual leaf, List<String> state) {
    return leaf.kind() == SymbolicResidual.Kind.COMMIT
        ? leaf.buffered()
        : value(instruction(leaf), state);
  }

  private static String value(WhileInstruction instruction, List<String> state) {
    if (instruction instanceof Load load) {
      return FormulaTerms.cell(load.address(), load.subscript(), state);
    } else if (instruction instanceof Atomic atomic) {
      List<Assign> all = atomic.assignments();
      return all.isEmpty() ? "0" : value(all.get(all.size() - 1), state);
    }
    return FormulaTerms.number(formula(instruction), state);
  }

  /** The condition under which the instruction can run. */
  String guard(SymbolicResidual leaf, List<String> state) {
    WhileInstruction instruction = instruction(leaf);
    return instruction instanceof Test || instruction instanceof Atomic
        ? FormulaTerms.truth(formula(instruction), state)
        : Terms.TRUE;
  }

  /** The condition under which the run fails at the instruction. */
  String fails(SymbolicResidual leaf, List<String> state) {
    return instruction(leaf) instanceof Assert check
        ? Terms.not(FormulaTerms.truth(check.condition(), state))
        : Terms.FALSE;
  }

  /** The state once the instruction has run with this value. */
  List<String> after(SymbolicResidual leaf, String value, List<String> state) {
    List<String> next = new ArrayList<>(state);
    WhileInstruction instruction = instruction(leaf);
    if (instruction instanceof Load load) {
      next.set(load.register(), value);
    } else if (instruction instanceof Atomic atomic) {
      for (Assign assign : atomic.assignments()) {
        String address = FormulaTerms.address(assign.target(), assign.subscript(), state);
        write(next, place(assign), address, value(assign, state));
      }
    } else if (instruction instanceof Assign || leaf.kind() == SymbolicResidual.Kind.COMMIT) {
      write(next, place(instruction), address(leaf, state), value);
    }
    return next;
  }

  private static void write(List<String> state, Place place, String address, String value) {
    place
        .cells()
        .forEach(
            cell ->
                state.set(
                    cell,
                    place.subscript() == null
                        ? value
                        : Terms.ite(Terms.equal(address, cell), value, state.get(cell))));
  }

  /** The relation θ of the model. */
  boolean mayOvertake(SymbolicResidual earlier, SymbolicResidual later) {
    WhileInstruction a = instruction(earlier);
    WhileInstruction b = instruction(later);
    if (problem.model() == ReorderingModel.SC) {
      return relation.contains(new InstructionPair(earlier.instruction(), later.instruction()));
    } else if (problem.model() == ReorderingModel.WHILE) {
      return (a instanceof Assign || a instanceof Assert)
          && (b instanceof Assign || b instanceof Assert || b instanceof Test)
          && earlier.instruction() != later.instruction()
          && !feeds(earlier, later)
          && !feeds(later, earlier)
          && Collections.disjoint(uses(earlier).writes(), uses(later).writes());
    }
    boolean local = b instanceof Load || b instanceof Assign;
    return earlier.kind() == SymbolicResidual.Kind.COMMIT
        ? local || buffers(later) || b instanceof Assert
        : (a instanceof Test || a instanceof Assert) && local && !feeds(later, earlier);
  }

  /** Whether one instruction may write what the other reads. */
  boolean feeds(SymbolicResidual writer, SymbolicResidual reader) {
    return !Collections.disjoint(uses(writer).writes(), uses(reader).reads());
  }

  private Uses uses(SymbolicResidual leaf) {
    return uses.get(leaf.instruction());
  }

  private static Place place(WhileInstruction instruction) {
    if (instruction instanceof Assign assign) {
      return new Place(assign.target(), assign.subscript());
    } else if (instruction instanceof Load load) {
      return new Place(load.address(), load.subscript());
    }
    return instruction instanceof Store store
        ? new Place(store.address(), store.subscript())
        : new Place(0, null);
  }

  /** The value or the condition that the instruction has, or else 0. */
  private static Formula formula(WhileInstruction instruction) {
    if (instruction instanceof Assign assign) {
      return assign.value();
    } else if (instruction instanceof Store store) {
      return store.value();
    } else if (instruction instanceof Test test) {
      return test.condition();
    } else if (instruction instanceof Assert check) {
      return check.condition();
    }
    return instruction instanceof Atomic atomic
        ? atomic.condition()
        : new Formula.Constant(BigInteger.ZERO);
  }

  private void scan(WhileInstruction instruction, Uses found) {
    scan(formula(instruction), found.reads());
    if (instruction instanceof Load load) {
      scan(new Place(load.register(), null), found.writes(), found.reads());
      scan(place(load), found.reads(), found.reads());
    } else if (instruction instanceof Assign || instruction instanceof Store) {
      scan(place(instruction), found.writes(), found.reads());
    } else if (instruction instanceof Atomic atomic) {
      atomic.assignments().forEach(assign -> scan(assign, found));
    }
  }

  private void scan(Place place, Set<Integer> cells, Set<Integer> read) {
    Subscript subscript = place.subscript();
    int length = subscript == null ? 1 : subscript.length();
    Unstatable.unless(length > 0, "an array is empty");
    Objects.checkFromIndexSize(place.first(), length, problem.variables().size());
    NoOpinion.requireAtMost(length, MOST_CELLS, "Z3", "cells in an array");
    place.cells().forEach(cells::add);
    scanIndex(subscript, read);
  }

  private void scanIndex(@Nullable Subscript subscript, Set<Integer> read) {
    if (subscript != null) {
      linear = false;
      scan(subscript.index(), read);
    }
  }

  private void scan(Formula formula, Set<Integer> read) {
    if (formula instanceof Formula.Variable variable) {
      scan(new Place(variable.index(), null), read, read);
    } else if (formula instanceof Formula.Element cell) {
      scan(new Place(cell.first(), cell.subscript()), read, read);
    } else if (formula instanceof Formula.Not not) {
      scan(not.operand(), read);
    } else if (formula instanceof Formula.Binary binary) {
      linear &= !Set.of("*", "div", "mod").contains(FormulaTerms.symbol(binary.operator()));
      scan(binary.left(), read);
      scan(binary.right(), read);
    }
  }
}
