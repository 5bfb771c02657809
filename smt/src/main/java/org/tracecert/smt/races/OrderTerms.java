package org.tracecert.smt.races;

import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Marks the events that {@code hb} or {@code shb} orders after some unknown starting events. */
final class OrderTerms {
  private final Script script;
  private final LogRelations relations;

  /** By op and operand, whether some such event so far is marked. */
  private final Map<List<Object>, String> someMarked = new HashMap<>();

  OrderTerms(Script script, LogRelations relations, RaceOrder order) {
    this.script = script;
    this.relations = relations;
    Log log = relations.log;
    for (int event = 0; event < log.size(); event++) {
      List<String> causes = new ArrayList<>(List.of(markedBefore(event)));
      if (relations.plain(event)) {
        causes.add(script.declare(start(event), Script.BOOL));
      }
      if (order == RaceOrder.SHB && relations.source(event) != LogRelations.NONE) {
        causes.add(marked(relations.source(event)));
      }
      for (Op sender : senders(log.op(event))) {
        causes.add(someMarked.getOrDefault(List.of(sender, log.operand(event)), Terms.FALSE));
      }
      name(marked(event), or(causes));
      if (sends(log.op(event))) {
        List<Object> sort = List.of(log.op(event), log.operand(event));
        String soFar = or(someMarked.getOrDefault(sort, Terms.FALSE), marked(event));
        someMarked.put(sort, name("sent" + event, soFar));
      }
    }
  }

  /** Whether the marks start at this plain access. */
  static String start(int access) {
    return "start" + access;
  }

  static String marked(int event) {
    return "marked" + event;
  }

  /** Whether an event is marked that is right before this one in thread order. */
  String markedBefore(int event) {
    return or(relations.waitsFor(event).stream().map(OrderTerms::marked).toList());
  }

  /** The ops whose events on the same operand are ordered before a later event with this op. */
  private static List<Op> senders(Op op) {
    return switch (op) {
      case ACQ -> List.of(Op.REL, Op.RREL);
      case RACQ -> List.of(Op.REL);
      case VR, RMW -> List.of(Op.VW, Op.RMW);
      default -> List.of();
    };
  }

  private static boolean sends(Op op) {
    return op == Op.REL || op == Op.RREL || op == Op.VW || op == Op.RMW;
  }

  private String name(String name, String term) {
    script.require(equal(script.declare(name, Script.BOOL), term));
    return name;
  }
}
