package org.tracecert.smt.programs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.programs.SymbolicResidual.Kind;

/**
 * What a reduced search relies on. The place of a pivot is read off the control. That its first
 * instructions commute with those of other threads is left to the solver, in all states.
 */
final class PivotCommutation {

  /** A part of a control under no choice or loop, with what comes before it and runs beside it. */
  private record Site(
      SymbolicResidual part,
      int position,
      List<SymbolicResidual> before,
      List<SymbolicResidual> beside) {}

  private final SymbolicEffects effects;
  private final List<String> state = new ArrayList<>();
  private final List<String> own = new ArrayList<>();
  private final List<String> other = new ArrayList<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Set<List<SymbolicResidual>> asked = new HashSet<>();

  PivotCommutation(Script script, SymbolicEffects effects, int variables) {
    this.effects = effects;
    for (int i = 0; i < variables; i++) {
      state.add(script.declare("any" + i, Script.INT));
    }
    for (String part : List.of("commit", "cell")) {
      own.add(script.declare("own_" + part, Script.INT));
      other.add(script.declare("other_" + part, Script.INT));
    }
  }

  /** The positions that the pivot begins with. Notes what must commute for them to be enough. */
  List<Integer> positions(SymbolicResidual control, int pivot) {
    Site site = find(new Site(control, 0, new ArrayList<>(), new ArrayList<>()), pivot);
    Unstatable.unless(
        site.position() == pivot && !site.part().nullable(), "a pivot can be avoided");
    if (asked.isEmpty()) {
      // A pivot changes places with what it overtakes, and with what overtakes it.
      for (InstructionPair pair : effects.relation()) {
        ask(
            SymbolicResidual.leaf(Kind.DO, pair.earlier(), ""),
            SymbolicResidual.leaf(Kind.DO, pair.later(), ""));
      }
    }
    List<Integer> positions = first(site.part(), pivot);
    List<SymbolicResidual> leaves = control.leaves();
    for (int position : positions) {
      SymbolicResidual leaf = leaves.get(position);
      Unstatable.unless(
          site.before().stream().allMatch(earlier -> effects.mayOvertake(earlier, leaf)),
          "a pivot is blocked");
      for (SymbolicResidual parallel : site.beside()) {
        ask(leaf, parallel);
        if (effects.buffers(parallel)) {
          ask(leaf, effects.commit(parallel, other.get(0), other.get(1)));
        }
      }
    }
    return positions;
  }

  /** True in a state where two instructions that were taken to commute do not. */
  String failure() {
    return Terms.or(failures);
  }

  private static Site find(Site site, int pivot) {
    SymbolicResidual part = site.part();
    boolean threads = part.kind() == Kind.PARALLEL;
    if (!threads && part.kind() != Kind.SEQUENCE) {
      return site;
    }
    List<SymbolicResidual> left = part.left().leaves();
    int middle = site.position() + left.size();
    if (pivot >= middle) {
      (threads ? site.beside() : site.before()).addAll(left);
      return find(new Site(part.right(), middle, site.before(), site.beside()), pivot);
    }
    if (threads) {
      site.beside().addAll(part.right().leaves());
    }
    return threads || part.left().kind() == Kind.PARALLEL
        ? find(new Site(part.left(), site.position(), site.before(), site.beside()), pivot)
        : site;
  }

  private static List<Integer> first(SymbolicResidual part, int position) {
    Unstatable.unless(part.kind() != Kind.PARALLEL, "a pivot begins with several threads");
    List<Integer> first = new ArrayList<>(part.isInstruction() ? List.of(position) : List.of());
    int at = position;
    for (SymbolicResidual operand : part.parts()) {
      int size = operand.leaves().size();
      if (size > 0) {
        first.addAll(first(operand, at));
      }
      at += size;
      if (part.kind() == Kind.SEQUENCE && !operand.nullable()) {
        break;
      }
    }
    return first;
  }

  /** Neither may change what the other computes, and both orders must give one state. */
  private void ask(SymbolicResidual first, SymbolicResidual parallel) {
    SymbolicResidual a = first.replace(leaf -> withBuffered(leaf, own));
    SymbolicResidual b = parallel.replace(leaf -> withBuffered(leaf, other));
    if (!asked.add(List.of(a, b))) {
      return;
    }
    List<String> afterA = effects.after(a, effects.value(a, state), state);
    List<String> afterB = effects.after(b, effects.value(b, state), state);
    disturbed(a, afterB);
    disturbed(b, afterA);
    List<String> ab = effects.after(b, effects.value(b, afterA), afterA);
    List<String> ba = effects.after(a, effects.value(a, afterB), afterB);
    for (int i = 0; i < state.size(); i++) {
      differ(ab.get(i), ba.get(i));
    }
  }

  private void disturbed(SymbolicResidual leaf, List<String> changed) {
    differ(effects.value(leaf, state), effects.value(leaf, changed));
    differ(effects.address(leaf, state), effects.address(leaf, changed));
    differ(effects.guard(leaf, state), effects.guard(leaf, changed));
  }

  private SymbolicResidual withBuffered(SymbolicResidual leaf, List<String> symbols) {
    return leaf.kind() == Kind.COMMIT ? effects.commit(leaf, symbols.get(0), symbols.get(1)) : leaf;
  }

  private void differ(String one, String another) {
    if (!one.equals(another)) {
      failures.add(Terms.not(Terms.equal(one, another)));
    }
  }
}
