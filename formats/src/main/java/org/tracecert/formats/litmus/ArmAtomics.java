package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tracecert.formats.litmus.ArmOperands.Address;
import org.tracecert.formats.litmus.ArmOperands.Addressing;
import org.tracecert.formats.lowering.Word;

/**
 * AArch64's atomic instructions. A mnemonic such as {@code LDADDALB} is a stem, A for an acquire, L
 * for a release, and a size.
 */
final class ArmAtomics {
  private static final Pattern MNEMONIC =
      Pattern.compile(
          "(?<stem>CASP|CAS|SWP|(LD|ST)(?<operation>ADD|CLR|EOR|SET|[SU]MAX|[SU]MIN))"
              + "(?<acquire>A?)(?<release>L?)(?<size>[BH]?)");

  private final ArmOperands operands;
  private final String mnemonic;
  private final Matcher parts;

  ArmAtomics(ArmOperands operands, String mnemonic) {
    this.operands = operands;
    this.mnemonic = mnemonic;
    this.parts = MNEMONIC.matcher(mnemonic);
  }

  static boolean has(String mnemonic) {
    return MNEMONIC.matcher(mnemonic).matches();
  }

  Meaning read() {
    if (!parts.matches()
        || (mnemonic.startsWith("ST") && says("acquire"))
        || (mnemonic.startsWith("CASP") && says("size"))) {
      throw operands.unsupported(mnemonic);
    }
    return switch (parts.group("stem")) {
      case "CAS" -> compareAndSwap(1);
      case "CASP" -> compareAndSwap(2);
      default -> update(Objects.toString(parts.group("operation"), "SWP"));
    };
  }

  /** What is stored, from what was there and the register's value. */
  private static Word combined(String operation, Word old, Word value, int bits) {
    return switch (operation) {
      case "SWP" -> value;
      case "ADD" -> old.plus(value);
      case "CLR" -> old.and(value.inverted());
      case "EOR" -> old.xor(value);
      case "SET" -> old.or(value);
      case "SMAX" -> old.signed(bits).less(value.signed(bits)).select(value, old);
      case "SMIN" -> old.signed(bits).less(value.signed(bits)).select(old, value);
      case "UMAX" -> old.below(value.low(bits)).select(value, old);
      case "UMIN" -> old.below(value.low(bits)).select(old, value);
      default -> throw new IllegalArgumentException("there is no operation " + operation);
    };
  }

  /** {@code SWP} and {@code LD<op>}. {@code ST<op>} is {@code LD<op>} into the zero register. */
  private Meaning update(String operation) {
    MachineRegister source = firstRegister();
    MachineRegister target =
        mnemonic.startsWith("ST")
            ? ArmOperands.zero(source.bits())
            : operands.target(source.bits());
    Address address = operands.address(Addressing.BASE, List.of());
    int bytes = bytes(source);
    String[] readTags = readTags(target.zero());
    String[] writeTags = writeTags();
    return run -> {
      Word at = address.read(run);
      Word value = source.read(run);
      Word old = run.load(at, bytes, readTags);
      Word stored = run.store(at, bytes, combined(operation, old, value, 8 * bytes), writeTags);
      run.pair(old, stored);
      if (operation.equals("SWP")) {
        run.relate("iico_order", old, stored);
      }
      target.write(run, old);
    };
  }

  /**
   * Arm leaves three things to the processor, and each choice makes an execution of its own. A
   * failed compare may write back what it read. After a successful one, the result may come from
   * the register that was compared. After a failed one that writes nothing, the result may wait for
   * the comparison.
   */
  private Meaning compareAndSwap(int count) {
    List<MachineRegister> compared = new ArrayList<>(List.of(operands.sets(firstRegister())));
    int bits = compared.get(0).bits();
    if (count == 2) {
      compared.add(operands.target(bits));
    }
    List<MachineRegister> sources =
        Stream.generate(() -> operands.source(bits)).limit(count).toList();
    Address address = operands.address(Addressing.BASE, List.of());
    int bytes = bytes(compared.get(0));
    String[] readTags = readTags(count == 1 && compared.get(0).zero());
    String[] writeTags = writeTags();
    return run -> {
      AccessSpan span = new AccessSpan(address.read(run), bytes, count).aligned(run);
      List<Word> expected = compared.stream().map(each -> each.read(run).low(8 * bytes)).toList();
      expected.forEach(value -> run.tag(value, "DATA"));
      List<Word> old = AccessSpan.joined(run, span.load(run, readTags));
      Word equal = run.predicate(AccessSpan.allEqual(old, expected));

      Word writes = run.either(equal, () -> run.constant(1), run::choose);
      List<Word> values = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        MachineRegister source = sources.get(i);
        values.add(
            run.either(equal, () -> source.read(run), old.get(i)::independent).pickedBy(equal));
      }
      run.when(
          writes,
          () ->
              AccessSpan.pair(run, old, AccessSpan.joined(run, span.store(run, values, writeTags))),
          () -> {});

      Word picks = run.either(equal.or(writes.isZero()), run::choose, () -> run.constant(0));
      for (int i = 0; i < count; i++) {
        Word given = expected.get(i);
        Word read = old.get(i);
        Word picked = run.either(equal, () -> given, () -> read).pickedBy(equal);
        compared.get(i).write(run, run.either(picks, () -> picked, () -> read));
      }
    };
  }

  private boolean says(String part) {
    return !parts.group(part).isEmpty();
  }

  private MachineRegister firstRegister() {
    return says("size") ? operands.source(32) : operands.source();
  }

  private int bytes(MachineRegister register) {
    return says("size") ? 1 << "BH".indexOf(parts.group("size")) : register.bits() / 8;
  }

  /** A read whose result goes to the zero register is no acquire, whatever the mnemonic says. */
  private String[] readTags(boolean unused) {
    return (unused ? "X NoRet" : says("acquire") ? "X A" : "X").split(" ");
  }

  private String[] writeTags() {
    return (says("release") ? "X L" : "X").split(" ");
  }
}
