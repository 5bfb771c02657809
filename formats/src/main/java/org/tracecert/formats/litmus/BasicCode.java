package org.tracecert.formats.litmus;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Jump;

/** Collects one thread's instructions in their {@linkplain BasicForm basic form}. */
final class BasicCode {

  /**
   * An instruction, where its source starts, and the label that it jumps to. A line with no
   * instruction marks the start of a source instruction, which is where labels point.
   */
  private record Line(@Nullable Instruction instruction, int offset, @Nullable String label) {}

  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Set<String> flagsRead = new HashSet<>();
  private int offset;

  void label(String name) {
    labels.put(name, lines.size());
  }

  /** Marks the start of a source instruction, which may be lowered to nothing. */
  void begin(int sourceOffset) {
    offset = sourceOffset;
    lines.add(new Line(null, offset, null));
  }

  void add(Instruction instruction) {
    lines.add(new Line(instruction, offset, null));
  }

  /** Jumps to the label: always, or if the condition holds. */
  void jump(@Nullable Expression condition, String label) {
    Instruction jump = condition == null ? new Jump(0) : new Branch(condition, 0);
    lines.add(new Line(jump, offset, label));
  }

  Expression flag(String name) {
    flagsRead.add(name);
    return new Register(name);
  }

  /** The code, less the flags that nothing reads. Adds where each instruction came from. */
  List<Instruction> finish(IntList offsets) {
    BitSet kept = kept();
    int[] index = new int[lines.size() + 1];
    for (int i = 0; i < lines.size(); i++) {
      index[i + 1] = index[i] + (kept.get(i) ? 1 : 0);
    }
    List<Instruction> code = new ArrayList<>();
    for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
      code.add(resolve(i, index));
      offsets.add(lines.get(i).offset());
    }
    return code;
  }

  /**
   * Rounds are counted per target, so two loops must not come to share one. Where nothing else is
   * left between their starts, as after a NOP, the outer one keeps its start.
   */
  private BitSet kept() {
    BitSet loops = new BitSet();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).label() != null && target(lines.get(i)) <= i) {
        loops.set(target(lines.get(i)));
      }
    }
    BitSet kept = new BitSet();
    int emptyLoop = -1;
    for (int i = 0; i < lines.size(); i++) {
      if (loops.get(i)) {
        if (emptyLoop >= 0) {
          kept.set(emptyLoop);
        }
        emptyLoop = i;
      } else if (isNeeded(lines.get(i).instruction())) {
        kept.set(i);
        emptyLoop = -1;
      }
    }
    return kept;
  }

  private boolean isNeeded(@Nullable Instruction instruction) {
    if (instruction instanceof Assign assign && BasicFlags.NAMES.contains(assign.register())) {
      return flagsRead.contains(assign.register());
    }
    return instruction != null;
  }

  private Instruction resolve(int at, int[] index) {
    Line line = lines.get(at);
    Instruction instruction = line.instruction();
    if (instruction == null) {
      return new Jump(index[at + 1]);
    } else if (instruction instanceof Branch branch) {
      return new Branch(branch.condition(), index[target(line)]);
    }
    return instruction instanceof Jump ? new Jump(index[target(line)]) : instruction;
  }

  private int target(Line line) {
    return Objects.requireNonNull(labels.get(line.label()));
  }
}
