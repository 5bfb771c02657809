package org.tracecert.formats.litmus;

import org.tracecert.formats.litmus.ArmOperands.Flexible;

/** Which of an instruction's spellings herd7 prints. Only a test's hash depends on it. */
final class ArmAliases {
  private ArmAliases() {}

  static void spellOperation(
      ArmOperands operands,
      String mnemonic,
      MachineRegister target,
      MachineRegister left,
      Flexible right) {
    String last = operands.lastSpelled();
    if (target.zero() && mnemonic.equals("SUBS") && !right.isExtended()) {
      operands.respell("CMP", left.spelling(), last);
    } else if (target.zero() && mnemonic.equals("ANDS")) {
      operands.respell("TST", left.spelling(), last);
    } else if (left.zero() && mnemonic.equals("ORN")) {
      operands.respell("MVN", target.spelling(), last);
    } else {
      // herd7 takes EON for EOR.
      operands.respell(mnemonic.replace("EON", "EOR"), target.spelling(), left.spelling(), last);
    }
  }

  static void spellSelect(
      ArmOperands operands,
      String mnemonic,
      MachineRegister target,
      MachineRegister ifTrue,
      MachineRegister ifFalse,
      String condition) {
    boolean aliased = ifTrue.equals(ifFalse) && ArmFlags.isCondition(condition);
    boolean increments = mnemonic.equals("CSINC");
    if (aliased && ifTrue.zero() && (increments || mnemonic.equals("CSINV"))) {
      String opposite = herdsOpposite(condition, operands);
      operands.respell(increments ? "CSET" : "CSETM", target.spelling(), opposite);
    } else if (aliased && increments) {
      String opposite = herdsOpposite(condition, operands);
      operands.respell("CINC", target.spelling(), ifTrue.spelling(), opposite);
    } else {
      String usual = ArmFlags.usualName(condition);
      operands.respell(mnemonic, target.spelling(), ifTrue.spelling(), ifFalse.spelling(), usual);
    }
  }

  /** herd7 takes GT for the opposite of GE. */
  static String herdsOpposite(String condition, ArmOperands operands) {
    return condition.equals("GE") ? "GT" : ArmFlags.opposite(condition, operands);
  }
}
