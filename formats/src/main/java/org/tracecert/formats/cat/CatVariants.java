package org.tracecert.formats.cat;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.tracecert.formats.InputException;

/** The variants that are set. As in herd7, case does not matter. */
final class CatVariants implements Predicate<String> {
  /** These change what a test means, and the readers of tests know them. */
  private static final Set<String> OF_TESTS = Set.of("mixed", "lkmmv1", "lkmmv2");

  /** With these, herd7 gives instructions other events than they have here. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "page tables",
          "vmsa kvm noptebranch nobranch pte2 pte-squared phantomonload nv2",
          "memory tags",
          "memtag tagmem mte",
          "vectors",
          "neon sve sme",
          "self-modifying code",
          "ifetch self",
          "other meanings of instructions",
          "success instr specialx0 amox0 x0 normw acqrelasfence backcompat back fullscdepend"
              + " scdepend splittedrmw switchdepscwrite switchdepscresult lrscdiffok unaligned"
              + " dontcheckmixed notweakpredicated notweakpred cutoff morello deps instances"
              + " instance optrfrmw constrainedunpredictable cu exp asl s128 telechat oota pac"
              + " shadowstack");

  final Set<String> set = new TreeSet<>();
  final Set<String> asked = new HashSet<>();

  CatVariants(List<String> variants) {
    for (String variant : variants) {
      String name = variant.toLowerCase(Locale.ROOT);
      REFUSED.forEach(
          (subject, names) -> {
            if (List.of(names.split(" ")).contains(name.replaceFirst("[:+].*", ""))) {
              throw new InputException(
                  "-variant",
                  1,
                  1,
                  "'%s' is about %s, which are not supported".formatted(variant, subject));
            }
          });
      set.add(name);
    }
  }

  @Override
  public boolean test(String variant) {
    String name = variant.toLowerCase(Locale.ROOT);
    asked.add(name);
    return set.contains(name);
  }

  /** The variants that are set and have made no difference. */
  List<String> unused() {
    return set.stream().filter(name -> !asked.contains(name) && !OF_TESTS.contains(name)).toList();
  }
}
