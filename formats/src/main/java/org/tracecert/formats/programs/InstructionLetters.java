package org.tracecert.formats.programs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assign;

/**
 * The letters by which a relation can name each instruction of a program: its label, its kind such
 * as {@code store}, and its kind with its variable, such as {@code store_x}.
 */
final class InstructionLetters {

  private final ProgramProblem problem;
  private final List<WhileLowering.Origin> origins;
  private final List<BitSet> reads = new ArrayList<>();
  private final List<BitSet> writes = new ArrayList<>();
  private final BitSet shared = new BitSet();

  /** In a program without registers, a variable that only one thread uses counts as one. */
  InstructionLetters(
      WhileSource source,
      boolean registers,
      ProgramProblem problem,
      List<WhileLowering.Origin> origins) {
    this.problem = problem;
    this.origins = origins;
    Map<Integer, Integer> users = new HashMap<>();
    for (int i = 0; i < origins.size(); i++) {
      reads.add(new BitSet());
      writes.add(new BitSet());
      note(problem.instructions().get(i), reads.get(i), writes.get(i));
      int thread = origins.get(i).thread();
      IntStream.concat(reads.get(i).stream(), writes.get(i).stream())
          .filter(
              variable ->
                  registers
                      ? source.variables().get(variable).shared()
                      : users.computeIfAbsent(variable, unused -> thread) != thread)
          .forEach(shared::set);
    }
  }

  @Nullable String label(int instruction) {
    return origins.get(instruction).label();
  }

  int line(int instruction) {
    return origins.get(instruction).statement().span().line();
  }

  /** The letters of the instruction other than its label. */
  List<String> kinds(int instruction) {
    WhileInstruction own = problem.instructions().get(instruction);
    if (own instanceof Assign assign) {
      boolean stores = writes.get(instruction).intersects(shared);
      BitSet loaded = (BitSet) reads.get(instruction).clone();
      loaded.and(shared);
      Set<String> from = loaded.stream().mapToObj(this::name).collect(Collectors.toSet());
      if (stores) {
        return from.isEmpty()
            ? List.of("store", "store_" + name(assign.target()))
            : List.of("update");
      }
      return from.isEmpty()
          ? List.of("assign")
          : from.size() == 1 ? List.of("load", "load_" + from.iterator().next()) : List.of("load");
    } else if (own instanceof WhileInstruction.Test) {
      return List.of("test");
    } else if (own instanceof WhileInstruction.Assert) {
      return List.of("assert");
    }
    return List.of(own instanceof WhileInstruction.Atomic ? "atomic" : "fence");
  }

  /** Whether it is an assertion about registers, whose place no other thread can notice. */
  boolean isPrivateAssertion(int instruction) {
    return problem.instructions().get(instruction) instanceof WhileInstruction.Assert
        && !reads.get(instruction).intersects(shared);
  }

  boolean canBlock(int instruction) {
    WhileInstruction own = problem.instructions().get(instruction);
    return own instanceof WhileInstruction.Test || own instanceof WhileInstruction.Atomic;
  }

  /** Whether one of the two may write a variable that the other reads or writes. */
  boolean conflict(int one, int other) {
    return writes.get(one).intersects(reads.get(other))
        || writes.get(one).intersects(writes.get(other))
        || writes.get(other).intersects(reads.get(one));
  }

  /** The name of a variable, or of the array that it is a cell of. */
  private String name(int variable) {
    return StringUtils.substringBefore(problem.variables().get(variable).name(), "[");
  }

  private static void note(WhileInstruction instruction, BitSet read, BitSet written) {
    if (instruction instanceof Assign assign) {
      note(assign.value(), read);
      note(assign.target(), assign.subscript(), written, read);
    } else if (instruction instanceof WhileInstruction.Test test) {
      note(test.condition(), read);
    } else if (instruction instanceof WhileInstruction.Assert check) {
      note(check.condition(), read);
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      note(atomic.condition(), read);
      atomic.assignments().forEach(assign -> note(assign, read, written));
    }
  }

  private static void note(Formula formula, BitSet read) {
    if (formula instanceof Formula.Variable variable) {
      read.set(variable.index());
    } else if (formula instanceof Formula.Element cell) {
      note(cell.first(), cell.subscript(), read, read);
    } else if (formula instanceof Formula.Not not) {
      note(not.operand(), read);
    } else if (formula instanceof Formula.Binary binary) {
      note(binary.left(), read);
      note(binary.right(), read);
    }
  }

  private static void note(int first, @Nullable Subscript subscript, BitSet cells, BitSet read) {
    cells.set(first, first + (subscript == null ? 1 : subscript.length()));
    if (subscript != null) {
      note(subscript.index(), read);
    }
  }
}
