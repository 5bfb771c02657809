package org.tracecert.certificates.litmus.legacy.check;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.litmus.legacy.check.ThreadPath.Passed;

/**
 * The part of program order that a model preserves on one path. For ARMv8 this is {@code
 * local-hw-reqs} of Arm's model, on explicit accesses of one size.
 */
final class LocalOrder {

  private static final Set<AxiomRelation> ARMV8 =
      EnumSet.range(AxiomRelation.LWFS, AxiomRelation.RELEASE_ACQUIRE);
  private static final Set<AxiomRelation> X86 =
      EnumSet.range(AxiomRelation.PO, AxiomRelation.LOCKED);

  private final Model model;
  private final ThreadPath path;
  private final Set<AxiomRelation> relations;

  /** For each event, those before it in the transitive closure of all but {@code pick-lob}. */
  private final long[] lob;

  /** For each event, those before it in any of the relations. */
  private final long[] before;

  private int tabulated;

  LocalOrder(Model model, ThreadPath path) {
    this.model = model;
    this.path = path;
    this.relations = model == Model.ARMV8 ? ARMV8 : X86;
    this.lob = new long[path.events().size()];
    this.before = new long[path.events().size()];
  }

  /** Fills the tables on first use, since many paths are refuted by their values alone. */
  private void tabulate() {
    for (; tabulated < lob.length; tabulated++) {
      Event b = path.events().get(tabulated);
      for (AxiomRelation relation : relations) {
        lob[b.index()] |= relation == AxiomRelation.PICK_LOB ? 0 : sources(relation, b);
      }
      for (int a = 0; a < b.index(); a++) {
        lob[b.index()] |= has(lob[b.index()], a) ? lob[a] : 0;
      }
      before[b.index()] = lob[b.index()] | (model == Model.ARMV8 ? pickLob(b) : 0);
    }
  }

  ThreadPath path() {
    return path;
  }

  boolean orders(Event a, Event b) {
    tabulate();
    return has(before[b.index()], a.index());
  }

  boolean relates(AxiomRelation relation, Event a, Event b) {
    tabulate();
    return relations.contains(relation) && a.index() < b.index() && holds(relation, a, b);
  }

  /** The events from which the relation leads to {@code b}. */
  private long sources(AxiomRelation relation, Event b) {
    long sources = 0;
    for (int i = 0; i < b.index(); i++) {
      sources |= holds(relation, path.events().get(i), b) ? 1L << i : 0;
    }
    return sources;
  }

  private boolean holds(AxiomRelation relation, Event a, Event b) {
    int i = a.index();
    return switch (relation) {
      case PO_LOC, RF, CO, FR, RFE, COE, FRE -> false;
      case PO -> preserves(a, b);
      case MFENCE -> between(Barrier.MFENCE, a, b);
      case LOCKED -> a.locked() || b.locked();
      case LWFS -> b.write() && a.location() == b.location();
      case ADDR -> has(b.address().reads(), i);
      case DATA -> b.write() && has(b.value().reads(), i);
      case CTRL -> b.write() && has(b.control().reads(), i);
      case ADDR_PO -> b.write() && has(addressReads(b.index()), i);
      case DEP_LRS -> feeds(a, localWriteFor(b));
      case CTRL_ISB, ADDR_ISB -> has(beforeIsb(relation, b), i);
      case POB -> b.write() && has(picks(b), i);
      case PICK_LOB -> has(pickLob(b), i);
      case RMW -> b.pair() == i;
      case RMW_LRS -> acquires(b) && completes(a, localWriteFor(b));
      case DMB_SY -> between(Barrier.DMB_SY, a, b);
      case DMB_LD -> !a.write() && between(Barrier.DMB_LD, a, b);
      case DMB_ST -> a.write() && b.write() && between(Barrier.DMB_ST, a, b);
      case DSB_SY -> between(Barrier.DSB_SY, a, b);
      case DSB_LD -> !a.write() && between(Barrier.DSB_LD, a, b);
      case DSB_ST -> a.write() && between(Barrier.DSB_ST, a, b);
      case ACQUIRE -> acquires(a);
      case RELEASE -> b.ordering() == Ordering.RELEASE;
      case RELEASE_ACQUIRE -> a.ordering() == Ordering.RELEASE && b.ordering() == Ordering.ACQUIRE;
    };
  }

  /** TSO lets a read pass a write. PSO also lets a write pass a write to another location. */
  private boolean preserves(Event a, Event b) {
    return model == Model.SC
        || !a.write()
        || (b.write() && (model == Model.TSO || a.location() == b.location()));
  }

  private boolean between(Barrier barrier, Event a, Event b) {
    for (Passed passed : path.barriers()) {
      if (passed.barrier() == barrier
          && a.index() < passed.position()
          && passed.position() <= b.index()) {
        return true;
      }
    }
    return false;
  }

  /** The write whose local read successor is {@code b}. */
  private @Nullable Event localWriteFor(Event b) {
    return b.write() ? null : ThreadPath.lastWrite(path.events(), b.index(), b.location());
  }

  private static boolean feeds(Event read, @Nullable Event write) {
    return write != null && has(write.address().reads() | write.value().reads(), read.index());
  }

  private static boolean completes(Event read, @Nullable Event write) {
    return write != null && write.pair() == read.index();
  }

  private static boolean acquires(Event event) {
    return event.ordering() == Ordering.ACQUIRE || event.ordering() == Ordering.ACQUIRE_PC;
  }

  /** {@code pick-addr-dep; po? | pick-data-dep | pick-ctrl-dep}, to a write. */
  private long picks(Event write) {
    return addressPicks(write.index() + 1) | write.value().picks() | write.control().picks();
  }

  /** {@code pick-dep; lob; [W]}. */
  private long pickLob(Event b) {
    long sources = 0;
    for (int m = 0; m < b.index(); m++) {
      sources |= b.write() && has(lob[b.index()], m) ? path.events().get(m).value().picks() : 0;
    }
    return sources;
  }

  private long beforeIsb(AxiomRelation relation, Event b) {
    long sources = 0;
    for (Passed passed : path.barriers()) {
      if (passed.barrier() == Barrier.ISB && passed.position() <= b.index()) {
        sources |=
            relation == AxiomRelation.CTRL_ISB
                ? passed.controlPicks()
                : addressPicks(passed.position());
      }
    }
    return sources;
  }

  /** The reads with an address dependency to one of the first {@code count} events. */
  private long addressReads(int count) {
    long reads = 0;
    for (int m = 0; m < count; m++) {
      reads |= path.events().get(m).address().reads();
    }
    return reads;
  }

  private long addressPicks(int count) {
    long picks = 0;
    for (int m = 0; m < count; m++) {
      picks |= path.events().get(m).address().picks();
    }
    return picks;
  }

  private static boolean has(long set, int event) {
    return (set >>> event & 1) != 0;
  }
}
