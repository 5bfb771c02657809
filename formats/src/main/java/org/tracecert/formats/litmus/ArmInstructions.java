package org.tracecert.formats.litmus;

import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tracecert.formats.litmus.ArmOperands.Address;
import org.tracecert.formats.litmus.ArmOperands.Flexible;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** What each AArch64 instruction means, after part C6 of Arm's Architecture Reference Manual. */
final class ArmInstructions {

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
          case "NOP" -> Meaning.NOTHING;
          case "MOV" -> move();
          case "ADD" -> compute(Word::plus);
          case "SUB" -> compute(Word::minus);
          case "AND" -> compute(Word::and);
          case "ORR" -> compute(Word::or);
          case "EOR" -> compute(Word::xor);
          case "CMP" -> compare();
          case "CSEL" -> select();
          case "B" -> operands.jump();
          case "CBZ" -> branchOnRegister(Word::isZero);
          case "CBNZ" -> branchOnRegister(value -> value);
          case "LDR" -> load();
          case "LDAR" -> load("A");
          case "LDAPR" -> load("Q");
          case "LDXR" -> loadExclusive();
          case "LDAXR" -> loadExclusive("A");
          case "STR" -> store();
          case "STLR" -> store("L");
          case "STXR" -> storeExclusive();
          case "STLXR" -> storeExclusive("L");
          case "DMB", "DSB" -> barrier(mnemonic);
          case "ISB" -> instructionBarrier();
          default -> branchOnFlags(mnemonic);
        });
  }

  /** Whether this is a barrier for the non-shareable domain. */
  static boolean isNonShareableBarrier(SourceInstruction instruction) {
    return instruction.spelling().startsWith("DMB NSH")
        || instruction.spelling().startsWith("DSB NSH");
  }

  private Meaning move() {
    MachineRegister target = operands.target();
    Flexible source = operands.flexible(target.bits());
    operands.derivesFrom(source.registersAfter());
    return run -> target.write(run, source.read(run));
  }

  private Meaning compute(BinaryOperator<Word> operation) {
    MachineRegister target = operands.target();
    MachineRegister left = operands.source(target.bits());
    Flexible right = operands.flexible(target.bits());
    operands.derivesFrom(right.registersAfter(left));
    return run -> target.write(run, operation.apply(left.read(run), right.read(run)));
  }

  private Meaning compare() {
    MachineRegister left = operands.source();
    Flexible right = operands.flexible(left.bits());
    if (!right.modifier().equals("LSL")) {
      operands.spellAs(left.bits() == 32 ? "SUBS WZR,%s,%s" : "SUBS XZR,%s,%s");
    }
    return run -> {
      ConditionFlags flags =
          ConditionFlags.ofDifference(left.read(run), right.read(run), left.bits());
      ArmFlags.write(run, flags.withCarryInverted());
    };
  }

  /** Only the chosen register is read, so only it carries a data dependency. */
  private Meaning select() {
    MachineRegister target = operands.target();
    MachineRegister ifTrue = operands.source(target.bits());
    MachineRegister ifFalse = operands.source(target.bits());
    String name = operands.keyword("a condition");
    operands.spell(ArmFlags.usualName(name));
    Function<ThreadRun, Word> condition = ArmFlags.condition(name, operands);
    return run -> {
      Word decision = run.predicate(condition.apply(run));
      Word chosen = run.either(decision, () -> ifTrue.read(run), () -> ifFalse.read(run));
      target.write(run, chosen.pickedBy(decision));
    };
  }

  private Meaning branchOnRegister(UnaryOperator<Word> test) {
    MachineRegister tested = operands.source();
    operands.label();
    return run -> run.branch(test.apply(tested.read(run)));
  }

  private Meaning branchOnFlags(String mnemonic) {
    if (!mnemonic.startsWith("B.")) {
      throw operands.unsupported(mnemonic);
    }
    Function<ThreadRun, Word> condition = ArmFlags.condition(mnemonic.substring(2), operands);
    operands.spellMnemonic("B." + ArmFlags.usualName(mnemonic.substring(2)));
    operands.label();
    return run -> run.branch(condition.apply(run));
  }

  /** Only a plain access has an offset. */
  private Meaning load(String... tags) {
    MachineRegister target = operands.target();
    Address address = operands.address(tags.length == 0);
    return run -> target.write(run, run.load(address.read(run), target.bits() / 8, tags));
  }

  private Meaning store(String... tags) {
    MachineRegister source = operands.source();
    Address address = operands.address(tags.length == 0);
    return run -> run.store(address.read(run), source.bits() / 8, source.read(run), tags);
  }

  private Meaning loadExclusive(String... tags) {
    MachineRegister target = operands.target();
    Address address = operands.address(false);
    return run ->
        target.write(run, Reservation.load(run, address.read(run), target.bits() / 8, tags));
  }

  /** The status is 0 for success and 1 for failure, and depends on nothing. */
  private Meaning storeExclusive(String... tags) {
    MachineRegister status = operands.target(32);
    MachineRegister source = operands.source();
    Address address = operands.address(false);
    return run -> {
      Word failed =
          Reservation.store(
              run,
              address.read(run),
              source.bits() / 8,
              source.read(run),
              stored -> run.constant(0),
              run.constant(1),
              tags);
      status.write(run, failed.independent());
    };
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
