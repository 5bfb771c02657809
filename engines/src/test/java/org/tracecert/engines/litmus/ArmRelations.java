package org.tracecert.engines.litmus;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.engines.litmus.ThreadTrace.Effect;
import org.tracecert.engines.litmus.ThreadTrace.Sort;

/**
 * Arm's thread-local relations, computed as its model defines them, over all of a trace's effects.
 */
final class ArmRelations {

  private final List<Effect> effects;
  private final EventRelation po;
  private final EventRelation reads;
  private final EventRelation writes;
  private final EventRelation memory;
  private final EventRelation sameInstance;
  private final EventRelation flow;

  private ArmRelations(ThreadTrace trace) {
    effects = trace.effects;
    po = rel((a, b) -> effects.get(a).instance() < effects.get(b).instance());
    reads = sort(Sort.READ);
    writes = sort(Sort.WRITE);
    memory = reads.or(writes);
    sameInstance = rel((a, b) -> effects.get(a).instance() == effects.get(b).instance());
    flow = rel((a, b) -> effects.get(b).data().contains(a));
  }

  /** {@code local-hw-reqs}. */
  static EventRelation local(ThreadTrace trace) {
    return new ArmRelations(trace).local();
  }

  private EventRelation local() {
    EventRelation sameAddress = rel((a, b) -> effects.get(a).address() == effects.get(b).address());
    EventRelation poLoc = memory.then(po.and(sameAddress), memory);
    EventRelation lrs = writes.then(poLoc.minus(poLoc.then(writes, poLoc)), reads);
    EventRelation control = rel((a, b) -> effects.get(b).control().contains(a));
    EventRelation start = reads.or(sort(Sort.READ_ADDRESS), sort(Sort.READ_DATA));
    EventRelation basic = start.or(start.then(flow.or(lrs).plus()));
    EventRelation pickBasic = start.or(start.then(flow.or(lrs, control).plus()));
    EventRelation addr = through(basic, Sort.READ_ADDRESS, memory);
    EventRelation data = through(basic, Sort.READ_DATA, writes);
    EventRelation ctrl = reads.then(basic, sort(Sort.BRANCH), po);
    EventRelation pickAddr = through(pickBasic, Sort.READ_ADDRESS, memory);
    EventRelation pickData = through(pickBasic, Sort.READ_DATA, writes);
    EventRelation pickCtrl = reads.then(pickBasic, sort(Sort.BRANCH), po);
    EventRelation rmw = rel((a, b) -> effects.get(b).pair() == a);
    EventRelation dsb =
        before(memory, Barrier.DSB_SY)
            .or(before(reads, Barrier.DSB_LD), before(writes, Barrier.DSB_ST));
    EventRelation isb =
        ctrl.or(pickCtrl, addr.then(po), pickAddr.then(po), dsb).then(fence(Barrier.ISB), po);
    EventRelation dob = addr.or(data, ctrl.or(addr.then(po)).then(writes), addr.or(data).then(lrs));
    EventRelation pob = pickData.or(pickAddr.or(pickCtrl, pickAddr.then(po)).then(writes));
    EventRelation aob = rmw.or(rmw.then(lrs, acquires()));
    EventRelation lob = dsb.or(isb, poLoc.then(writes), dob, pob, aob, bob()).plus();
    EventRelation pickDep = pickBasic.or(pickAddr, pickData, pickCtrl).minus(sameInstance);
    return lob.or(pickDep.then(lob, writes)).plus();
  }

  private EventRelation bob() {
    EventRelation releases = ordered(Ordering.RELEASE);
    return before(memory, Barrier.DMB_SY)
        .or(before(reads, Barrier.DMB_LD), acquires().then(po))
        .then(memory)
        .or(
            before(writes, Barrier.DMB_ST).then(writes),
            releases.then(po, ordered(Ordering.ACQUIRE)),
            memory.then(po, releases));
  }

  private EventRelation through(EventRelation dependency, Sort port, EventRelation target) {
    EventRelation iico = flow.and(sameInstance).plus();
    return reads.then(dependency, sort(port), iico, target).minus(sameInstance);
  }

  private EventRelation before(EventRelation sources, Barrier barrier) {
    return sources.then(po, fence(barrier), po);
  }

  private EventRelation acquires() {
    return ordered(Ordering.ACQUIRE).or(ordered(Ordering.ACQUIRE_PC));
  }

  private EventRelation ordered(Ordering ordering) {
    return memory.then(
        set(
            effect ->
                (effect.instruction() instanceof Load a && a.ordering() == ordering)
                    || (effect.instruction() instanceof Store b && b.ordering() == ordering)
                    || (effect.instruction() instanceof StoreExclusive c
                        && c.ordering() == ordering)));
  }

  private EventRelation fence(Barrier barrier) {
    return set(effect -> effect.instruction().equals(new Fence(barrier)));
  }

  private EventRelation sort(Sort sort) {
    return set(effect -> effect.sort() == sort);
  }

  private EventRelation set(Predicate<Effect> member) {
    return rel((a, b) -> a.equals(b) && member.test(effects.get(a)));
  }

  private EventRelation rel(BiPredicate<Integer, Integer> related) {
    return EventRelation.of(effects.size(), related);
  }
}
