package org.tracecert.smt.reach;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** An unknown state of one thread, with its locks, its group, and whether it may hand over. */
final class Partner {
  private static final int WIDTH = 18;

  /** The most states, and the most groups, that its numbers can tell apart. */
  static final int CAPACITY = 1 << WIDTH;

  /** That the unknowns describe a listed state. */
  final String exists;

  final String held;
  final String base;
  final String handsOver;

  private final LockSetFormulas formulas;
  private final String number;
  private final String group;

  Partner(LockSetFormulas formulas, StateGraph graph) {
    this.formulas = formulas;
    held = formulas.unknown("held", formulas.lockSort());
    base = formulas.unknown("base", formulas.lockSort());
    handsOver = formulas.unknown("hands-over", Script.BOOL);
    number = formulas.unknown("state", Script.bitVector(WIDTH));
    group = formulas.unknown("group", Script.bitVector(WIDTH));
    List<String> choices = new ArrayList<>();
    for (int state = 0; state < graph.size(); state++) {
      String facts =
          and(
              isSet(held, graph.state(state).held()),
              isSet(base, graph.state(state).base()),
              inGroup(graph.group(state)),
              equal(handsOver, graph.handsOver(state)));
      choices.add(and(is(state), formulas.share(Script.BOOL, facts)));
    }
    exists = formulas.share(Script.BOOL, Terms.or(choices));
  }

  String is(int state) {
    return formulas.share(Script.BOOL, equal(number, Terms.bits(state, WIDTH)));
  }

  String inGroup(int someGroup) {
    Unstatable.unless(someGroup >= 0 && someGroup < CAPACITY, "a group is out of range");
    return formulas.share(Script.BOOL, equal(group, Terms.bits(someGroup, WIDTH)));
  }

  private String isSet(String term, Set<String> locks) {
    return formulas.share(Script.BOOL, equal(term, formulas.lockSet(locks)));
  }
}
