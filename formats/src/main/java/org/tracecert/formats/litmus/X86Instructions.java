package org.tracecert.formats.litmus;

import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tracecert.formats.litmus.X86Operands.Opcode;
import org.tracecert.formats.litmus.X86Operands.Operand;
import org.tracecert.formats.litmus.X86Operands.Sized;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** What each x86 instruction means, after volume 2 of Intel's Software Developer's Manual. */
final class X86Instructions {

  private final X86Operands operands;

  X86Instructions(X86Operands operands) {
    this.operands = operands;
  }

  SourceInstruction read() {
    Opcode opcode = operands.opcode();
    return operands.finish(
        switch (opcode.stem()) {
          case "NOP" -> Meaning.NOTHING;
          case "MOV" -> move(operands.sized(opcode));
          case "XCHG" -> exchange(operands.sized(opcode));
          case "CMP" -> compare(operands.sized(opcode));
          case "ADD" -> modify(opcode, Word::plus, ConditionFlags::ofSum, true);
          case "INC" -> modify(opcode, Word::plus, ConditionFlags::ofSum, false);
          case "DEC" -> modify(opcode, Word::minus, ConditionFlags::ofDifference, false);
          case "MFENCE" -> run -> run.fence("MFENCE");
          case "JMP" -> operands.jump();
          default -> branch(opcode.whole());
        });
  }

  /** The flags that an operation sets. */
  private interface FlagRule {
    ConditionFlags apply(Word left, Word right, int bits);
  }

  private static Meaning move(Sized it) {
    return run -> write(run, it.target(), it.bits(), read(run, it.source(), it.bits()));
  }

  /** With an operand in memory, an exchange is atomic even without {@code LOCK}. */
  private Meaning exchange(Sized it) {
    Operand register = it.target().inMemory() ? it.source() : it.target();
    Operand other = it.target().inMemory() ? it.target() : it.source();
    return run -> {
      Word value = register.evaluate(run);
      write(run, register, it.bits(), update(run, other, it.bits(), true, old -> value));
    };
  }

  private static Meaning compare(Sized it) {
    return run -> {
      Word left = read(run, it.target(), it.bits());
      Word right = read(run, it.source(), it.bits());
      setFlags(run, ConditionFlags.ofDifference(left, right, it.bits()), true);
    };
  }

  private Meaning modify(
      Opcode opcode, BinaryOperator<Word> operation, FlagRule flags, boolean setsCarry) {
    Sized it = operands.sized(opcode);
    return run -> {
      Word right = read(run, it.source(), it.bits());
      Word left =
          update(run, it.target(), it.bits(), opcode.locked(), old -> operation.apply(old, right));
      setFlags(run, flags.apply(left, right, it.bits()), setsCarry);
    };
  }

  private Meaning branch(String mnemonic) {
    Function<ThreadRun, Word> condition =
        switch (mnemonic) {
          case "JE", "JZ" -> run -> run.get("ZF");
          case "JNE", "JNZ" -> run -> run.get("ZF").isZero();
          case "JL", "JLT", "JNGE" -> X86Instructions::less;
          case "JGE", "JNL" -> run -> less(run).isZero();
          case "JLE", "JNG" -> run -> less(run).or(run.get("ZF"));
          case "JG", "JGT", "JNLE" -> run -> less(run).or(run.get("ZF")).isZero();
          case "JB", "JC", "JNAE" -> run -> run.get("CF");
          case "JAE", "JNC", "JNB" -> run -> run.get("CF").isZero();
          case "JBE", "JNA" -> run -> run.get("CF").or(run.get("ZF"));
          case "JA", "JNBE" -> run -> run.get("CF").or(run.get("ZF")).isZero();
          case "JS" -> run -> run.get("SF");
          case "JNS" -> run -> run.get("SF").isZero();
          case "JO" -> run -> run.get("OF");
          case "JNO" -> run -> run.get("OF").isZero();
          default -> throw operands.unsupported(mnemonic);
        };
    operands.label();
    return run -> run.branch(condition.apply(run));
  }

  private static Word less(ThreadRun run) {
    return run.get("SF").xor(run.get("OF"));
  }

  private static void setFlags(ThreadRun run, ConditionFlags flags, boolean setsCarry) {
    run.set("SF", flags.negative());
    run.set("ZF", flags.zero());
    run.set("OF", flags.overflow());
    if (setsCarry) {
      run.set("CF", flags.carry());
    }
  }

  private static Word read(ThreadRun run, Operand operand, int bits) {
    return operand.inMemory() ? run.load(operand.evaluate(run), bits / 8) : operand.evaluate(run);
  }

  private static void write(ThreadRun run, Operand operand, int bits, Word value) {
    if (operand.inMemory()) {
      run.store(operand.evaluate(run), bits / 8, value);
    } else {
      Objects.requireNonNull(operand.register()).write(run, value);
    }
  }

  /** Changes an operand, and gives its old value. In memory, that is a load and then a store. */
  private Word update(
      ThreadRun run, Operand operand, int bits, boolean atomic, UnaryOperator<Word> change) {
    if (!operand.inMemory()) {
      Word old = operand.evaluate(run);
      write(run, operand, bits, change.apply(old));
      return old;
    }
    String[] tags = atomic ? new String[] {"X"} : new String[0];
    Word address = operand.evaluate(run);
    Word old = run.load(address, bits / 8, tags);
    if (!atomic) {
      // Program order relates only events of different instructions.
      run.nextInstruction(operands.start);
    }
    Word stored = run.store(address, bits / 8, change.apply(old), tags);
    if (atomic) {
      run.pair(old, stored);
    }
    return old;
  }
}
