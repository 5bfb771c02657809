package org.tracecert.tests.litmus;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.tests.litmus.Trace.Effect;
import org.tracecert.tests.litmus.Trace.Sort;

/**
 * Arm's thread-local relations, computed as its model defines them, over all of a trace's effects.
 */
final class ArmRelations {

  private final List<Effect> effects;
  private final Rel po;
  private final Rel reads;
  private final Rel writes;
  private final Rel memory;
  private final Rel sameInstance;
  private final Rel flow;

  private ArmRelations(Trace trace) {
    effects = trace.effects;
    po = rel((a, b) -> effects.get(a).instance() < effects.get(b).instance());
    reads = sort(Sort.READ);
    writes = sort(Sort.WRITE);
    memory = reads.or(writes);
    sameInstance = rel((a, b) -> effects.get(a).instance() == effects.get(b).instance());
    flow = rel((a, b) -> effects.get(b).data().contains(a));
  }

  /** {@code local-hw-reqs}. */
  static Rel local(Trace trace) {
    return new ArmRelations(trace).local();
  }

  private Rel local() {
    Rel sameAddress = rel((a, b) -> effects.get(a).address() == effects.get(b).address());
    Rel poLoc = memory.then(po.and(sameAddress), memory);
    Rel lrs = writes.then(poLoc.minus(poLoc.then(writes, poLoc)), reads);
    Rel control = rel((a, b) -> effects.get(b).control().contains(a));
    Rel start = reads.or(sort(Sort.READ_ADDRESS), sort(Sort.READ_DATA));
    Rel basic = start.or(start.then(flow.or(lrs).plus()));
    Rel pickBasic = start.or(start.then(flow.or(lrs, control).plus()));
    Rel addr = through(basic, Sort.READ_ADDRESS, memory);
    Rel data = through(basic, Sort.READ_DATA, writes);
    Rel ctrl = reads.then(basic, sort(Sort.BRANCH), po);
    Rel pickAddr = through(pickBasic, Sort.READ_ADDRESS, memory);
    Rel pickData = through(pickBasic, Sort.READ_DATA, writes);
    Rel pickCtrl = reads.then(pickBasic, sort(Sort.BRANCH), po);
    Rel rmw = rel((a, b) -> effects.get(b).pair() == a);
    Rel dsb =
        before(memory, Barrier.DSB_SY)
            .or(before(reads, Barrier.DSB_LD), before(writes, Barrier.DSB_ST));
    Rel isb = ctrl.or(pickCtrl, addr.then(po), pickAddr.then(po), dsb).then(fence(Barrier.ISB), po);
    Rel dob = addr.or(data, ctrl.or(addr.then(po)).then(writes), addr.or(data).then(lrs));
    Rel pob = pickData.or(pickAddr.or(pickCtrl, pickAddr.then(po)).then(writes));
    Rel aob = rmw.or(rmw.then(lrs, acquires()));
    Rel lob = dsb.or(isb, poLoc.then(writes), dob, pob, aob, bob()).plus();
    Rel pickDep = pickBasic.or(pickAddr, pickData, pickCtrl).minus(sameInstance);
    return lob.or(pickDep.then(lob, writes)).plus();
  }

  private Rel bob() {
    Rel releases = ordered(Ordering.RELEASE);
    return before(memory, Barrier.DMB_SY)
        .or(before(reads, Barrier.DMB_LD), acquires().then(po))
        .then(memory)
        .or(
            before(writes, Barrier.DMB_ST).then(writes),
            releases.then(po, ordered(Ordering.ACQUIRE)),
            memory.then(po, releases));
  }

  private Rel through(Rel dependency, Sort port, Rel target) {
    Rel iico = flow.and(sameInstance).plus();
    return reads.then(dependency, sort(port), iico, target).minus(sameInstance);
  }

  private Rel before(Rel sources, Barrier barrier) {
    return sources.then(po, fence(barrier), po);
  }

  private Rel acquires() {
    return ordered(Ordering.ACQUIRE).or(ordered(Ordering.ACQUIRE_PC));
  }

  private Rel ordered(Ordering ordering) {
    return memory.then(
        set(
            effect ->
                (effect.instruction() instanceof Load a && a.ordering() == ordering)
                    || (effect.instruction() instanceof Store b && b.ordering() == ordering)
                    || (effect.instruction() instanceof StoreExclusive c
                        && c.ordering() == ordering)));
  }

  private Rel fence(Barrier barrier) {
    return set(effect -> effect.instruction().equals(new Fence(barrier)));
  }

  private Rel sort(Sort sort) {
    return set(effect -> effect.sort() == sort);
  }

  private Rel set(Predicate<Effect> member) {
    return rel((a, b) -> a.equals(b) && member.test(effects.get(a)));
  }

  private Rel rel(BiPredicate<Integer, Integer> related) {
    return Rel.of(effects.size(), related);
  }
}
