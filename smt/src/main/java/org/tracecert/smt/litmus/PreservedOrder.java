package org.tracecert.smt.litmus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.litmus.UnrolledNode.Access;

/** When a model keeps two accesses of a thread in program order. */
final class PreservedOrder {

  private final Model model;
  private final Words64 words;

  /** The transitive closure of Arm's locally-ordered-before, by the numbers of two nodes. */
  private final Map<List<Integer>, String> closure = new HashMap<>();

  PreservedOrder(Model model, Words64 words) {
    this.model = model;
    this.words = words;
  }

  /** For an access {@code b} that follows the access {@code a}. */
  String orders(UnrolledNode a, UnrolledNode b) {
    boolean fenced = a.memory().locked() || b.memory().locked() || has(b.since(a), Barrier.MFENCE);
    return switch (model) {
      case SC -> Terms.TRUE;
      case TSO -> Terms.bool(fenced || a.reads() || b.writes());
      case PSO -> Terms.or(Terms.bool(fenced || a.reads()), lwfs(a, b));
      case ARMV8 -> Terms.or(lob(a, b), pickLob(a, b));
    };
  }

  private static String lwfs(UnrolledNode a, UnrolledNode b) {
    return b.writes() ? a.sameLocation(b) : Terms.FALSE;
  }

  private String lob(UnrolledNode a, UnrolledNode b) {
    String known = closure.get(List.of(a.id(), b.id()));
    if (known == null) {
      List<String> ways = new ArrayList<>(List.of(Terms.bool(bob(a, b)), lwfs(a, b)));
      ways.add(b.writes() ? toWrite(a, b) : toRead(a, b));
      ways.add(viaIsb(a, b));
      accessesBetween(a, b).forEach(m -> ways.add(Terms.and(lob(a, m), lob(m, b))));
      known = words.name(Script.BOOL, Terms.or(ways));
      closure.put(List.of(a.id(), b.id()), known);
    }
    return known;
  }

  private String pickLob(UnrolledNode a, UnrolledNode b) {
    return Terms.or(
        accessesBetween(a, b).stream()
            .filter(m -> b.writes())
            .map(m -> Terms.and(m.memory().value().dependsOn(a.id(), true), lob(m, b)))
            .toList());
  }

  private static boolean bob(UnrolledNode a, UnrolledNode b) {
    List<UnrolledNode> between = b.since(a);
    return has(between, Barrier.DMB_SY)
        || has(between, Barrier.DSB_SY)
        || (a.reads() && (has(between, Barrier.DMB_LD) || has(between, Barrier.DSB_LD)))
        || (a.writes() && b.writes() && has(between, Barrier.DMB_ST))
        || (a.writes() && has(between, Barrier.DSB_ST))
        || acquires(a)
        || b.memory().ordering() == Ordering.RELEASE
        || (a.memory().ordering() == Ordering.RELEASE && b.memory().ordering() == Ordering.ACQUIRE);
  }

  /**
   * rmw, and the parts of dob and pob that end in a write. A pick dependency includes a plain one.
   */
  private static String toWrite(UnrolledNode a, UnrolledNode b) {
    return Terms.or(
        Terms.bool(b.memory().pair() == a.id()),
        b.memory().address().dependsOn(a.id(), true),
        b.memory().value().dependsOn(a.id(), true),
        b.control().dependsOn(a.id(), true),
        addressBetween(a, b));
  }

  /** {@code addr}, {@code (addr | data); lrs} and {@code rmw; lrs; [A | Q]}. */
  private static String toRead(UnrolledNode a, UnrolledNode b) {
    List<String> ways = new ArrayList<>(List.of(b.memory().address().dependsOn(a.id(), false)));
    for (UnrolledNode m : b.since(a)) {
      if (m.writes()) {
        Access write = m.memory();
        String feeds =
            Terms.or(
                write.address().dependsOn(a.id(), false),
                write.value().dependsOn(a.id(), false),
                Terms.bool(write.pair() == a.id() && acquires(b)));
        ways.add(Terms.and(feeds, b.succeeds(m)));
      }
    }
    return Terms.or(ways);
  }

  private static String viaIsb(UnrolledNode a, UnrolledNode b) {
    return Terms.or(
        b.since(a).stream()
            .filter(m -> m.barrier() == Barrier.ISB)
            .map(isb -> Terms.or(isb.control().dependsOn(a.id(), true), addressBetween(a, isb)))
            .toList());
  }

  /** {@code pick-addr-dep; po}. */
  private static String addressBetween(UnrolledNode a, UnrolledNode b) {
    return Terms.or(
        accessesBetween(a, b).stream()
            .map(m -> m.memory().address().dependsOn(a.id(), true))
            .toList());
  }

  private static List<UnrolledNode> accessesBetween(UnrolledNode a, UnrolledNode b) {
    return b.since(a).stream().filter(m -> m.access() != null).toList();
  }

  private static boolean acquires(UnrolledNode node) {
    Ordering ordering = node.memory().ordering();
    return ordering == Ordering.ACQUIRE || ordering == Ordering.ACQUIRE_PC;
  }

  private static boolean has(List<UnrolledNode> nodes, Barrier barrier) {
    return nodes.stream().anyMatch(node -> node.barrier() == barrier);
  }
}
