package org.tracecert.formats.litmus;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tracecert.formats.litmus.PowerOperands.Address;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** What each POWER instruction means in 64-bit mode, after books I and II of the Power ISA. */
final class PowerInstructions {

  // The bits of a field of the condition register.
  private static final int LESS = 8;
  private static final int GREATER = 4;
  private static final int EQUAL = 2;

  private final PowerOperands operands;
  private final String mnemonic;

  PowerInstructions(PowerOperands operands) {
    this.operands = operands;
    this.mnemonic = operands.mnemonic();
  }

  SourceInstruction read() {
    operands.spellMnemonic(herdMnemonic());
    return operands.finish(
        switch (mnemonic) {
          case "nop" -> Meaning.NOTHING;
          case "li" -> constant(operands.target(), operands.immediate());
          case "lis" -> constant(operands.target(), upperImmediate());
          case "addi" -> add(operands.target(), operands.source(), operands.immediate());
          case "addis" -> add(operands.target(), operands.source(), upperImmediate());
          case "subi" -> subtractImmediate();
          case "mulli" -> withImmediate(Word::times);
          case "andi." -> withImmediate(Word::and);
          case "ori" -> withImmediate(Word::or);
          case "xori" -> withImmediate(Word::xor);
          case "mr", "mr." -> unary(value -> value);
          case "neg", "neg." -> unary(value -> value.inverted().plus(1));
          case "extsw", "extsw." -> unary(value -> value.signed(32));
          case "add", "add." -> withRegisters(Word::plus);
          case "sub", "sub." -> withRegisters(Word::minus);
          case "subf", "subf." -> withRegisters((a, b) -> b.minus(a));
          case "mullw", "mullw." -> withRegisters((a, b) -> a.signed(32).times(b.signed(32)));
          case "and", "and." -> withRegisters(Word::and);
          case "or", "or." -> withRegisters(Word::or);
          case "xor", "xor." -> withRegisters(Word::xor);
          case "nor", "nor." -> withRegisters((a, b) -> a.or(b).inverted());
          case "cmpw", "cmpwi" -> compare(value -> value.signed(32), Word::less);
          case "cmplw", "cmplwi" -> compare(value -> value.low(32), Word::below);
          case "cmpd", "cmpdi" -> compare(value -> value, Word::less);
          case "cmpld", "cmpldi" -> compare(value -> value, Word::below);
          case "b" -> operands.jump();
          case "beq" -> branch(EQUAL, true);
          case "bne" -> branch(EQUAL, false);
          case "blt" -> branch(LESS, true);
          case "bge", "bnl" -> branch(LESS, false);
          case "bgt" -> branch(GREATER, true);
          case "ble", "bng" -> branch(GREATER, false);
          case "lbz", "lbzx" -> load(1, value -> value);
          case "lhz", "lhzx" -> load(2, value -> value);
          case "lwz", "lwzx" -> load(4, value -> value);
          case "lwa", "lwax" -> load(4, value -> value.signed(32));
          case "ld", "ldx" -> load(8, value -> value);
          case "stb", "stbx" -> store(1);
          case "sth", "sthx" -> store(2);
          case "stw", "stwx" -> store(4);
          case "std", "stdx" -> store(8);
          case "lwarx" -> loadAndReserve(4);
          case "ldarx" -> loadAndReserve(8);
          case "stwcx." -> storeConditional(4);
          case "stdcx." -> storeConditional(8);
          case "sync", "hwsync" -> run -> run.fence("SYNC");
          case "lwsync" -> run -> run.fence("LWSYNC");
          case "isync" -> run -> run.fence("ISYNC");
          case "eieio" -> run -> run.fence("EIEIO");
          default -> throw operands.unsupported(mnemonic);
        });
  }

  /** For a hash, herd7 prints doubleword accesses as those of words, and pads some mnemonics. */
  private String herdMnemonic() {
    return switch (mnemonic) {
      case "ld", "ldx" -> mnemonic.replace("ld", "lwz");
      case "std", "stdx" -> mnemonic.replace("std", "stw");
      case "hwsync" -> "sync";
      case "b" -> "b  ";
      case "bnl" -> "bge ";
      case "bng" -> "ble ";
      default -> mnemonic.startsWith("b") ? mnemonic + " " : mnemonic;
    };
  }

  /** Sixteen bits, which go above the lowest sixteen and are extended by their sign. */
  private long upperImmediate() {
    return (long) (short) operands.immediate(Short.MIN_VALUE, 0xFFFF) << 16;
  }

  private static Meaning constant(MachineRegister target, long value) {
    return run -> target.write(run, run.constant(value));
  }

  private static Meaning add(MachineRegister target, MachineRegister left, long right) {
    return run -> target.write(run, PowerOperands.orZero(run, left).plus(right));
  }

  private Meaning subtractImmediate() {
    MachineRegister target = operands.target();
    MachineRegister left = operands.source();
    long right = -operands.immediate();
    operands.spellAs("addi %s,%s," + right);
    return add(target, left, right);
  }

  private Meaning unary(UnaryOperator<Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister source = operands.source();
    if (mnemonic.equals("extsw")) {
      operands.spellAs("extsw %s, %s");
    }
    return result(target, run -> operation.apply(source.read(run)));
  }

  private Meaning withImmediate(BinaryOperator<Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister left = operands.source();
    long right = operands.immediate();
    return result(target, run -> operation.apply(left.read(run), run.constant(right)));
  }

  private Meaning withRegisters(BinaryOperator<Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister left = operands.source();
    MachineRegister right = operands.source();
    return result(target, run -> operation.apply(left.read(run), right.read(run)));
  }

  /** A mnemonic that ends in a dot also compares the result with 0. */
  private Meaning result(MachineRegister target, Function<ThreadRun, Word> computation) {
    boolean records = mnemonic.endsWith(".");
    return run -> {
      Word result = computation.apply(run);
      target.write(run, result);
      if (records) {
        run.set(PowerOperands.FIRST_FIELD, comparison(run, result, run.constant(0), Word::less));
      }
    };
  }

  private Meaning compare(UnaryOperator<Word> extend, BinaryOperator<Word> less) {
    String field = operands.conditionField();
    MachineRegister left = operands.source();
    MachineRegister right = mnemonic.endsWith("i") ? null : operands.source();
    long immediate = right == null ? operands.immediate() : 0;
    return run -> {
      Word a = extend.apply(left.read(run));
      Word b = extend.apply(right == null ? run.constant(immediate) : right.read(run));
      run.set(field, comparison(run, a, b, less));
    };
  }

  private static Word comparison(ThreadRun run, Word a, Word b, BinaryOperator<Word> less) {
    Word unequal = less.apply(a, b).select(run.constant(LESS), run.constant(GREATER));
    return a.equalTo(b).select(run.constant(EQUAL), unequal);
  }

  private Meaning branch(int bit, boolean ifSet) {
    String field = operands.conditionField();
    operands.label();
    return run -> {
      Word isSet = run.get(field).and(bit);
      run.branch(ifSet ? isSet : isSet.isZero());
    };
  }

  private Address address() {
    return mnemonic.endsWith("x") ? operands.indexed() : operands.displaced();
  }

  private Meaning load(int bytes, UnaryOperator<Word> extend) {
    MachineRegister target = operands.target();
    Address address = address();
    return run -> target.write(run, extend.apply(run.load(address.read(run), bytes)));
  }

  private Meaning store(int bytes) {
    MachineRegister source = operands.source();
    Address address = address();
    return run -> run.store(address.read(run), bytes, source.read(run));
  }

  private Meaning loadAndReserve(int bytes) {
    MachineRegister target = operands.target();
    Address address = operands.indexed();
    return run -> target.write(run, Reservation.load(run, address.read(run), bytes));
  }

  /**
   * Success sets the bit EQUAL. As in herd7, that depends on the operands, and not on the store.
   */
  private Meaning storeConditional(int bytes) {
    MachineRegister source = operands.source();
    Address address = operands.indexed();
    return run -> {
      Word at = address.read(run);
      Word value = source.read(run);
      Word status =
          Reservation.store(run, at, bytes, value, stored -> run.constant(EQUAL), run.constant(0));
      run.set(PowerOperands.FIRST_FIELD, status.alsoFrom(at).alsoFrom(value));
    };
  }
}
