package org.tracecert.formats.litmus;

import java.util.List;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.formats.litmus.ArmOperands.Address;
import org.tracecert.formats.litmus.ArmOperands.Addressing;
import org.tracecert.formats.litmus.ArmOperands.Flexible;

/** The {@linkplain BasicForm basic form} of an AArch64 instruction, where it has one. */
final class BasicArm {

  private final ArmOperands operands;
  private final BasicCode code;
  private final BasicFlags flags;
  private final Runnable noteDomain;

  /** {@code noteDomain} is told of each barrier that names a shareable domain. */
  BasicArm(ArmOperands operands, BasicCode code, Runnable noteDomain) {
    this.operands = operands;
    this.code = code;
    this.flags = new BasicFlags(code);
    this.noteDomain = noteDomain;
  }

  void instruction() {
    String mnemonic = operands.mnemonic();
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
      case "B" -> code.jump(null, operands.label());
      case "CBZ" -> code.jump(BasicArithmetic.not(value(operands.source())), operands.label());
      case "CBNZ" -> code.jump(value(operands.source()), operands.label());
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

  /** What is written to the zero register goes to a register that is never read. */
  private static String name(MachineRegister register) {
    return register.zero() ? "ZR" : register.name();
  }

  /** The whole register; whoever uses a W register's value truncates it. */
  private static Expression content(MachineRegister register) {
    return register.zero() ? BasicArithmetic.ZERO : new Register(register.name());
  }

  private static Expression value(MachineRegister register) {
    return BasicArithmetic.low(content(register), register.bits());
  }

  private Expression value(Flexible operand) {
    if (!operand.modifier().equals("LSL") && !operand.modifier().startsWith("XT", 1)) {
      throw operands.error("the operand modifier " + operand.modifier() + " is not supported");
    }
    MachineRegister register = operand.register();
    Expression value = register == null ? new Constant(operand.immediate()) : content(register);
    Expression extended =
        operand.isSigned()
            ? BasicArithmetic.signed(value, operand.keptBits())
            : BasicArithmetic.low(value, operand.keptBits());
    return BasicArithmetic.shifted(extended, operand.shift());
  }

  private Expression address() {
    Address address = operands.address(Addressing.INDEX, List.of());
    if (address.step() != null) {
      throw operands.error("pre-indexed and post-indexed addresses are not supported here");
    }
    Expression offset = value(address.offset());
    return offset.equals(BasicArithmetic.ZERO)
        ? content(address.base())
        : BasicArithmetic.apply(Operator.ADD, content(address.base()), offset);
  }

  private void assign(MachineRegister target, Expression value) {
    code.add(new Assign(name(target), BasicArithmetic.low(value, target.bits())));
  }

  private void move() {
    MachineRegister target = operands.target();
    assign(target, value(operands.flexible(target.bits())));
  }

  private void compute(Operator operator) {
    MachineRegister target = operands.target();
    Expression left = content(operands.source());
    assign(target, BasicArithmetic.apply(operator, left, value(operands.flexible(target.bits()))));
  }

  private void compare() {
    MachineRegister left = operands.source();
    Expression right = value(operands.flexible(left.bits()));
    flags.set(Operator.SUB, content(left), right, left.bits());
    flags.setCarry(Operator.SUB, content(left), right, left.bits(), true);
  }

  private void select() {
    MachineRegister target = operands.target();
    Expression ifTrue = value(operands.source());
    Expression ifFalse = value(operands.source());
    code.add(new Select(name(target), condition(operands.keyword("a condition")), ifTrue, ifFalse));
  }

  private void conditionalBranch(String mnemonic) {
    if (!mnemonic.startsWith("B.")) {
      throw BasicForm.outside(operands, mnemonic);
    }
    code.jump(condition(mnemonic.substring(2)), operands.label());
  }

  private Expression condition(String name) {
    Expression condition = flags.condition(name);
    if (condition == null) {
      throw operands.error("the condition " + name + " is not supported");
    }
    return condition;
  }

  private void load(Ordering ordering, boolean exclusive) {
    MachineRegister target = operands.target();
    code.add(new Load(name(target), address(), target.bits(), ordering, exclusive));
  }

  private void store(Ordering ordering) {
    MachineRegister source = operands.source();
    code.add(new Store(address(), content(source), source.bits(), ordering));
  }

  private void storeExclusive(Ordering ordering) {
    MachineRegister status = operands.target();
    MachineRegister source = operands.source();
    code.add(new StoreExclusive(name(status), address(), content(source), source.bits(), ordering));
  }

  /** Arm's model puts all threads in one inner shareable domain, so NSH orders nothing. */
  private void barrier(Barrier full, Barrier loads, Barrier stores) {
    String option = operands.keyword("a barrier's option");
    if (!option.startsWith("NSH")) {
      code.add(new Fence(option.endsWith("LD") ? loads : option.endsWith("ST") ? stores : full));
    }
    if (option.startsWith("ISH") || option.startsWith("OSH")) {
      noteDomain.run();
    }
  }

  private void isb() {
    if (operands.hasNext()) {
      operands.keyword("SY");
    }
    code.add(new Fence(Barrier.ISB));
  }
}
