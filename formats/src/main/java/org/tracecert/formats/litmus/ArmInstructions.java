package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tracecert.formats.litmus.ArmOperands.Addressing;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * What each AArch64 instruction means, after part C6 of Arm's Architecture Reference Manual. This
 * table has the branches, barriers and hints, and leads to the three others.
 */
final class ArmInstructions {
  static final String NO_CALLS =
      "a call (BL or BLR) is not supported: put the function's code in its place";

  private static final Set<String> BARRIER_OPTIONS =
      Set.of("SY LD ST ISH ISHLD ISHST OSH OSHLD OSHST NSH NSHLD NSHST".split(" "));

  private final ArmOperands operands;

  ArmInstructions(ArmOperands operands) {
    this.operands = operands;
  }

  SourceInstruction read() {
    String mnemonic = operands.mnemonic();
    return operands.finish(
        switch (mnemonic) {
          case "NOP", "YIELD", "WFE", "SEV", "SEVL" -> Meaning.NOTHING;
          case "PRFM" -> prefetch();
          case "B" -> operands.jump();
          case "BR" -> operands.jumpTo(operands.source(64)::read);
          case "RET" -> returning();
          case "BL" -> OutlineAtomics.read(operands);
          case "BLR" -> throw operands.error(NO_CALLS);
          case "CBZ" -> branchOnRegister(Word::isZero);
          case "CBNZ" -> branchOnRegister(value -> value);
          case "TBZ" -> branchOnBit(Word::isZero);
          case "TBNZ" -> branchOnBit(bit -> bit);
          case "DMB", "DSB" -> barrier(mnemonic);
          case "ISB" -> instructionBarrier();
          case "CLREX" -> Reservation::clear;
          default -> fromOtherTables(mnemonic);
        });
  }

  private Meaning fromOtherTables(String mnemonic) {
    if (mnemonic.startsWith("B.")) {
      return branchOnFlags(mnemonic.substring(2));
    } else if (mnemonic.startsWith("B") && ArmFlags.isCondition(mnemonic.substring(1))) {
      return branchOnFlags(mnemonic.substring(1));
    } else if (ArmAtomics.has(mnemonic)) {
      return new ArmAtomics(operands, mnemonic).read();
    } else if (mnemonic.startsWith("LD") || mnemonic.startsWith("ST")) {
      return new ArmAccesses(operands, mnemonic).read();
    }
    return new ArmArithmetic(operands).read(mnemonic);
  }

  /** Whether this is a barrier for the non-shareable domain. */
  static boolean isNonShareableBarrier(SourceInstruction instruction) {
    return instruction.spelling().startsWith("DMB NSH")
        || instruction.spelling().startsWith("DSB NSH");
  }

  private Meaning prefetch() {
    operands.spell(operands.keyword("a kind of prefetch, such as PSTL1STRM"));
    if (operands.address(Addressing.INDEX, List.of()).step() != null) {
      throw operands.error("PRFM takes no pre-indexed or post-indexed address");
    }
    return Meaning.NOTHING;
  }

  private Meaning returning() {
    MachineRegister link =
        operands.hasNext()
            ? operands.source(64)
            : Objects.requireNonNull(Dialect.AARCH64.register("LR"));
    return operands.returnTo(link::read);
  }

  private Meaning branchOnRegister(UnaryOperator<Word> test) {
    MachineRegister tested = operands.source();
    operands.label();
    return run -> run.branch(test.apply(tested.read(run)));
  }

  private Meaning branchOnBit(UnaryOperator<Word> test) {
    MachineRegister tested = operands.source();
    long bit = 1L << operands.number(0, tested.bits() - 1);
    operands.label();
    return run -> run.branch(test.apply(tested.read(run).and(bit)));
  }

  private Meaning branchOnFlags(String name) {
    Function<ThreadRun, Word> condition = ArmFlags.condition(name, operands);
    operands.spellMnemonic("B." + ArmFlags.usualName(name));
    operands.label();
    return run -> run.branch(condition.apply(run));
  }

  private Meaning barrier(String mnemonic) {
    String option = operands.keyword("a barrier's option, such as SY");
    if (!BARRIER_OPTIONS.contains(option)) {
      throw operands.error("the barrier option " + option + " is not supported");
    }
    operands.spell(option);
    return run -> run.fence(mnemonic + "." + option);
  }

  private Meaning instructionBarrier() {
    if (operands.hasNext() && !operands.keyword("SY").equals("SY")) {
      throw operands.error("the only option of ISB is SY");
    }
    return run -> run.fence("ISB");
  }
}
