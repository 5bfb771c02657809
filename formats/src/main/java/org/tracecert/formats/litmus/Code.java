package org.tracecert.formats.litmus;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.formats.InputException;

/** Collects one thread's lowered instructions, and resolves its labels. */
final class Code {

  /** An instruction, where its source starts, and the label that it jumps to. */
  private record Line(Instruction instruction, int offset, @Nullable String label) {}

  private final Cursor in;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Set<String> flagsRead = new HashSet<>();
  private int offset;

  Code(Cursor in) {
    this.in = in;
  }

  /** Notes where the next source instruction starts. */
  void begin() {
    offset = in.offset();
  }

  InputException error(String cause) {
    return in.error(offset, cause);
  }

  void label(String name) {
    if (labels.put(name, lines.size()) != null) {
      throw error("the label " + name + " is defined twice in this thread");
    }
  }

  void add(Instruction instruction) {
    lines.add(new Line(instruction, offset, null));
  }

  /** Reads a label, and jumps there: always, or if the condition holds. */
  void jump(@Nullable Expression condition) {
    if (in.sees(".+") || in.sees(".-")) {
      throw error("a branch by an offset is not supported: use a label");
    }
    Instruction jump = condition == null ? new Jump(0) : new Branch(condition, 0);
    lines.add(new Line(jump, offset, in.word("a label")));
  }

  Expression flag(String name) {
    flagsRead.add(name);
    return new Register(name);
  }

  /** The code, less the flags that nothing reads. Adds where each instruction came from. */
  List<Instruction> finish(IntList offsets) {
    int[] index = new int[lines.size() + 1];
    for (int i = 0; i < lines.size(); i++) {
      index[i + 1] = index[i] + (isNeeded(lines.get(i)) ? 1 : 0);
    }
    List<Instruction> code = new ArrayList<>();
    for (Line line : lines) {
      if (isNeeded(line)) {
        code.add(line.label() == null ? line.instruction() : resolve(line, index));
        offsets.add(line.offset());
      }
    }
    return code;
  }

  private boolean isNeeded(Line line) {
    return !(line.instruction() instanceof Assign assign)
        || !Flags.NAMES.contains(assign.register())
        || flagsRead.contains(assign.register());
  }

  private Instruction resolve(Line line, int[] index) {
    Integer target = labels.get(line.label());
    if (target == null) {
      throw in.error(line.offset(), "this thread has no label " + line.label());
    }
    return line.instruction() instanceof Branch branch
        ? new Branch(branch.condition(), index[target])
        : new Jump(index[target]);
  }
}
