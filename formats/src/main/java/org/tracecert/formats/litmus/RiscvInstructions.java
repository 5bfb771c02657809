package org.tracecert.formats.litmus;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.litmus.RiscvOperands.Address;
import org.tracecert.formats.lowering.Word;

/** What each RV64 instruction means, after the RISC-V unprivileged manual: I, M and A. */
final class RiscvInstructions {

  /** A mnemonic such as {@code amoadd.w.aq}: the stem, the size and the ordering. */
  private static final Pattern ACCESS =
      Pattern.compile("([ls]|lr\\.|sc\\.|amo[a-z]+\\.)([bhwd])(u?)(|\\.aq|\\.rl|\\.aq\\.?rl)");

  private final RiscvOperands operands;

  RiscvInstructions(RiscvOperands operands) {
    this.operands = operands;
  }

  SourceInstruction read() {
    String mnemonic = operands.mnemonic();
    return operands.finish(
        switch (mnemonic) {
          case "nop" -> Meaning.NOTHING;
          case "li" -> loadImmediate();
          case "lui" -> constant(operands.target(), operands.immediate(0, 0xF_FFFF) << 44 >> 32);
          case "la" -> constant(operands.target(), operands.location());
          case "mv" -> unary(value -> value);
          case "not" -> unary(Word::inverted);
          case "neg" -> unary(value -> value.inverted().plus(1));
          case "sext.w" -> unary(value -> value.signed(32));
          case "seqz" -> unary(Word::isZero);
          case "snez" -> unary(value -> value.isZero().isZero());
          case "addi", "slti", "andi", "ori", "xori" -> withImmediate(mnemonic, 0);
          case "sltiu", "addiw" -> withImmediate(mnemonic, 0);
          case "slli", "srli", "srai" -> withImmediate(mnemonic, 63);
          case "slliw", "srliw", "sraiw" -> withImmediate(mnemonic, 31);
          case "j" -> operands.jump();
          case "jr" -> operands.jumpTo(operands.source()::read);
          case "jalr" -> jumpAndLink();
          case "beq", "beqz" -> branch(mnemonic, Word::equalTo);
          case "bne", "bnez" -> branch(mnemonic, (a, b) -> a.equalTo(b).isZero());
          case "blt", "bltz" -> branch(mnemonic, Word::less);
          case "bge", "bgez" -> branch(mnemonic, (a, b) -> a.less(b).isZero());
          case "bgt", "bgtz" -> branch(mnemonic, (a, b) -> b.less(a));
          case "ble", "blez" -> branch(mnemonic, (a, b) -> b.less(a).isZero());
          case "bltu" -> branch(mnemonic, Word::below);
          case "bgeu" -> branch(mnemonic, (a, b) -> a.below(b).isZero());
          case "bgtu" -> branch(mnemonic, (a, b) -> b.below(a));
          case "bleu" -> branch(mnemonic, (a, b) -> b.below(a).isZero());
          case "fence" -> fence();
          case "fence.tso" -> run -> run.fence("Fence.tso");
          case "fence.i" -> run -> run.fence("Fence.i");
          default -> accessOrOperation(mnemonic);
        });
  }

  /** The operations on two registers. Those that end in w work on 32 bits, and extend the sign. */
  private BinaryOperator<Word> operation(String mnemonic) {
    return switch (mnemonic) {
      case "add" -> Word::plus;
      case "sub" -> Word::minus;
      case "and" -> Word::and;
      case "or" -> Word::or;
      case "xor" -> Word::xor;
      case "slt" -> Word::less;
      case "sltu" -> Word::below;
      case "sll" -> (a, b) -> a.apply(Operator.SHIFT_LEFT, b);
      case "srl" -> (a, b) -> a.apply(Operator.SHIFT_RIGHT_UNSIGNED, b);
      case "sra" -> (a, b) -> a.apply(Operator.SHIFT_RIGHT, b);
      case "mul" -> Word::times;
      case "div" -> (a, b) -> b.select(a.apply(Operator.DIVIDE, b), b.inverted());
      case "divu" -> (a, b) -> b.select(a.apply(Operator.DIVIDE_UNSIGNED, b), b.inverted());
      case "rem" -> (a, b) -> a.minus(a.apply(Operator.DIVIDE, b).times(b));
      case "remu" -> (a, b) -> a.minus(a.apply(Operator.DIVIDE_UNSIGNED, b).times(b));
      case "addw", "subw", "mulw", "divw", "remw" ->
          onWords(mnemonic, a -> a.signed(32), b -> b.signed(32));
      case "divuw", "remuw" -> onWords(mnemonic, a -> a.low(32), b -> b.low(32));
      case "sllw", "srlw" -> onWords(mnemonic, a -> a.low(32), b -> b.low(5));
      case "sraw" -> onWords(mnemonic, a -> a.signed(32), b -> b.low(5));
      default -> throw operands.unsupported(mnemonic);
    };
  }

  private BinaryOperator<Word> onWords(
      String mnemonic, UnaryOperator<Word> left, UnaryOperator<Word> right) {
    BinaryOperator<Word> wide = operation(StringUtils.chop(mnemonic));
    return (a, b) -> wide.apply(left.apply(a), right.apply(b)).signed(32);
  }

  /** What an AMO stores, from the old value and the register. Both are extended by their sign. */
  private BinaryOperator<Word> atomicOperation(String stem, String mnemonic) {
    return switch (stem) {
      case "amoswap." -> (old, value) -> value;
      case "amoadd." -> Word::plus;
      case "amoand." -> Word::and;
      case "amoor." -> Word::or;
      case "amoxor." -> Word::xor;
      case "amomin." -> (old, value) -> old.less(value).select(old, value);
      case "amomax." -> (old, value) -> old.less(value).select(value, old);
      case "amominu." -> (old, value) -> old.below(value).select(old, value);
      case "amomaxu." -> (old, value) -> old.below(value).select(value, old);
      default -> throw operands.unsupported(mnemonic);
    };
  }

  private Meaning loadImmediate() {
    operands.spellAs("ori %s,x0,%s");
    return constant(operands.target(), operands.immediate());
  }

  private static Meaning constant(MachineRegister target, long value) {
    return run -> target.write(run, run.constant(value));
  }

  private Meaning unary(UnaryOperator<Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister source = operands.source();
    return run -> target.write(run, operation.apply(source.read(run)));
  }

  /** The mnemonic is that of an operation, with an i in it. Only a shift has a greatest amount. */
  private Meaning withImmediate(String mnemonic, int greatestShift) {
    BinaryOperator<Word> operation = operation(mnemonic.replace("i", ""));
    MachineRegister target = operands.target();
    MachineRegister left = operands.source();
    long right = greatestShift > 0 ? operands.immediate(0, greatestShift) : operands.immediate();
    if (mnemonic.equals("addi") && right == 0) {
      operands.spellAs("mv %s,%s");
    } else if (mnemonic.equals("xori")) {
      operands.spellMnemonic(" xori");
    }
    return run -> target.write(run, operation.apply(left.read(run), run.constant(right)));
  }

  private Meaning withRegisters(BinaryOperator<Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister left = operands.source();
    MachineRegister right = operands.source();
    return run -> target.write(run, operation.apply(left.read(run), right.read(run)));
  }

  /** A mnemonic that ends in z compares with 0. */
  private Meaning branch(String mnemonic, BinaryOperator<Word> test) {
    MachineRegister left = operands.source();
    MachineRegister right = mnemonic.endsWith("z") ? null : operands.source();
    operands.label();
    return run ->
        run.branch(test.apply(left.read(run), right == null ? run.constant(0) : right.read(run)));
  }

  private Meaning jumpAndLink() {
    if (!operands.source().zero() || !operands.hasNext()) {
      throw operands.error("a call is not supported: the destination of jalr must be x0");
    }
    Address target = operands.jumpAddress();
    return operands.jumpTo(run -> target.read(run).and(-2));
  }

  /** A side that names only devices orders no access to memory. */
  private Meaning fence() {
    boolean full = !operands.hasNext();
    if (full) {
      operands.spellAs("fence rw,rw");
    }
    String before = full ? "rw" : operands.accesses();
    String after = full ? "rw" : operands.accesses();
    boolean idle = before.isEmpty() || after.isEmpty();
    return idle ? run -> run.fence() : run -> run.fence("Fence." + before + "." + after);
  }

  private Meaning accessOrOperation(String mnemonic) {
    Matcher access = ACCESS.matcher(mnemonic);
    if (!access.matches()) {
      return withRegisters(operation(mnemonic));
    }
    String stem = access.group(1);
    int bytes = 1 << "bhwd".indexOf(access.group(2));
    boolean unsigned = !access.group(3).isEmpty();
    String order = access.group(4).replace("q.", "q");
    boolean wrongWay =
        order.equals(stem.charAt(0) == 'l' ? ".rl" : stem.charAt(0) == 's' ? ".aq" : "-");
    boolean atomic = stem.endsWith(".");
    if ((unsigned && (!stem.equals("l") || bytes == 8)) || (atomic ? bytes < 4 : wrongWay)) {
      throw operands.unsupported(mnemonic);
    }
    // The manual promises no more for lr.rl and sc.aq than for lr and sc.
    order = wrongWay ? "" : order;
    operands.spellMnemonic(stem + access.group(2) + access.group(3) + order);
    String[] tags = tags(order);
    return switch (stem) {
      case "l" -> load(bytes, unsigned, tags);
      case "s" -> store(bytes, tags);
      case "lr." -> loadReserved(bytes, tags);
      case "sc." -> storeConditional(bytes, tags);
      default -> atomic(atomicOperation(stem, mnemonic), bytes, ArrayUtils.add(tags, "X"));
    };
  }

  private static String[] tags(String order) {
    return switch (order) {
      case ".aq" -> new String[] {"Acq"};
      case ".rl" -> new String[] {"Rel"};
      case ".aqrl" -> new String[] {"AcqRel"};
      default -> new String[0];
    };
  }

  private Meaning load(int bytes, boolean unsigned, String[] tags) {
    MachineRegister target = operands.target();
    Address address = operands.address();
    return run -> {
      Word loaded = run.load(address.read(run), bytes, tags);
      target.write(run, unsigned ? loaded : loaded.signed(8 * bytes));
    };
  }

  private Meaning store(int bytes, String[] tags) {
    MachineRegister source = operands.source();
    Address address = operands.address();
    return run -> run.store(address.read(run), bytes, source.read(run), tags);
  }

  private Meaning loadReserved(int bytes, String[] tags) {
    MachineRegister target = operands.target();
    Address address = operands.bareAddress("0");
    return run ->
        target.write(run, Reservation.load(run, address.read(run), bytes, tags).signed(8 * bytes));
  }

  /** The result is 0 for success, and then depends on the store and its address. Else it is 1. */
  private Meaning storeConditional(int bytes, String[] tags) {
    MachineRegister status = operands.target();
    MachineRegister source = operands.source();
    Address address = operands.bareAddress("0");
    return run -> {
      Word at = address.read(run);
      UnaryOperator<Word> success = stored -> run.constant(0).alsoFrom(stored).alsoFrom(at);
      Word value = source.read(run);
      status.write(run, Reservation.store(run, at, bytes, value, success, run.constant(1), tags));
    };
  }

  /** An AMO is a single event, which both reads and writes. */
  private Meaning atomic(BinaryOperator<Word> operation, int bytes, String[] tags) {
    MachineRegister target = operands.target();
    MachineRegister source = operands.source();
    Address address = operands.bareAddress("");
    return run -> {
      Word value = source.read(run).signed(8 * bytes);
      UnaryOperator<Word> change = old -> operation.apply(old.signed(8 * bytes), value);
      target.write(run, run.update(address.read(run), bytes, change, tags).signed(8 * bytes));
    };
  }
}
