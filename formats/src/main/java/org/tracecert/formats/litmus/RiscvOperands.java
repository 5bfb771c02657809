package org.tracecert.formats.litmus;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/** Reads the operands of a RISC-V instruction. */
final class RiscvOperands extends Operands {

  /** {@code offset(base)}. */
  record Address(MachineRegister base, long offset) {

    Word read(ThreadRun run) {
      return base.read(run).plus(offset);
    }
  }

  RiscvOperands(TextScanner in, ThreadScope scope) {
    super(in, scope);
  }

  /** {@code offset(base)} or {@code (base)}. */
  Address address() {
    Address address = scanAddress();
    spell(address.offset() + "(" + address.base().spelling() + ")");
    return address;
  }

  /**
   * The address of an atomic instruction, which has no offset.
   *
   * @param zero how herd7 spells the offset of this instruction
   */
  Address bareAddress(String zero) {
    Address address = scanAddress();
    if (address.offset() != 0) {
      throw error("an atomic instruction takes no offset");
    }
    spell(zero + "(" + address.base().spelling() + ")");
    return address;
  }

  private Address scanAddress() {
    next();
    long offset = LitmusSyntax.seesNumber(in) ? LitmusSyntax.literal(in) : 0;
    in.expect('(');
    MachineRegister base = scanRegister();
    in.expect(')');
    return new Address(base, offset);
  }

  /** The target of {@code jalr}: {@code offset(base)}, or the older {@code base,offset}. */
  Address jumpAddress() {
    boolean older = Character.isLetter(in.charAt(offsetOfNext()));
    return older ? new Address(source(), hasNext() ? immediate() : 0) : address();
  }

  /** The name of a variable, as its address. */
  long location() {
    int start = next();
    spell(LitmusSyntax.name(in, "a location"));
    in.moveTo(start);
    return scope.memory.pointer();
  }

  /** One side of a fence, such as {@code iorw}. Gives its letters for memory, and not devices. */
  String accesses() {
    int start = next();
    String letters = LitmusSyntax.name(in, "r, w or rw").toLowerCase(Locale.ROOT);
    if (!letters.matches("i?o?r?w?")) {
      throw in.error(start, "expected letters of iorw, in that order");
    }
    spell(letters);
    return StringUtils.stripStart(letters, "io");
  }
}
