package org.tracecert.questions.live;

import java.util.function.Function;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.live.AutomatonReader;
import org.tracecert.formats.live.ObjectiveReader;

/** Where the objective of {@code live} comes from. */
public sealed interface ObjectiveChoice {
  /** The objective, with its names looked up in the program. */
  Objective read(LockProgram program);

  /** What {@code --find} means by this text. For {@code automaton:FILE}, it opens the file. */
  static ObjectiveChoice named(String find, Function<String, Input> open) {
    String prefix = "automaton:";
    return find.startsWith(prefix) && !find.equals(prefix)
        ? new InFile(open.apply(find.substring(prefix.length())))
        : new BuiltIn(find);
  }

  /** An objective such as {@code deadlock} or {@code starves:PROCESS:LABEL}. */
  record BuiltIn(String name) implements ObjectiveChoice {
    @Override
    public Objective read(LockProgram program) {
      return ObjectiveReader.read(Input.ofText("--find", name), program);
    }
  }

  /** A tree automaton in a {@code .pta} file. */
  record InFile(Input automaton) implements ObjectiveChoice {
    @Override
    public Objective read(LockProgram program) {
      return AutomatonReader.read(automaton, program);
    }
  }

  /** The objective that a certificate states. */
  record Stated(Objective objective) implements ObjectiveChoice {
    @Override
    public Objective read(LockProgram program) {
      return objective;
    }
  }
}
