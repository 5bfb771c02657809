package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What herd7 has and a test here may not use, with the words by which a test gives it away. */
enum ExcludedFeature {
  PAGE_TABLES(
      "page tables",
      "vmsa|kvm|pte2|pte-squared",
      "pteval_t|parel1_t",
      "TLBI\\w*|AT|INVLPGA?|INVPCID|[SH]FENCE\\.[VG]+MA"),
  MEMORY_TAGS(
      "memory tags",
      "memtag|tagmem|mte",
      "tag_t",
      "(LD|ST|STZ)2?GM?|STGP|IRG|GMI|ADDG|SUBG|SUBPS?"),
  VECTORS(
      "vectors and floating point",
      "neon|sve|sme",
      "float|double|_*u?int128(_t)?|u?int\\d+x\\d+_t|sv\\w+_t",
      "(LD|ST)(AP|L|NT|FF)?[1-4]\\w*|MOVI|MOVA|PTRUE|WHILE\\w+|SMSTART|SMSTOP|RDVL|ADDVL|CNT[BHWD]"),
  SELF_MODIFYING_CODE("self-modifying code", "ifetch|self", "ins_t", "IC");

  private static final Pattern VECTOR_REGISTER =
      Pattern.compile("(?i)([BHSDQVZP]|[XYZ]?MM|ZA)\\d+([./]\\w+)?");

  private final String subject;
  private final String variants;
  private final String types;
  private final String mnemonics;

  ExcludedFeature(String subject, String variants, String types, String mnemonics) {
    this.subject = subject;
    this.variants = variants;
    this.types = types;
    this.mnemonics = mnemonics;
  }

  static Optional<ExcludedFeature> ofVariant(String variant) {
    return first(feature -> variant.matches("(" + feature.variants + ")([:+].*)?"));
  }

  static Optional<ExcludedFeature> ofType(String type) {
    return first(feature -> type.matches(feature.types));
  }

  /** What an instruction that no table has belongs to, going by its mnemonic and its operands. */
  static Optional<ExcludedFeature> ofInstruction(String mnemonic, List<String> operandWords) {
    if (operandWords.stream().anyMatch(ExcludedFeature::isVectorRegister)) {
      return Optional.of(VECTORS);
    } else if (mnemonic.equals("DC") && operandWords.contains("CVAU")) {
      return Optional.of(SELF_MODIFYING_CODE);
    }
    return first(feature -> mnemonic.matches("(?i)" + feature.mnemonics));
  }

  static boolean isVectorRegister(String spelling) {
    return VECTOR_REGISTER.matcher(spelling).matches();
  }

  /** Why a place such as {@code PTE(x)} is refused. */
  static String refusalOfFunction(String name) {
    String what = name + "(...)";
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "PTE", "TTD", "PA" -> PAGE_TABLES.refusal(what);
      case "TAG" -> MEMORY_TAGS.refusal(what);
      case "FAULT" -> what + " is not supported: faults come from page tables and memory tags";
      default -> what + " is not supported";
    };
  }

  private static Optional<ExcludedFeature> first(Predicate<ExcludedFeature> wanted) {
    return Stream.of(values()).filter(wanted).findFirst();
  }

  String refusal(String what) {
    return what + " is not supported: it is for " + subject;
  }
}
