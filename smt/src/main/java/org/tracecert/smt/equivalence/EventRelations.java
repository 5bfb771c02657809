package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.apply;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Defines {@code memory} or {@code tso} over thread, op and operand, as the function {@code
 * (conflicts t o x u p y buffered)}. Two events are dependent if either conflicts with the other.
 * {@code buffered} says whether thread {@code u} has a write to {@code y} in its buffer.
 */
final class EventRelations {
  static final List<Op> WRITES = List.of(Op.W, Op.VW, Op.RMW);
  private static final List<Op> READS = List.of(Op.R, Op.VR);
  private static final List<Op> LOCKING = List.of(Op.ACQ, Op.REL, Op.RACQ, Op.RREL);

  private EventRelations() {}

  static void define(Script script, LogRelation relation) {
    for (Op op : Op.values()) {
      script.define(name(op), Script.INT, Terms.number(op.ordinal()));
    }
    List<Script.Parameter> parameters = new ArrayList<>();
    for (String field : List.of("t", "o", "x", "u", "p", "y")) {
      parameters.add(new Script.Parameter(field, Script.INT));
    }
    parameters.add(new Script.Parameter("buffered", Script.BOOL));
    String locking = and(is("o", Op.ACQ, Op.REL), is("p", LOCKING), equal("x", "y"));
    String forking = and(is("o", Op.FORK, Op.JOIN), equal("x", "u"));
    String accessing = relation == LogRelation.MEMORY ? memory() : tso();
    script.define("conflicts", parameters, Script.BOOL, or(accessing, locking, forking));
  }

  /** The first three fields of an event are its thread, op and operand. */
  static String conflicts(List<String> a, List<String> b, String buffered) {
    return apply("conflicts", a.get(0), a.get(1), a.get(2), b.get(0), b.get(1), b.get(2), buffered);
  }

  static String is(String term, Op... ops) {
    return is(term, List.of(ops));
  }

  private static String is(String term, List<Op> ops) {
    return or(ops.stream().map(op -> equal(term, name(op))).toList());
  }

  private static String memory() {
    return or(
        equal("t", "u"),
        and(is("o", WRITES), or(is("p", READS), is("p", WRITES)), equal("x", "y")));
  }

  private static String tso() {
    String ownThread = equal("t", "u");
    String racing = Terms.ite(ownThread, is("p", WRITES), is("p", READS));
    return or(
        and(ownThread, equal(is("o", Op.COMMIT), is("p", Op.COMMIT))),
        and(
            is("o", Op.COMMIT),
            or(
                and(ownThread, or(is("p", LOCKING), is("p", Op.FORK, Op.JOIN))),
                and(equal("x", "y"), or(is("p", Op.COMMIT), and(racing, not("buffered")))))));
  }

  private static String name(Op op) {
    return "op-" + op.text();
  }
}
