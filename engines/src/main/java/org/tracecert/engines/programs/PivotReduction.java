package org.tracecert.engines.programs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.kernel.reordering.Program;

/**
 * Partial-order reduction by normal forms (§5.5), applied to complete runs.
 *
 * <p>Keeping every prefix that is in normal form saves runs but no configuration, since each prefix
 * has a normal form. So this looks ahead for a <i>pivot</i>: a part that every complete run enters,
 * by an instruction that commutes with all that can run before it. With those instructions least in
 * the order, every complete run has a lexicographic normal form that begins with one of them.
 */
final class PivotReduction {

  /** The positions to follow from a program, and the pivot that justifies leaving out the rest. */
  record Plan(int pivot, BitSet positions) {

    static Plan everything(Program<WhileOperation> program) {
      BitSet all = new BitSet();
      all.set(0, program.size());
      return new Plan(ConfigurationSet.NO_PIVOT, all);
    }
  }

  private final BiPredicate<WhileOperation, WhileOperation> mayOvertake;
  private final BiPredicate<WhileOperation, WhileOperation> races;
  private final List<Program<WhileOperation>> before = new ArrayList<>();
  private final List<Program<WhileOperation>> beside = new ArrayList<>();

  private PivotReduction(ScModel model, boolean inOrder) {
    this.mayOvertake = inOrder ? (earlier, later) -> false : model::alwaysOvertakes;
    this.races = model::races;
  }

  /** The plan of the leftmost pivot, or else every position. {@code inOrder}, none overtakes. */
  static Plan plan(Program<WhileOperation> program, ScModel model, boolean inOrder) {
    return new PivotReduction(model, inOrder)
        .search(program, 0)
        .orElseGet(() -> Plan.everything(program));
  }

  /** The plan of the leftmost pivot of each thread that has one. */
  static List<Plan> ofEachThread(Program<WhileOperation> program, ScModel model, boolean inOrder) {
    PivotReduction reduction = new PivotReduction(model, inOrder);
    List<Plan> plans = new ArrayList<>();
    Program<WhileOperation> rest = program;
    int at = 0;
    for (; rest.kind() == Program.Kind.PARALLEL; rest = rest.right()) {
      reduction.searchWith(reduction.beside, rest.right(), rest.left(), at).ifPresent(plans::add);
      reduction.beside.add(rest.left());
      at += rest.left().size();
    }
    reduction.search(rest, at).ifPresent(plans::add);
    return plans;
  }

  private Optional<Plan> search(Program<WhileOperation> part, int at) {
    if (part.nullable()) {
      return Optional.empty();
    }
    if (part.kind() == Program.Kind.PARALLEL) {
      return searchWith(beside, part.right(), part.left(), at)
          .or(() -> searchWith(beside, part.left(), part.right(), at + part.left().size()));
    }
    if (part.kind() != Program.Kind.SEQUENCE) {
      return asPivot(part, at);
    }
    Program<WhileOperation> first = part.left();
    return (first.kind() == Program.Kind.PARALLEL ? search(first, at) : asPivot(part, at))
        .or(() -> searchWith(before, first, part.right(), at + first.size()));
  }

  private Optional<Plan> searchWith(
      List<Program<WhileOperation>> context,
      Program<WhileOperation> other,
      Program<WhileOperation> part,
      int at) {
    context.add(other);
    Optional<Plan> plan = search(part, at);
    context.remove(context.size() - 1);
    return plan;
  }

  private Optional<Plan> asPivot(Program<WhileOperation> part, int at) {
    BitSet positions = new BitSet();
    return part.size() > 0 && beginsFreely(part, at, positions)
        ? Optional.of(new Plan(at, positions))
        : Optional.empty();
  }

  /** Whether each instruction that the part can begin with can go first; notes their positions. */
  private boolean beginsFreely(Program<WhileOperation> part, int at, BitSet positions) {
    return switch (part.kind()) {
      case FAIL, SKIP -> true;
      case PARALLEL -> false;
      case STAR -> beginsFreely(part.left(), at, positions);
      case INSTRUCTION -> {
        positions.set(at);
        WhileOperation operation = part.instruction();
        yield all(before, operation, mayOvertake)
            && all(beside, operation, (other, first) -> !races.test(first, other));
      }
      case CHOICE, SEQUENCE -> {
        boolean rightToo = part.kind() == Program.Kind.CHOICE || part.left().nullable();
        yield beginsFreely(part.left(), at, positions)
            && (!rightToo || beginsFreely(part.right(), at + part.left().size(), positions));
      }
    };
  }

  private static boolean all(
      List<Program<WhileOperation>> parts,
      WhileOperation first,
      BiPredicate<WhileOperation, WhileOperation> test) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (!parts.get(i).every(other -> test.test(other, first))) {
        return false;
      }
    }
    return true;
  }
}
