package org.tracecert.formats.litmus;

import static org.tracecert.formats.litmus.ArmOperands.content;

import java.util.Locale;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.formats.litmus.Dialect.Reg;
import org.tracecert.formats.text.TextScanner;

/** Reads one thread's AArch64 instructions, and lowers them. */
final class ArmReader {

  private final TextScanner in;
  private final ThreadCode code;
  private final Flags flags;
  private final ArmOperands operands;
  private final Runnable noteDomain;

  /** {@code noteDomain} is told of each barrier that names a shareable domain. */
  ArmReader(TextScanner in, ThreadCode code, Runnable noteDomain) {
    this.in = in;
    this.code = code;
    this.flags = new Flags(code);
    this.operands = new ArmOperands(in);
    this.noteDomain = noteDomain;
  }

  void instruction() {
    String mnemonic = LitmusSyntax.name(in, "an instruction").toUpperCase(Locale.ROOT);
    switch (mnemonic) {
      case "NOP" -> {}
      case "MOV" -> move();
      case "ADD" -> compute(Operator.ADD);
      case "SUB" -> compute(Operator.SUB);
      case "AND" -> compute(Operator.AND);
      case "ORR" -> compute(Operator.OR);
      case "EOR" -> compute(Operator.XOR);
      case "CMP" -> compare();
      case "CSEL" -> select();
      case "B" -> code.jump(null);
      case "CBZ" -> code.jump(Arithmetic.not(value(operands.leading())));
      case "CBNZ" -> code.jump(value(operands.leading()));
      case "LDR" -> load(Ordering.PLAIN, false);
      case "LDAR" -> load(Ordering.ACQUIRE, false);
      case "LDAPR" -> load(Ordering.ACQUIRE_PC, false);
      case "LDXR" -> load(Ordering.PLAIN, true);
      case "LDAXR" -> load(Ordering.ACQUIRE, true);
      case "STR" -> store(Ordering.PLAIN);
      case "STLR" -> store(Ordering.RELEASE);
      case "STXR" -> storeExclusive(Ordering.PLAIN);
      case "STLXR" -> storeExclusive(Ordering.RELEASE);
      case "DMB" -> barrier(Barrier.DMB_SY, Barrier.DMB_LD, Barrier.DMB_ST);
      case "DSB" -> barrier(Barrier.DSB_SY, Barrier.DSB_LD, Barrier.DSB_ST);
      case "ISB" -> isb();
      default -> conditionalBranch(mnemonic);
    }
  }

  private static Expression value(Reg register) {
    return Arithmetic.low(content(register), register.bits());
  }

  private void assign(Reg target, Expression value) {
    code.add(new Assign(target.name(), Arithmetic.low(value, target.bits())));
  }

  private void move() {
    Reg target = operands.leading();
    assign(target, operands.operand(target.bits()));
  }

  private void compute(Operator operator) {
    Reg target = operands.leading();
    Expression left = content(operands.register(target.bits()));
    in.expect(',');
    assign(target, Arithmetic.apply(operator, left, operands.operand(target.bits())));
  }

  private void compare() {
    Reg left = operands.leading();
    Expression right = operands.operand(left.bits());
    flags.set(Operator.SUB, content(left), right, left.bits());
    flags.setCarry(Operator.SUB, content(left), right, left.bits(), true);
  }

  private void select() {
    Reg target = operands.leading();
    Expression ifTrue = value(operands.register(target.bits()));
    in.expect(',');
    Expression ifFalse = value(operands.register(target.bits()));
    in.expect(',');
    Expression condition = condition(LitmusSyntax.name(in, "a condition").toUpperCase(Locale.ROOT));
    code.add(new Select(target.name(), condition, ifTrue, ifFalse));
  }

  private void conditionalBranch(String mnemonic) {
    if (!mnemonic.startsWith("B.")) {
      throw code.error("the instruction " + mnemonic + " is not supported");
    }
    code.jump(condition(mnemonic.substring(2)));
  }

  private Expression condition(String name) {
    Expression condition = name.equals("A") || name.equals("BE") ? null : flags.condition(name);
    if (condition == null) {
      throw code.error("the condition " + name + " is not supported");
    }
    return condition;
  }

  private void load(Ordering ordering, boolean exclusive) {
    Reg target = operands.leading();
    Expression address = operands.address(ordering == Ordering.PLAIN && !exclusive);
    code.add(new Load(target.name(), address, target.bits(), ordering, exclusive));
  }

  private void store(Ordering ordering) {
    Reg source = operands.leading();
    Expression address = operands.address(ordering == Ordering.PLAIN);
    code.add(new Store(address, content(source), source.bits(), ordering));
  }

  private void storeExclusive(Ordering ordering) {
    Reg status = operands.register(32);
    in.expect(',');
    Reg source = operands.leading();
    Expression address = operands.address(false);
    code.add(new StoreExclusive(status.name(), address, content(source), source.bits(), ordering));
  }

  /** Arm's model puts all threads in one inner shareable domain, so NSH orders nothing. */
  private void barrier(Barrier full, Barrier loads, Barrier stores) {
    String option =
        LitmusSyntax.name(in, "a barrier's option, such as SY").toUpperCase(Locale.ROOT);
    Barrier barrier =
        switch (option) {
          case "SY", "ISH", "OSH", "NSH" -> full;
          case "LD", "ISHLD", "OSHLD", "NSHLD" -> loads;
          case "ST", "ISHST", "OSHST", "NSHST" -> stores;
          default -> throw code.error("the barrier option " + option + " is not supported");
        };
    if (!option.startsWith("NSH")) {
      code.add(new Fence(barrier));
    }
    if (option.startsWith("ISH") || option.startsWith("OSH")) {
      noteDomain.run();
    }
  }

  private void isb() {
    if (!in.acceptWord("SY")) {
      in.acceptWord("sy");
    }
    code.add(new Fence(Barrier.ISB));
  }
}
