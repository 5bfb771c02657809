package org.tracecert.smt.atomicity;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.less;
import static org.tracecert.smt.Terms.not;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Gives each event a time, such that dependent events keep their order and each block's events
 * follow one another at once. Against {@code not-atomic} the solver looks for such times itself.
 */
public final class AtomicityEncoding {
  private static final int MOST_EVENTS = 20_000;

  /** What events compete for. Two uses of one resource are dependent, unless both share it. */
  private record Resource(NameSort sort, int name) {}

  private final Log log;
  private final List<String> conditions = new ArrayList<>();
  private final Map<Resource, Integer> lastOwner = new HashMap<>();
  private final Map<Resource, List<Integer>> sharersSince = new HashMap<>();

  /** For each event, the first of its block. */
  private final int[] block;

  /** For each event, how many of its block come before it. */
  private final int[] offset;

  private AtomicityEncoding(Log log) {
    this.log = log;
    block = new int[log.size()];
    offset = new int[log.size()];
    int[] length = new int[log.size()];
    Map<Integer, Deque<Integer>> begins = new HashMap<>();
    for (int event = 0; event < log.size(); event++) {
      Deque<Integer> open = begins.computeIfAbsent(log.thread(event), unused -> new ArrayDeque<>());
      block[event] = open.isEmpty() ? event : open.getLast();
      offset[event] = length[block[event]]++;
      if (log.op(event) == Op.BEGIN) {
        open.push(event);
      } else if (log.op(event) == Op.END) {
        open.poll();
      }
    }
  }

  public static Script of(AtomicityCertificate certificate) {
    Log log = certificate.problem().log();
    NoOpinion.requireAtMost(log.size(), MOST_EVENTS, "Z3", "events in a log");
    Letters.of(log);
    boolean atomic = certificate.verdict() == AtomicityCertificate.Verdict.ATOMIC;
    Script script =
        new Script(
            "QF_IDL",
            Scope.whole(
                (atomic ? "an" : "no")
                    + " order of the events keeps dependent ones in order and each block together"));
    AtomicityEncoding encoding = new AtomicityEncoding(log);
    IntStream.range(0, log.size()).forEach(encoding::keepOrder);
    if (!atomic) {
      IntStream.range(0, log.size())
          .filter(event -> encoding.block[event] == event)
          .forEach(event -> script.declare(time(event), Script.INT));
      return script.require(and(encoding.conditions));
    }
    if (!(certificate.witness() instanceof AtomicityCertificate.Serialisation serialisation)) {
      throw new Unstatable("the witness is for the other verdict");
    }
    encoding.fixTimes(script, serialisation.moves());
    return script.require(not(and(encoding.conditions)));
  }

  private static String time(int event) {
    return "time" + event;
  }

  /** Each event's time is its position after the moves, and each block has to be together. */
  private void fixTimes(Script script, Moves moves) {
    Unstatable.unless(moves.events().length == moves.to().length, "a move lacks a part");
    SortedSet<Integer> waiting = new TreeSet<>(IntStream.range(0, log.size()).boxed().toList());
    int move = 0;
    for (int position = 0; position < log.size(); position++) {
      boolean moved = move < moves.to().length && moves.to()[move] == position;
      int event = moved ? moves.events()[move++] : waiting.first();
      Unstatable.unless(waiting.remove(event), "a move takes an event that is not waiting");
      script.require(equal(script.declare(time(event), Script.INT), position));
      conditions.add(equal(Terms.apply("-", time(event), time(block[event])), offset[event]));
    }
    Unstatable.unless(move == moves.to().length, "a move is out of order");
  }

  private void keepOrder(int event) {
    Op op = log.op(event);
    use(new Resource(NameSort.THREAD, log.thread(event)), event, true);
    Resource operand = new Resource(op.operandSort(), log.operand(event));
    switch (op) {
      case W, VW, RMW, ACQ, REL -> use(operand, event, true);
      case R, VR, RACQ, RREL, FORK, JOIN -> use(operand, event, false);
      default -> {}
    }
  }

  private void use(Resource resource, int event, boolean owning) {
    List<Integer> sharers = sharersSince.computeIfAbsent(resource, unused -> new ArrayList<>());
    Optional.ofNullable(lastOwner.get(resource)).ifPresent(owner -> before(owner, event));
    if (owning) {
      sharers.forEach(sharer -> before(sharer, event));
      sharers.clear();
      lastOwner.put(resource, event);
    } else {
      sharers.add(event);
    }
  }

  /** Blocks that are together come in the order of their first events. */
  private void before(int earlier, int later) {
    if (block[earlier] != block[later]) {
      conditions.add(less(time(block[earlier]), time(block[later])));
    }
  }
}
