package org.tracecert.formats.litmus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;

/**
 * An x86 mnemonic in capitals, taken apart.
 *
 * @param whole the mnemonic without {@code LOCK}
 * @param stem the same without its suffixes, and without the condition of a jump, a set or a move
 * @param condition that condition, or ""
 * @param bits the size that the suffix gives, or 0
 * @param sourceBits the size that a mnemonic such as {@code MOVZBL} gives its source, or 0
 */
record X86Opcode(
    boolean locked, String whole, String stem, String condition, int bits, int sourceBits) {

  private static final String LOCKABLE =
      "XCHG|XADD|CMPXCHG|ADD|ADC|SUB|SBB|AND|OR|XOR|INC|DEC|NEG|NOT|BTS|BTR|BTC";
  private static final Pattern SIZED =
      Pattern.compile(
          "(%s|MOV|MOVABS|LEA|CMP|TEST|BT|SHL|SAL|SHR|SAR|RET)([BWLQ]?)".formatted(LOCKABLE));
  private static final Pattern EXTENDING = Pattern.compile("MOV([SZ])([BWL])([WLQ])");
  private static final Pattern CONDITIONAL =
      Pattern.compile("(J|SET|CMOV)(?<condition>%s)".formatted(X86Flags.CONDITIONS));
  private static final Pattern SIZED_CONDITIONAL =
      Pattern.compile("(CMOV)(?<condition>%s)(?<size>[WLQ])".formatted(X86Flags.CONDITIONS));

  static X86Opcode of(boolean locked, String whole) {
    Matcher parts = SIZED.matcher(whole);
    if (parts.matches()) {
      return new X86Opcode(locked, whole, parts.group(1), "", bits(parts.group(2)), 0);
    } else if (parts.usePattern(EXTENDING).matches()) {
      String stem = "MOV" + parts.group(1) + "X";
      return new X86Opcode(locked, whole, stem, "", bits(parts.group(3)), bits(parts.group(2)));
    } else if (parts.usePattern(CONDITIONAL).matches()) {
      return new X86Opcode(locked, whole, parts.group(1) + "cc", parts.group("condition"), 0, 0);
    } else if (parts.usePattern(SIZED_CONDITIONAL).matches()) {
      int bits = bits(parts.group("size"));
      return new X86Opcode(locked, whole, "CMOVcc", parts.group("condition"), bits, 0);
    }
    return new X86Opcode(locked, whole, whole, "", 0, 0);
  }

  private static int bits(String suffix) {
    return suffix.isEmpty() ? 0 : 8 << "BWLQ".indexOf(suffix);
  }

  boolean isLockable() {
    return stem.matches(LOCKABLE + "|CMPXCHG(8|16)B");
  }

  boolean isOneOf(String... stems) {
    return ArrayUtils.contains(stems, stem);
  }
}
