package org.tracecert.formats.litmus;

import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** The flags CF, ZF, SF and OF of x86, each a register of its own, and the conditions on them. */
final class X86Flags {
  /** The conditions, as they end the mnemonics of jumps and their like. */
  static final String CONDITIONS = "N?(E|Z|L|LE|G|GE|A|AE|B|BE|C|S|O)|LT|GT";

  private static final String UNDEFINED = " is undefined";

  private X86Flags() {}

  static void write(ThreadRun run, ConditionFlags flags) {
    writeAllButCarry(run, flags);
    set(run, "CF", flags.carry());
  }

  static void writeAllButCarry(ThreadRun run, ConditionFlags flags) {
    set(run, "SF", flags.negative());
    set(run, "ZF", flags.zero());
    set(run, "OF", flags.overflow());
  }

  static void set(ThreadRun run, String flag, Word value) {
    run.set(flag, value);
    undefinedIf(run, flag, run.constant(0));
  }

  /** Where the manual gives a flag no value, a test that reads it is refused. */
  static void undefinedIf(ThreadRun run, String flag, Word condition) {
    run.keep(flag + UNDEFINED, condition);
  }

  static Word get(ThreadRun run, String flag) {
    run.when(
        run.recall(flag + UNDEFINED),
        () -> run.stop(Cause.FAULT, "an instruction reads " + flag + " while it" + UNDEFINED),
        () -> {});
    return run.get(flag);
  }

  /** Whether one of the {@link #CONDITIONS} holds: 1 or 0. */
  static Word holds(ThreadRun run, String condition) {
    return switch (condition) {
      case "E", "Z" -> get(run, "ZF");
      case "B", "C" -> get(run, "CF");
      case "S" -> get(run, "SF");
      case "O" -> get(run, "OF");
      case "L", "LT" -> get(run, "SF").xor(get(run, "OF"));
      case "LE" -> holds(run, "L").or(get(run, "ZF"));
      case "BE" -> get(run, "CF").or(get(run, "ZF"));
      case "G", "GT" -> holds(run, "NLE");
      case "GE" -> holds(run, "NL");
      case "A" -> holds(run, "NBE");
      case "AE" -> holds(run, "NB");
      default -> holds(run, condition.substring(1)).isZero();
    };
  }
}
