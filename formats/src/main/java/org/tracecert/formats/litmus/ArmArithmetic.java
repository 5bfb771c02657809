package org.tracecert.formats.litmus;

import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.litmus.ArmOperands.Flexible;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** AArch64's integer instructions. An alias has the meaning of what it stands for. */
final class ArmArithmetic {
  /** An operation on two values of a size. A write to a register drops the bits above that. */
  private interface Operation {
    Word apply(Word left, Word right, int bits);
  }

  private final ArmOperands operands;

  ArmArithmetic(ArmOperands operands) {
    this.operands = operands;
  }

  Meaning read(String mnemonic) {
    return switch (mnemonic) {
      case "MOV" -> move();
      case "MOVZ", "MOVN", "MOVK" -> moveWide(mnemonic);
      case "ADRP" -> page();
      case "ADD", "ADDS", "SUB", "SUBS", "AND", "ANDS", "BIC", "BICS", "ORR", "ORN", "EOR", "EON" ->
          compute(mnemonic);
      case "CMP" -> withoutTarget("SUBS");
      case "CMN" -> withoutTarget("ADDS");
      case "TST" -> withoutTarget("ANDS");
      case "NEG" -> fromZero("SUB");
      case "NEGS" -> fromZero("SUBS");
      case "MVN" -> fromZero("ORN");
      case "ADC", "ADCS" -> addWithCarry(right -> right, mnemonic.endsWith("S"));
      case "SBC", "SBCS" -> addWithCarry(Word::inverted, mnemonic.endsWith("S"));
      case "LSL", "LSR", "ASR", "ROR", "LSLV", "LSRV", "ASRV", "RORV" ->
          shift(mnemonic.substring(0, 3));
      case "EXTR" -> extract();
      case "UDIV" -> binary((a, b, bits) -> a.apply(Operator.DIVIDE_UNSIGNED, b));
      case "SDIV" -> binary((a, b, bits) -> a.signed(bits).apply(Operator.DIVIDE, b.signed(bits)));
      case "UMULH" -> binary(operands.target(64), (a, b, bits) -> WordBits.highProduct(a, b));
      case "SMULH" -> binary(operands.target(64), (a, b, bits) -> WordBits.signedHighProduct(a, b));
      case "MADD", "UMADDL", "SMADDL" -> multiply(mnemonic, Word::plus, true);
      case "MSUB", "UMSUBL", "SMSUBL" -> multiply(mnemonic, Word::minus, true);
      case "MUL", "UMULL", "SMULL" -> multiply(mnemonic, Word::plus, false);
      case "MNEG", "UMNEGL", "SMNEGL" -> multiply(mnemonic, Word::minus, false);
      case "UXTB", "UXTH", "UXTW", "SXTB", "SXTH", "SXTW" -> extend(mnemonic);
      case "UBFM", "SBFM", "BFM" -> bitField(mnemonic);
      case "UBFX", "SBFX", "BFXIL" -> namedField(mnemonic, true);
      case "UBFIZ", "SBFIZ", "BFI", "BFC" -> namedField(mnemonic, false);
      case "CLZ" -> unary(WordBits::leadingZeros);
      case "RBIT" -> unary((value, bits) -> WordBits.reversed(value, 1, bits));
      case "REV" -> unary((value, bits) -> WordBits.reversed(value, 8, bits));
      case "REV16" -> unary((value, bits) -> WordBits.reversed(value, 8, 16));
      case "REV32" -> unary((value, bits) -> WordBits.reversed(value, 8, 32));
      case "CSEL", "CSINC", "CSINV", "CSNEG" -> select(mnemonic);
      case "CINC" -> changeIf("CSINC", true);
      case "CINV" -> changeIf("CSINV", true);
      case "CNEG" -> changeIf("CSNEG", true);
      case "CSET" -> changeIf("CSINC", false);
      case "CSETM" -> changeIf("CSINV", false);
      case "CCMP" -> compareIf("SUBS");
      case "CCMN" -> compareIf("ADDS");
      default -> throw operands.unsupported(mnemonic);
    };
  }

  private static Word result(String mnemonic, Word left, Word right) {
    return switch (mnemonic) {
      case "ADD", "ADDS" -> left.plus(right);
      case "SUB", "SUBS" -> left.minus(right);
      case "AND", "ANDS" -> left.and(right);
      case "BIC", "BICS" -> left.and(right.inverted());
      case "ORR" -> left.or(right);
      case "ORN" -> left.or(right.inverted());
      case "EOR" -> left.xor(right);
      case "EON" -> left.xor(right.inverted());
      default -> throw new IllegalArgumentException("there is no operation " + mnemonic);
    };
  }

  private static ConditionFlags flags(String mnemonic, Word left, Word right, int bits) {
    return switch (mnemonic) {
      case "ADDS" -> ConditionFlags.ofSum(left, right, bits);
      case "SUBS" -> ConditionFlags.ofDifference(left, right, bits).withCarryInverted();
      default -> ConditionFlags.ofLogic(result(mnemonic, left, right), bits);
    };
  }

  private Meaning move() {
    MachineRegister target = operands.target();
    Flexible source = operands.flexible(target.bits());
    operands.derivesFrom(source.registersAfter());
    return run -> target.write(run, source.read(run));
  }

  private Meaning moveWide(String mnemonic) {
    MachineRegister target = operands.target();
    long half = operands.number(0, 0xFFFF);
    int shift = operands.hasNext() ? operands.placeOfHalfword(target.bits()) : 0;
    return run ->
        target.write(
            run,
            switch (mnemonic) {
              case "MOVZ" -> run.constant(half << shift);
              case "MOVN" -> run.constant(~(half << shift));
              default -> target.read(run).and(~(0xFFFFL << shift)).or(run.constant(half << shift));
            });
  }

  private Meaning page() {
    MachineRegister target = operands.target(64);
    long page = operands.page();
    return run -> target.write(run, run.constant(page));
  }

  private Meaning compute(String mnemonic) {
    MachineRegister target = operands.target();
    return compute(mnemonic, target, operands.source(target.bits()));
  }

  private Meaning withoutTarget(String mnemonic) {
    MachineRegister left = operands.source();
    return compute(mnemonic, ArmOperands.zero(left.bits()), left);
  }

  private Meaning fromZero(String mnemonic) {
    MachineRegister target = operands.target();
    return compute(mnemonic, target, ArmOperands.zero(target.bits()));
  }

  private Meaning compute(String mnemonic, MachineRegister target, MachineRegister left) {
    Flexible right = operands.flexible(target.bits());
    operands.derivesFrom(right.registersAfter(left));
    ArmAliases.spellOperation(operands, mnemonic, target, left, right);
    return run -> {
      Word a = left.read(run);
      Word b = right.read(run);
      target.write(run, result(mnemonic, a, b));
      if (mnemonic.endsWith("S")) {
        ArmFlags.write(run, flags(mnemonic, a, b, target.bits()));
      }
    };
  }

  private Meaning addWithCarry(UnaryOperator<Word> addend, boolean setsFlags) {
    MachineRegister target = operands.target();
    MachineRegister left = operands.source(target.bits());
    MachineRegister right = operands.source(target.bits());
    Function<ThreadRun, Word> carryIn = ArmFlags.condition("CS", operands);
    return run -> {
      Word a = left.read(run);
      Word b = addend.apply(right.read(run));
      Word carry = carryIn.apply(run);
      target.write(run, a.plus(b).plus(carry));
      if (setsFlags) {
        ArmFlags.write(run, ConditionFlags.ofSum(a, b, carry, target.bits()));
      }
    };
  }

  /** An amount in a register counts modulo the size. */
  private Meaning shift(String how) {
    MachineRegister target = operands.target();
    int bits = target.bits();
    MachineRegister source = operands.source(bits);
    Flexible amount = operands.registerOrNumber(bits, bits - 1);
    operands.spellMnemonic(how);
    return run ->
        target.write(
            run, WordBits.shifted(how, source.read(run), amount.read(run).and(bits - 1), bits));
  }

  private Meaning extract() {
    MachineRegister target = operands.target();
    MachineRegister high = operands.source(target.bits());
    MachineRegister low = operands.source(target.bits());
    int shift = operands.number(0, target.bits() - 1);
    return run -> {
      Word upper = high.read(run).shiftedLeft(1).shiftedLeft(target.bits() - 1 - shift);
      target.write(run, upper.or(low.read(run).shiftedRight(shift)));
    };
  }

  private Meaning unary(BiFunction<Word, Integer, Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister source = operands.source(target.bits());
    return run -> target.write(run, operation.apply(source.read(run), target.bits()));
  }

  private Meaning binary(Operation operation) {
    return binary(operands.target(), operation);
  }

  private Meaning binary(MachineRegister target, Operation operation) {
    MachineRegister left = operands.source(target.bits());
    MachineRegister right = operands.source(target.bits());
    return run ->
        target.write(run, operation.apply(left.read(run), right.read(run), target.bits()));
  }

  /** The forms that start with U or S multiply W registers into an X register. */
  private Meaning multiply(String mnemonic, BinaryOperator<Word> combine, boolean accumulates) {
    boolean widens = !mnemonic.startsWith("M");
    MachineRegister target = widens ? operands.target(64) : operands.target();
    MachineRegister left = operands.source(widens ? 32 : target.bits());
    MachineRegister right = operands.source(left.bits());
    MachineRegister start =
        accumulates ? operands.source(target.bits()) : ArmOperands.zero(target.bits());
    if (start.zero()) {
      operands.spellAs(mnemonic.replace("ADD", "UL").replace("SUB", "NEG") + " %s,%s,%s");
    }
    UnaryOperator<Word> factor = value -> mnemonic.startsWith("S") ? value.signed(32) : value;
    return run -> {
      Word product = factor.apply(left.read(run)).times(factor.apply(right.read(run)));
      target.write(run, combine.apply(start.read(run), product));
    };
  }

  private Meaning extend(String mnemonic) {
    MachineRegister target = mnemonic.endsWith("W") ? operands.target(64) : operands.target();
    Flexible source = new Flexible(operands.source(32), 0, mnemonic, 0);
    operands.derivesFrom(source.registersAfter());
    return run -> target.write(run, source.read(run));
  }

  /** The field's last bit and a rotation say where it comes from, and where it goes. */
  private Meaning bitField(String mnemonic) {
    MachineRegister target = operands.target();
    MachineRegister source = operands.source(target.bits());
    int rotation = operands.number(0, target.bits() - 1);
    int last = operands.number(0, target.bits() - 1);
    operands.respell(mnemonic, target.name(), source.name(), "#" + rotation, "#" + last);
    return last >= rotation
        ? moveField(mnemonic, target, source, rotation, 0, last - rotation + 1)
        : moveField(mnemonic, target, source, 0, target.bits() - rotation, last + 1);
  }

  /** The field is given by its lowest bit, in the source or in the target, and by its width. */
  private Meaning namedField(String mnemonic, boolean extracts) {
    MachineRegister target = operands.target();
    int bits = target.bits();
    MachineRegister source =
        mnemonic.equals("BFC") ? ArmOperands.zero(bits) : operands.source(bits);
    int lowest = operands.number(0, bits - 1);
    int width = operands.number(1, bits - lowest);
    return moveField(mnemonic, target, source, extracts ? lowest : 0, extracts ? 0 : lowest, width);
  }

  /** Around the field, U puts zeros, S zeros and the sign, and B what the target held. */
  private static Meaning moveField(
      String mnemonic,
      MachineRegister target,
      MachineRegister source,
      int from,
      int to,
      int width) {
    long mask = -1L >>> (64 - width) << to;
    return run -> {
      Word field = source.read(run).shiftedRight(from);
      Word placed =
          (mnemonic.startsWith("S") ? field.signed(width) : field.low(width)).shiftedLeft(to);
      target.write(run, mnemonic.startsWith("B") ? target.read(run).and(~mask).or(placed) : placed);
    };
  }

  private Meaning select(String mnemonic) {
    MachineRegister target = operands.target();
    MachineRegister ifTrue = operands.source(target.bits());
    MachineRegister ifFalse = operands.source(target.bits());
    String name = operands.keyword("a condition");
    ArmAliases.spellSelect(operands, mnemonic, target, ifTrue, ifFalse, name);
    return select(mnemonic, target, ifTrue, ifFalse, name);
  }

  /** Only the chosen register is read, so only it carries a data dependency. */
  private Meaning select(
      String mnemonic,
      MachineRegister target,
      MachineRegister ifTrue,
      MachineRegister ifFalse,
      String name) {
    Function<ThreadRun, Word> condition = ArmFlags.condition(name, operands);
    UnaryOperator<Word> change =
        switch (mnemonic) {
          case "CSINC" -> value -> value.plus(1);
          case "CSINV" -> Word::inverted;
          case "CSNEG" -> WordBits::negated;
          default -> value -> value;
        };
    return run -> {
      Word decision = run.predicate(condition.apply(run));
      Word chosen =
          run.either(decision, () -> ifTrue.read(run), () -> change.apply(ifFalse.read(run)));
      target.write(run, chosen.pickedBy(decision));
    };
  }

  private Meaning changeIf(String mnemonic, boolean hasSource) {
    MachineRegister target = operands.target();
    MachineRegister source =
        hasSource ? operands.source(target.bits()) : ArmOperands.zero(target.bits());
    String name = operands.keyword("a condition");
    ArmAliases.spellSelect(
        operands, mnemonic, target, source, source, ArmAliases.herdsOpposite(name, operands));
    return select(mnemonic, target, source, source, ArmFlags.opposite(name, operands));
  }

  /** If the condition fails, the flags are the given number, and no register is read. */
  private Meaning compareIf(String mnemonic) {
    MachineRegister left = operands.source();
    Flexible right = operands.registerOrNumber(left.bits(), 31);
    int given = operands.number(0, 15);
    String name = operands.keyword("a condition");
    operands.spell(ArmFlags.usualName(name));
    Function<ThreadRun, Word> condition = ArmFlags.condition(name, operands);
    return run -> {
      Word decision = run.predicate(condition.apply(run));
      Consumer<ConditionFlags> write = flags -> ArmFlags.write(run, flags.pickedBy(decision));
      run.when(
          decision,
          () -> write.accept(flags(mnemonic, left.read(run), right.read(run), left.bits())),
          () -> write.accept(ConditionFlags.ofBits(run.constant(given))));
    };
  }
}
