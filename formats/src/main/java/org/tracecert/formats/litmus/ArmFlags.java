package org.tracecert.formats.litmus;

import java.util.List;
import java.util.function.Function;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** AArch64's register {@code NZCV}, and the conditions on it. */
final class ArmFlags {

  /**
   * The register carries the events and the dependencies. The four values are kept apart from it,
   * so that a flag that nothing tests is never computed.
   */
  private static final String REGISTER = "NZCV";

  private static final List<String> OPPOSITES =
      List.of("EQ NE CS CC MI PL VS VC HI LS GE LT GT LE".split(" "));

  private ArmFlags() {}

  static void write(ThreadRun run, ConditionFlags flags) {
    run.set(REGISTER, run.constant(0).alsoFrom(flags.zero()));
    run.keep("N", valueOf(run, flags.negative()));
    run.keep("Z", valueOf(run, flags.zero()));
    run.keep("C", valueOf(run, flags.carry()));
    run.keep("V", valueOf(run, flags.overflow()));
  }

  private static Word valueOf(ThreadRun run, Word flag) {
    return flag.known().isPresent() ? run.constant(flag.known().getAsLong()) : flag.independent();
  }

  /** The name by which herd7 prints a condition. */
  static String usualName(String condition) {
    return condition.equals("HS") ? "CS" : condition.equals("LO") ? "CC" : condition;
  }

  /** The condition that holds when this one does not. */
  static String opposite(String condition, Operands instruction) {
    int index = OPPOSITES.indexOf(usualName(condition));
    if (index < 0) {
      throw instruction.error("the condition " + condition + " is not supported here");
    }
    return OPPOSITES.get(index ^ 1);
  }

  static boolean isCondition(String name) {
    return OPPOSITES.contains(usualName(name));
  }

  /** Whether the condition of this name holds: 1 or 0. */
  static Function<ThreadRun, Word> condition(String name, Operands instruction) {
    Function<ConditionFlags, Word> test =
        switch (usualName(name)) {
          case "EQ" -> ConditionFlags::zero;
          case "NE" -> flags -> flags.zero().isZero();
          case "CS" -> ConditionFlags::carry;
          case "CC" -> flags -> flags.carry().isZero();
          case "MI" -> ConditionFlags::negative;
          case "PL" -> flags -> flags.negative().isZero();
          case "VS" -> ConditionFlags::overflow;
          case "VC" -> flags -> flags.overflow().isZero();
          case "HI" -> flags -> flags.carry().and(flags.zero().isZero());
          case "LS" -> flags -> flags.carry().isZero().or(flags.zero());
          case "GE" -> flags -> flags.less().isZero();
          case "LT" -> ConditionFlags::less;
          case "GT" -> flags -> flags.less().or(flags.zero()).isZero();
          case "LE" -> flags -> flags.less().or(flags.zero());
          case "AL", "NV" -> flags -> flags.zero().equalTo(flags.zero());
          default -> throw instruction.error("the condition " + name + " is not supported");
        };
    return run -> {
      ConditionFlags flags =
          new ConditionFlags(run.recall("N"), run.recall("Z"), run.recall("C"), run.recall("V"));
      return test.apply(flags).alsoFrom(run.get(REGISTER));
    };
  }
}
