package org.tracecert.engines.atomicity;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.atomicity.AtomicityCertificate.BlockCycle;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Link;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Serialisation;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Verdict;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.LogGraph;
import org.tracecert.kernel.traces.RewriteSequence;

/**
 * Sorts the blocks of a log by the dependences between their events, in linear time. If they have a
 * cycle, it gives a short one.
 */
public final class AtomicityEngine {
  private static final int NONE = LogBlocks.NONE;

  private final Log log;
  private final LogBlocks blocks;
  private final Budget budget;

  /** The events in other blocks that event e depends on are at {@code start[e]} and onwards. */
  private final IntArrayList sources = new IntArrayList();

  private final int[] start;

  private AtomicityEngine(Log log, LogBlocks blocks, Budget budget) {
    this.log = log;
    this.blocks = blocks;
    this.budget = budget;
    start = new int[log.size() + 1];
    new LogGraph(LogRelation.MEMORY, log, budget)
        .edges(
            (from, to) -> {
              if (blocks.of(from) != blocks.of(to)) {
                sources.add(from);
                start[to + 1]++;
              }
            });
    for (int event = 0; event < log.size(); event++) {
      start[event + 1] += start[event];
    }
  }

  public static AtomicityCertificate decide(
      AtomicityCertificate.Problem problem, LogBlocks blocks, Budget budget) {
    AtomicityCertificate.Witness witness =
        new AtomicityEngine(problem.log(), blocks, budget).sort();
    Verdict verdict = witness instanceof Serialisation ? Verdict.ATOMIC : Verdict.NOT_ATOMIC;
    return new AtomicityCertificate(problem, verdict, witness);
  }

  /** A depth-first search, which places each block after those that it depends on. */
  private AtomicityCertificate.Witness sort() {
    IntArrayList order = new IntArrayList(log.size());
    BitSet entered = new BitSet(log.size());
    BitSet placed = new BitSet(log.size());
    IntArrayList events = new IntArrayList();
    IntArrayList edges = new IntArrayList();
    for (int root = 0; root < log.size(); root++) {
      if (!entered.get(blocks.of(root))) {
        entered.set(root);
        events.push(root);
        edges.push(start[root]);
      }
      while (!events.isEmpty()) {
        budget.tick();
        int event = events.topInt();
        int edge = edges.popInt();
        if (edge < start[event + 1]) {
          edges.push(edge + 1);
          int needed = blocks.of(sources.getInt(edge));
          if (!entered.get(needed)) {
            entered.set(needed);
            events.push(needed);
            edges.push(start[needed]);
          } else if (!placed.get(needed)) {
            return new BlockCycle(shortCycleThrough(needed));
          }
        } else if (blocks.next(events.popInt()) != NONE) {
          events.push(blocks.next(event));
          edges.push(start[blocks.next(event)]);
        } else {
          placed.set(blocks.of(event));
          for (int member = blocks.of(event); member != NONE; member = blocks.next(member)) {
            order.add(member);
          }
        }
      }
    }
    RewriteSequence rewrite = RewriteSequence.into(order.elements());
    return new Serialisation(new Moves(rewrite.events(), rewrite.to()));
  }

  /** A breadth-first search against the edges. */
  private List<Link> shortCycleThrough(int block) {
    Int2ObjectMap<Link> onward = new Int2ObjectOpenHashMap<>();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(block);
    while (!onward.containsKey(block)) {
      for (int event = queue.dequeueInt(); event != NONE; event = blocks.next(event)) {
        budget.tick();
        for (int edge = start[event]; edge < start[event + 1]; edge++) {
          int from = sources.getInt(edge);
          if (onward.putIfAbsent(blocks.of(from), new Link(from, event)) == null) {
            queue.enqueue(blocks.of(from));
          }
        }
      }
    }
    List<Link> cycle = new ArrayList<>();
    int at = block;
    do {
      Link link = onward.get(at);
      at = blocks.of(link.to());
      while (!cycle.isEmpty() && isLink(cycle.get(cycle.size() - 1).from(), link.to())) {
        link = new Link(cycle.remove(cycle.size() - 1).from(), link.to());
      }
      cycle.add(link);
    } while (at != block);
    return cycle;
  }

  /** Some of the dependences that the thinned graph leaves to a path of several edges. */
  private boolean isLink(int from, int to) {
    boolean oneResource =
        log.operand(from) == log.operand(to)
            && log.op(from).operandSort() == log.op(to).operandSort()
            && log.op(from) != Op.REQ
            && log.op(to) != Op.REQ
            && (isExclusive(log.op(from)) || isExclusive(log.op(to)));
    return from < to
        && blocks.of(from) != blocks.of(to)
        && (oneResource || log.thread(from) == log.thread(to));
  }

  private static boolean isExclusive(Op op) {
    return op == Op.W || op == Op.VW || op == Op.RMW || op == Op.ACQ || op == Op.REL;
  }
}
