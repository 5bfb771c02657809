package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.litmus.X86Operands.Operand;
import org.tracecert.formats.litmus.X86Operands.Sized;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** What each x86 instruction means, after volume 2 of Intel's Software Developer's Manual. */
final class X86Instructions {
  /** The flags that an operation sets. */
  private interface FlagRule {
    ConditionFlags apply(Word left, Word right, int bits);
  }

  private final X86Operands operands;
  private final X86Opcode opcode;

  X86Instructions(X86Operands operands) {
    this.operands = operands;
    this.opcode = operands.opcode();
  }

  SourceInstruction read() {
    String stem = opcode.stem();
    return operands.finish(
        switch (stem) {
          case "NOP", "PAUSE", "ENDBR64" -> Meaning.NOTHING;
          case "MOV", "MOVABS" -> move();
          case "MOVZX" -> extend(Word::low);
          case "MOVSX" -> extend(Word::signed);
          case "CLTQ", "CDQE" -> extendAccumulator();
          case "LEA" -> loadAddress();
          case "XCHG" -> exchange();
          case "XADD" -> exchangeAndAdd();
          case "CMPXCHG" -> compareAndExchange();
          case "CMPXCHG8B" -> compareAndExchangePair(32);
          case "CMPXCHG16B" -> compareAndExchangePair(64);
          case "CMP" -> compare(ConditionFlags::ofDifference);
          case "TEST" -> compare((a, b, bits) -> ConditionFlags.ofLogic(a.and(b), bits));
          case "ADD", "INC" -> modify(Word::plus, ConditionFlags::ofSum);
          case "SUB", "DEC" -> modify(Word::minus, ConditionFlags::ofDifference);
          case "AND" -> logic(Word::and);
          case "OR" -> logic(Word::or);
          case "XOR" -> logic(Word::xor);
          case "NEG" -> negate();
          case "NOT" -> invert();
          case "ADC" -> addWithCarry();
          case "SBB" -> subtractWithBorrow();
          case "SHL", "SAL" -> shift("LSL");
          case "SHR" -> shift("LSR");
          case "SAR" -> shift("ASR");
          case "BT" -> testBit(null);
          case "BTS" -> testBit(Word::or);
          case "BTR" -> testBit((old, bit) -> old.and(bit.inverted()));
          case "BTC" -> testBit(Word::xor);
          case "SETcc" -> setIf();
          case "CMOVcc" -> moveIf();
          case "MFENCE", "LFENCE", "SFENCE" -> run -> run.fence(stem);
          case "JMP" -> operands.jump();
          case "Jcc" -> branch();
          case "RET" -> operands.returnTo(run -> run.constant(0));
          default -> throw operands.unsupported(opcode.whole());
        });
  }

  private Meaning move() {
    Sized it = operands.sized(opcode);
    return run -> write(run, it.target(), it.bits(), read(run, it.source(), it.bits()));
  }

  private Meaning extend(BiFunction<Word, Integer, Word> extension) {
    Sized it = operands.sized(opcode);
    int stated = it.source().bits();
    int from = opcode.sourceBits() == 0 ? stated : opcode.sourceBits();
    if (from == 0 || from >= it.bits() || (stated != 0 && stated != from)) {
      throw operands.error("the source needs one stated size, below that of the destination");
    }
    return run ->
        write(run, it.target(), it.bits(), extension.apply(read(run, it.source(), from), from));
  }

  private Meaning extendAccumulator() {
    MachineRegister whole = operands.sets(operands.implicit('A', 64));
    return run -> whole.write(run, whole.read(run).signed(32));
  }

  private Meaning loadAddress() {
    Sized it = operands.sized(opcode);
    return run -> write(run, it.target(), it.bits(), it.source().evaluate(run));
  }

  /** With an operand in memory, an exchange is atomic even without {@code LOCK}. */
  private Meaning exchange() {
    Sized it = operands.sized(opcode);
    Operand register = it.target().inMemory() ? it.source() : it.target();
    Operand other = it.target().inMemory() ? it.target() : it.source();
    return run -> {
      Word value = register.evaluate(run);
      write(run, register, it.bits(), update(run, other, it.bits(), old -> value));
    };
  }

  /** If both operands are one register, it ends with the sum. */
  private Meaning exchangeAndAdd() {
    Sized it = operands.sized(opcode);
    return run -> {
      Word right = it.source().evaluate(run);
      Word left = update(run, it.target(), it.bits(), old -> old.plus(right));
      if (!it.source().equals(it.target())) {
        write(run, it.source(), it.bits(), left);
      }
      X86Flags.write(run, ConditionFlags.ofSum(left, right, it.bits()));
    };
  }

  /** After a failed compare, memory is written with what it held. A register is not written. */
  private Meaning compareAndExchange() {
    Sized it = operands.sized(opcode);
    MachineRegister accumulator = operands.sets(operands.implicit('A', it.bits()));
    return run -> {
      Word expected = accumulator.read(run);
      Word value = it.source().evaluate(run);
      Word old =
          it.target().inMemory()
              ? update(run, it.target(), it.bits(), was -> was.equalTo(expected).select(value, was))
              : it.target().evaluate(run);
      run.when(
          old.equalTo(expected),
          () -> {
            if (it.target().isRegister()) {
              write(run, it.target(), it.bits(), value);
            }
          },
          () -> accumulator.write(run, old));
      X86Flags.write(run, ConditionFlags.ofDifference(expected, old, it.bits()));
    };
  }

  /** Compares memory with the pair D:A, and stores C:B. Of the flags, only ZF changes. */
  private Meaning compareAndExchangePair(int bits) {
    Operand memory = operands.operand();
    if (bits == 64 && !opcode.locked()) {
      throw operands.error("CMPXCHG16B is not supported without LOCK");
    }
    if (!memory.inMemory()) {
      throw operands.error("the operand of " + opcode.whole() + " must be in memory");
    }
    MachineRegister low = operands.sets(operands.implicit('A', bits));
    MachineRegister high = operands.sets(operands.implicit('D', bits));
    return run -> {
      AccessSpan span = new AccessSpan(memory.evaluate(run), bits / 8, 2).aligned(run);
      List<Word> old = loadForUpdate(run, span);
      Word equal = AccessSpan.allEqual(old, List.of(low.read(run), high.read(run)));
      Word lowValue = equal.select(operands.implicit('B', bits).read(run), old.get(0));
      Word highValue = equal.select(operands.implicit('C', bits).read(run), old.get(1));
      storeUpdate(run, span, old, List.of(lowValue, highValue));
      run.when(equal, () -> {}, () -> low.write(run, old.get(0)));
      run.when(equal, () -> {}, () -> high.write(run, old.get(1)));
      X86Flags.set(run, "ZF", equal);
    };
  }

  private Meaning compare(FlagRule flags) {
    Sized it = operands.sized(opcode);
    return run -> {
      Word left = read(run, it.target(), it.bits());
      Word right = read(run, it.source(), it.bits());
      X86Flags.write(run, flags.apply(left, right, it.bits()));
    };
  }

  private Meaning modify(BinaryOperator<Word> operation, FlagRule flags) {
    Sized it = operands.sized(opcode);
    return run -> {
      Word right = read(run, it.source(), it.bits());
      Word left = update(run, it.target(), it.bits(), old -> operation.apply(old, right));
      if (opcode.isOneOf("INC", "DEC")) {
        X86Flags.writeAllButCarry(run, flags.apply(left, right, it.bits()));
      } else {
        X86Flags.write(run, flags.apply(left, right, it.bits()));
      }
    };
  }

  private Meaning logic(BinaryOperator<Word> operation) {
    return modify(operation, (a, b, bits) -> ConditionFlags.ofLogic(operation.apply(a, b), bits));
  }

  private Meaning negate() {
    Sized it = operands.sized(opcode);
    return run -> {
      Word old = update(run, it.target(), it.bits(), WordBits::negated);
      X86Flags.write(run, ConditionFlags.ofDifference(run.constant(0), old, it.bits()));
    };
  }

  private Meaning invert() {
    Sized it = operands.sized(opcode);
    return run -> update(run, it.target(), it.bits(), Word::inverted);
  }

  private Meaning addWithCarry() {
    Sized it = operands.sized(opcode);
    return run -> {
      Word right = read(run, it.source(), it.bits());
      Word carry = X86Flags.get(run, "CF");
      Word left = update(run, it.target(), it.bits(), old -> old.plus(right).plus(carry));
      X86Flags.write(run, ConditionFlags.ofSum(left, right, carry, it.bits()));
    };
  }

  private Meaning subtractWithBorrow() {
    Sized it = operands.sized(opcode);
    return run -> {
      Word right = read(run, it.source(), it.bits());
      Word borrow = X86Flags.get(run, "CF");
      Word left = update(run, it.target(), it.bits(), old -> old.minus(right).minus(borrow));
      ConditionFlags flags =
          ConditionFlags.ofSum(left, right.inverted(), borrow.isZero(), it.bits());
      X86Flags.write(run, flags.withCarryInverted());
    };
  }

  /** A count of 0 keeps the flags. CF is the last bit that is shifted out. */
  private Meaning shift(String how) {
    Sized it = operands.sized(opcode);
    int bits = it.bits();
    return run -> {
      Word count = it.source().evaluate(run).and(bits == 64 ? 63 : 31);
      Word old = update(run, it.target(), bits, was -> WordBits.shifted(how, was, count, bits));
      Word result = WordBits.shifted(how, old, count, bits);
      Word beforeLast = WordBits.shifted(how, old, count.plus(-1), bits);
      Word carry = ConditionFlags.topBit(beforeLast, how.equals("LSL") ? bits : 1);
      Runnable setFlags =
          () -> {
            X86Flags.write(run, ConditionFlags.ofLogic(result, bits));
            X86Flags.set(run, "CF", carry);
            X86Flags.set(run, "OF", ConditionFlags.topBit(old.xor(result), bits));
            X86Flags.undefinedIf(run, "OF", count.plus(-1));
            if (!how.equals("ASR")) {
              X86Flags.undefinedIf(run, "CF", run.constant(bits - 1).below(count));
            }
          };
      run.when(count, setFlags, () -> {});
    };
  }

  /** The number of the bit, if it is in a register, may reach past an operand in memory. */
  private Meaning testBit(@Nullable BinaryOperator<Word> change) {
    Sized it = operands.sized(opcode);
    int bits = it.bits();
    if (bits == 8) {
      throw operands.error(opcode.whole() + " needs operands of 16 bits or more");
    }
    return run -> {
      Word number = it.source().evaluate(run);
      Word bit = run.constant(1).apply(Operator.SHIFT_LEFT, number.and(bits - 1));
      Word old;
      if (it.target().inMemory() && it.source().isRegister()) {
        Word beyond = number.signed(bits).and(-bits).apply(Operator.SHIFT_RIGHT, 3);
        Word at = it.target().evaluate(run).plus(beyond);
        old =
            change == null
                ? run.load(at, bits / 8)
                : update(run, at, bits, was -> change.apply(was, bit));
      } else if (change == null) {
        old = read(run, it.target(), bits);
      } else {
        old = update(run, it.target(), bits, was -> change.apply(was, bit));
      }
      X86Flags.set(run, "CF", old.and(bit).isZero().isZero());
      X86Flags.undefinedIf(run, "OF", run.constant(1));
      X86Flags.undefinedIf(run, "SF", run.constant(1));
    };
  }

  private Meaning setIf() {
    Sized it = operands.sized(opcode);
    return run -> write(run, it.target(), 8, X86Flags.holds(run, opcode.condition()));
  }

  /** The source is read and the destination written, whether or not the condition holds. */
  private Meaning moveIf() {
    Sized it = operands.sized(opcode);
    return run -> {
      Word value = read(run, it.source(), it.bits());
      Word holds = X86Flags.holds(run, opcode.condition());
      update(run, it.target(), it.bits(), old -> holds.select(value, old));
    };
  }

  private Meaning branch() {
    operands.label();
    return run -> run.branch(X86Flags.holds(run, opcode.condition()));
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
  private Word update(ThreadRun run, Operand operand, int bits, UnaryOperator<Word> change) {
    Word evaluated = operand.evaluate(run);
    if (operand.inMemory()) {
      return update(run, evaluated, bits, change);
    }
    write(run, operand, bits, change.apply(evaluated));
    return evaluated;
  }

  private Word update(ThreadRun run, Word address, int bits, UnaryOperator<Word> change) {
    AccessSpan span = new AccessSpan(address, bits / 8, 1);
    List<Word> old = loadForUpdate(run, span);
    storeUpdate(run, span, old, List.of(change.apply(old.get(0))));
    return old.get(0);
  }

  private boolean isAtomic() {
    return opcode.locked() || opcode.isOneOf("XCHG");
  }

  private List<Word> loadForUpdate(ThreadRun run, AccessSpan span) {
    return AccessSpan.joined(run, isAtomic() ? span.load(run, "X") : span.load(run));
  }

  private void storeUpdate(ThreadRun run, AccessSpan span, List<Word> old, List<Word> values) {
    if (isAtomic()) {
      AccessSpan.pair(run, old, AccessSpan.joined(run, span.store(run, values, "X")));
    } else {
      // Program order relates only events of different instructions.
      run.nextInstruction(operands.start);
      AccessSpan.joined(run, span.store(run, values));
    }
  }
}
