package org.tracecert.smt.live;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.implies;
import static org.tracecert.smt.Terms.ite;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.live.SlotVocabulary.both;
import static org.tracecert.smt.live.SlotVocabulary.minus;
import static org.tracecert.smt.live.SlotVocabulary.union;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.live.Colours;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * The colours of a process's locks as terms. The order is a relation here: {@code before} has, for
 * each pending slot, the set of those that are kept earlier.
 */
record ColoursTerm(
    String free,
    String settled,
    String pending,
    String owed,
    String held,
    String due,
    List<String> before,
    String holding) {

  static ColoursTerm of(SlotVocabulary v, Colours c) {
    List<Integer> order = c.pending();
    return new ColoursTerm(
        v.slots(c.free()),
        v.slots(c.settled()),
        v.slots(order),
        v.slots(c.owed()),
        v.slots(c.held()),
        v.slots(order.subList(0, c.due())),
        before(v, order),
        Terms.bool(c.holding()));
  }

  /** A sequence of slots as a relation. */
  static List<String> before(SlotVocabulary v, List<Integer> order) {
    return v.perSlot(slot -> v.slots(order.subList(0, Math.max(0, order.indexOf(slot)))));
  }

  static ColoursTerm unknown(SlotVocabulary v) {
    List<String> sets = new ArrayList<>();
    for (String name : List.of("free", "settled", "pending", "owed", "held", "due")) {
      sets.add(v.unknown(name, v.set));
    }
    sets.addAll(v.perSlot(slot -> v.unknown("before", v.set)));
    return from(sets, v.unknown("holding", Script.BOOL));
  }

  static ColoursTerm choose(SlotVocabulary v, String test, ColoursTerm yes, ColoursTerm no) {
    List<String> sets = new ArrayList<>();
    for (String set : yes.sets()) {
      sets.add(v.let("set", v.set, ite(test, set, no.sets().get(sets.size()))));
    }
    return from(sets, v.let("holding", Script.BOOL, ite(test, yes.holding, no.holding)));
  }

  String sameAs(ColoursTerm other) {
    List<String> mine = sets();
    List<String> theirs = other.sets();
    List<String> equations = new ArrayList<>(List.of(equal(holding, other.holding)));
    IntStream.range(0, mine.size()).forEach(i -> equations.add(equal(mine.get(i), theirs.get(i))));
    return and(equations);
  }

  String duties() {
    return union(owed, held);
  }

  String coloured() {
    return union(free, union(settled, pending));
  }

  /** The slots that come before one of the given ones. */
  String earlier(SlotVocabulary v, String slots) {
    return v.let("earlier", v.set, v.gather(x -> v.meets(slots, v.slot(x)), before::get));
  }

  ColoursTerm withDuties(SlotVocabulary v, String newOwed, String newHeld) {
    return new ColoursTerm(
        free,
        settled,
        pending,
        newOwed,
        newHeld,
        due,
        before,
        and(holding, not(v.isEmpty(newHeld))));
  }

  ColoursTerm settle(SlotVocabulary v, String slots) {
    ColoursTerm rest = restrict(v, Terms.apply("bvnot", slots));
    return new ColoursTerm(
        free, union(settled, slots), rest.pending, rest.owed, held, rest.due, rest.before, holding);
  }

  ColoursTerm tick(SlotVocabulary v) {
    ColoursTerm c = settle(v, due);
    return new ColoursTerm(
        free, c.settled, c.pending, owed, held, c.pending, c.before, not(v.isEmpty(held)));
  }

  ColoursTerm restrict(SlotVocabulary v, String live) {
    List<String> sets = new ArrayList<>(sets().subList(0, 6));
    sets.replaceAll(set -> both(set, live));
    sets.addAll(v.perSlot(x -> ite(v.meets(live, v.slot(x)), both(before.get(x), live), v.empty)));
    return from(sets, holding);
  }

  /** Each slot takes its colours from the slot in the set {@code sources} gives for it. */
  ColoursTerm rename(SlotVocabulary v, List<String> sources) {
    List<String> sets = new ArrayList<>(sets().subList(0, 6));
    sets.addAll(v.perSlot(x -> earlier(v, sources.get(x))));
    sets.replaceAll(set -> v.gather(x -> v.meets(set, sources.get(x)), v::slot));
    return from(sets, holding);
  }

  /** These colours, with a colour for each of the private slots {@code fresh}, and a new order. */
  ColoursTerm guess(SlotVocabulary v, String fresh, String kept, List<String> anyOrder) {
    String added = both(fresh, kept);
    String all = v.let("pending", v.set, union(pending, added));
    List<String> order =
        v.perSlot(
            x ->
                v.let(
                    "before",
                    v.set,
                    ite(v.meets(all, v.slot(x)), both(anyOrder.get(x), all), v.empty)));
    String nowDue = union(due, v.gather(x -> v.meets(due, v.slot(x)), order::get));
    return new ColoursTerm(
        union(free, minus(fresh, kept)),
        settled,
        all,
        union(owed, added),
        held,
        v.let("due", v.set, nowDue),
        order,
        holding);
  }

  /** The order is strict and total on the pending slots, and agrees with the older one. */
  String extendsOrderOf(SlotVocabulary v, ColoursTerm older) {
    List<String> laws = new ArrayList<>();
    for (int x = 0; x < v.width; x++) {
      String slot = v.slot(x);
      String mine = before.get(x);
      String later = v.gather(y -> v.meets(before.get(y), slot), v::slot);
      String others = minus(minus(pending, slot), later);
      laws.add(equal(mine, ite(v.meets(pending, slot), others, v.empty)));

      laws.add(v.within(earlier(v, mine), mine));
      laws.add(
          implies(
              v.meets(older.pending, slot), equal(both(mine, older.pending), older.before.get(x))));
    }
    return and(laws);
  }

  private List<String> sets() {
    return Stream.concat(Stream.of(free, settled, pending, owed, held, due), before.stream())
        .toList();
  }

  private static ColoursTerm from(List<String> s, String holding) {
    List<String> order = s.subList(6, s.size());
    return new ColoursTerm(
        s.get(0), s.get(1), s.get(2), s.get(3), s.get(4), s.get(5), order, holding);
  }
}
