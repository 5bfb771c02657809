package org.tracecert.formats.litmus;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/** Reads the operands of a POWER instruction. */
final class PowerOperands extends Operands {

  /**
   * The sum of a base and either a displacement or an index register.
   *
   * @param index null if there is a displacement
   */
  record Address(MachineRegister base, long displacement, @Nullable MachineRegister index) {

    Word read(ThreadRun run) {
      return orZero(run, base).plus(index == null ? run.constant(displacement) : index.read(run));
    }
  }

  /** The field of the condition register that an instruction uses unless it names another. */
  static final String FIRST_FIELD = "CR0";

  PowerOperands(TextScanner in, ThreadScope scope) {
    super(in, scope);
  }

  /** The manual's {@code (RA|0)}: in this place, r0 stands for the number 0. */
  static Word orZero(ThreadRun run, MachineRegister register) {
    return register.name().equals("r0") ? run.constant(0) : register.read(run);
  }

  /** {@code displacement(base)}, which herd7 also takes as {@code displacement,base}. */
  Address displaced() {
    next();
    long displacement = LitmusSyntax.literal(in);
    boolean bare = in.accept(',');
    if (!bare) {
      in.expect('(');
    }
    MachineRegister base = scanRegister();
    if (!bare) {
      in.expect(')');
    }
    spell(displacement + "(" + base.spelling() + ")");
    return new Address(base, displacement, null);
  }

  /** {@code base,index}. Assemblers also write a base of r0 as 0. */
  Address indexed() {
    next();
    MachineRegister base =
        in.acceptWord("0") ? Objects.requireNonNull(scope.dialect.register("r0")) : scanRegister();
    spell(base.spelling());
    return new Address(base, 0, source());
  }

  /** A first operand from {@code cr0} to {@code cr7}, which may be left out. */
  String conditionField() {
    int start = in.offset();
    boolean named = in.wordEnd() == start + 3 && (in.sees("cr") || in.sees("CR"));
    char digit = in.charAt(start + 2);
    if (!named || digit < '0' || digit > '7') {
      return FIRST_FIELD;
    }
    in.moveTo(start + 3);
    in.expect(',');
    if (digit != '0') {
      spell("cr" + digit);
    }
    return "CR" + digit;
  }
}
