package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Model;

/**
 * Which earlier accesses of a route each access may not overtake, and why.
 *
 * <p>The thesis (§6.2) lets barriers, tests and address computations annotate whatever overtakes
 * them. The annotations do not depend on the state, so they are gathered here once, front to back.
 * Sets of accesses are bit masks.
 */
final class OvertakingRules {

  /** Accesses that every later access, or every later write, has to wait for. */
  private record Annotation(long earlier, AxiomRelation why, boolean writesOnly) {}

  /** What one access waits for, with the first reason found for each. */
  private static final class Entry {
    final Access access;
    final AxiomRelation[] why;
    long earlier;

    /** Also what it waits for indirectly, short of the rule {@code pick-lob}. */
    long closure;

    Entry(Access access) {
      this.access = access;
      this.why = new AxiomRelation[access.index()];
    }

    void add(long accesses, AxiomRelation reason) {
      for (long rest = accesses & ~earlier; rest != 0; rest &= rest - 1) {
        why[Long.numberOfTrailingZeros(rest)] = reason;
      }
      earlier |= accesses;
    }
  }

  private final Model model;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Annotation> annotations = new ArrayList<>();
  private long reads;
  private long writes;
  private long releases;
  private long steerBranches;
  private long steerAddresses;

  OvertakingRules(Model model) {
    this.model = model;
  }

  long of(int index) {
    return entries.get(index).earlier;
  }

  AxiomRelation why(int earlier, int later) {
    return entries.get(later).why[earlier];
  }

  void branch(RegisterContent condition) {
    if (model == Model.ARMV8) {
      annotate(condition.from() & ~steerBranches, AxiomRelation.CTRL, true);
      annotate(condition.steeredBy() & ~steerBranches, AxiomRelation.POB, true);
      steerBranches |= condition.steeredBy();
    }
  }

  void fence(Barrier barrier) {
    if (model == Model.SC) {
      return;
    }
    switch (barrier) {
      case MFENCE -> annotate(reads | writes, AxiomRelation.MFENCE, false);
      case DMB_SY -> annotate(reads | writes, AxiomRelation.DMB_SY, false);
      case DSB_SY -> annotate(reads | writes, AxiomRelation.DSB_SY, false);
      case DMB_LD -> annotate(reads, AxiomRelation.DMB_LD, false);
      case DSB_LD -> annotate(reads, AxiomRelation.DSB_LD, false);
      case DMB_ST -> annotate(writes, AxiomRelation.DMB_ST, true);
      case DSB_ST -> annotate(writes, AxiomRelation.DSB_ST, false);
      case ISB -> {
        annotate(steerBranches, AxiomRelation.CTRL_ISB, false);
        annotate(steerAddresses, AxiomRelation.ADDR_ISB, false);
      }
    }
  }

  void access(Access access) {
    Entry entry = new Entry(access);
    switch (model) {
      case SC -> entry.add(reads | writes, AxiomRelation.PO);
      case TSO -> addStoreBuffer(entry, writes);
      case PSO -> addStoreBuffer(entry, writes & sameLocation(access));
      case ARMV8 -> addArm(entry);
    }
    entries.add(entry);
    if (access.write()) {
      writes |= access.bit();
    } else {
      reads |= access.bit();
    }
  }

  /** Only writes are overtaken: by reads, and by writes outside their own buffer. */
  private void addStoreBuffer(Entry entry, long buffer) {
    addAnnotations(entry);
    entry.add(entry.access.write() ? reads | buffer : reads, AxiomRelation.PO);
    if (entry.access.locked()) {
      entry.add(writes, AxiomRelation.LOCKED);
      annotate(entry.access.bit(), AxiomRelation.LOCKED, false);
    }
  }

  private void addArm(Entry entry) {
    Access access = entry.access;
    entry.add(access.address().from(), AxiomRelation.ADDR);
    if (access.write()) {
      addArmWrite(entry);
    } else {
      addArmRead(entry);
    }
    long steering = 0;
    entry.closure = entry.earlier;
    for (int i = entries.size() - 1; i >= 0; i--) {
      if ((entry.closure >>> i & 1) != 0) {
        entry.closure |= entries.get(i).closure;
        steering |= entries.get(i).access.value().steeredBy();
      }
    }
    entry.add(access.write() ? steering : 0, AxiomRelation.PICK_LOB);
    annotate(access.address().from(), AxiomRelation.ADDR_PO, true);
    annotate(access.address().steeredBy() & ~access.address().from(), AxiomRelation.POB, true);
    annotate(access.acquires() ? access.bit() : 0, AxiomRelation.ACQUIRE, false);
    steerAddresses |= access.address().steeredBy();
  }

  private void addArmWrite(Entry entry) {
    Access write = entry.access;
    entry.add(write.pair() < 0 ? 0 : 1L << write.pair(), AxiomRelation.RMW);
    entry.add(write.value().from(), AxiomRelation.DATA);
    addAnnotations(entry);
    if (write.ordering() == Ordering.RELEASE) {
      entry.add(reads | writes, AxiomRelation.RELEASE);
      releases |= write.bit();
    }
    entry.add(sameLocation(write), AxiomRelation.LWFS);
    entry.add(write.address().steeredBy() | write.value().steeredBy(), AxiomRelation.POB);
  }

  private void addArmRead(Entry entry) {
    Access read = entry.access;
    addAnnotations(entry);
    entry.add(read.ordering() == Ordering.ACQUIRE ? releases : 0, AxiomRelation.RELEASE_ACQUIRE);
    Access write = read.lastWrite();
    if (write != null) {
      entry.add(write.address().from() | write.value().from(), AxiomRelation.DEP_LRS);
      entry.add(
          read.acquires() && write.pair() >= 0 ? 1L << write.pair() : 0, AxiomRelation.RMW_LRS);
    }
  }

  private void addAnnotations(Entry entry) {
    for (Annotation annotation : annotations) {
      if (entry.access.write() || !annotation.writesOnly()) {
        entry.add(annotation.earlier(), annotation.why());
      }
    }
  }

  private void annotate(long earlier, AxiomRelation why, boolean writesOnly) {
    if (earlier != 0) {
      annotations.add(new Annotation(earlier, why, writesOnly));
    }
  }

  private long sameLocation(Access access) {
    long same = 0;
    for (Entry entry : entries) {
      same |= entry.access.location() == access.location() ? entry.access.bit() : 0;
    }
    return same;
  }
}
