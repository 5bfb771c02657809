package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sets and relations that a model starts from, in herd7's names. */
public final class CatVocabulary {
  static final List<String> MODELS = List.of("sc", "tso", "pso", "armv8", "riscv", "power");

  /** These relate register events, which only a model with {@code catdep} gets. */
  static final Set<String> OF_REGISTERS = Set.of("iico_data", "iico_ctrl", "rf-reg");

  /** herd7 has these and a test here does not, so no test of a model may depend on them. */
  static final List<String> UNSUPPORTED =
      words(
          "aligned control depend equiv-spec instr partial_po same-instr same-low-order-bits"
              + " same-static success tst");

  private static final String SETS = "R W M IW FW F B BCC PRED Rreg Wreg DATA ADDR";
  private static final String RELATIONS =
      "po loc int ext rf same-instance same-value sm rmw amo addr data ctrl pick-addr pick-data"
          + " pick-ctrl iico_data iico_ctrl iico_order rf-reg";

  /** The events of speculation, page tables, memory tags and exceptions, which no test has. */
  private static final String NEVER = "NExp SPEC SPURIOUS";

  private static final String NEVER_ON_MACHINES =
      " T GCS TLBI CutOff FAULT FAULT-RD FAULT-WR EXC-ENTRY EXC-RET";

  /**
   * What the tests of an architecture add.
   *
   * @param models the built-in models that suit it, the default first
   * @param tags the sets that its instructions put their events in
   * @param never the sets of instructions and faults that are not read
   */
  record Architecture(String name, List<String> models, List<String> tags, List<String> never) {
    /** The file that herd7 reads for such a test if it is told of no other. */
    String herdsModel() {
      return switch (name) {
        case "X86" -> "x86tso.cat";
        case "X86_64" -> "x86tso-mixed.cat";
        default -> name.toLowerCase(Locale.ROOT) + ".cat";
      };
    }
  }

  private static final Map<String, String> HEADINGS =
      Map.of("RISC-V", "RISCV", "X86_64", "X86", "C++", "C", "CPP", "C");

  private static final Map<String, Architecture> ARCHITECTURES = new ConcurrentHashMap<>();

  private static final Set<String> C_SETS =
      Set.copyOf(words(SETS + " " + String.join(" ", of("C").tags())));

  private CatVocabulary() {}

  static Architecture of(String name) {
    return ARCHITECTURES.computeIfAbsent(name, CatVocabulary::describe);
  }

  private static Architecture describe(String name) {
    return switch (name) {
      case "AArch64" ->
          machine(
              name,
              "armv8 sc",
              "X EX A Q L NoRet NT ISB "
                  + joined("DMB DSB", "SY LD ST ISH ISHLD ISHST OSH OSHLD OSHST NSH NSHLD NSHST"),
              "S AF DB MMU Translation AccessFlag Permission TagCheck UndefinedInstruction"
                  + " SupervisorCall SVC TLBIIS TLBInXS IC.IALLUIS IC.IALLU IC.IVAU "
                  + joined("DC", "IVAC ISW CSW CISW ZVA CVAC CVAU CVAP CIVAC"));
      case "X86" -> machine(name, "tso pso sc", "X MFENCE LFENCE SFENCE", "");
      case "X86_64" ->
          machine(
              name, "tso pso sc", "X NT MFENCE LFENCE SFENCE", "ClFlush ClFlushOpt UC WC WT WP");
      case "RISCV" ->
          machine(
              name,
              "riscv sc",
              "X EX Acq Rel AcqRel Sc Fence.i Fence.tso "
                  + joined("Fence.r Fence.w Fence.rw", "r w rw"),
              "");
      case "PPC" -> machine(name, "power sc", "X EX SYNC ISYNC LWSYNC EIEIO", "");
      case "C" ->
          new Architecture(
              name,
              words("sc"),
              words("RMW LK LKR LKW LS LF UL RL RU ACQ SC REL ACQ_REL RLX CON A annot"),
              words(NEVER));
      default -> throw new IllegalArgumentException("no architecture is called " + name);
    };
  }

  private static Architecture machine(String name, String models, String tags, String never) {
    return new Architecture(
        name, words(models), words(tags), words(NEVER + NEVER_ON_MACHINES + " " + never));
  }

  /** Whether a model whose heading starts with this word may be used for such tests. */
  static boolean suits(String heading, String architecture) {
    String family = HEADINGS.getOrDefault(heading, heading);
    return family.equals(HEADINGS.getOrDefault(architecture, architecture))
        || !words("AArch64 ARM ASL BPF C JAVA LISA MIPS PPC RISCV X86").contains(family);
  }

  static CatScope scope(Architecture architecture, CatAlgebra terms) {
    CatScope scope = CatScope.EMPTY;
    for (String name : words(SETS + " " + String.join(" ", architecture.tags()))) {
      scope = scope.with(name, terms.baseSet(name));
    }
    for (String name : words(RELATIONS + " " + String.join(" ", UNSUPPORTED))) {
      scope = scope.with(name, terms.baseRelation(name));
    }
    for (String name : architecture.never()) {
      scope = scope.with(name, terms.empty(true));
    }
    if (architecture.name().equals("C")) {
      return scope.with("NA", terms.difference(terms.all(true), terms.baseSet("A")));
    }
    return architecture.name().equals("X86_64") ? scope.with("WB", terms.baseSet("M")) : scope;
  }

  /** The set of the events with a tag of a bell file: {@code 'rcu-lock} gives {@code Rcu-lock}. */
  public static String setOfTag(String tag) {
    return tag.substring(0, 1).toUpperCase(Locale.ROOT) + tag.substring(1);
  }

  /** Whether the events of a C test are in a set of this name without any bell file. */
  public static boolean isNameInC(String set) {
    return C_SETS.contains(set);
  }

  /** What to add to the message that a name is not defined. */
  static String hint(String name) {
    if (name.matches("Fence\\.(?=.*[io])[iorw]+\\.[iorw]+")) {
      return "; as in herd7, a fence is in the set of its letters r and w alone";
    }
    return words("co coi coe fr fri fre").contains(name) ? "; include \"cos.cat\" for it" : "";
  }

  private static String joined(String firsts, String seconds) {
    List<String> names = new ArrayList<>();
    for (String first : words(firsts)) {
      words(seconds).forEach(second -> names.add(first + "." + second));
    }
    return String.join(" ", names);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
