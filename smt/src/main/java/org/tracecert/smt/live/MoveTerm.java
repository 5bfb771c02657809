package org.tracecert.smt.live;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.implies;
import static org.tracecert.smt.Terms.ite;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.live.SlotVocabulary.NUMBER;
import static org.tracecert.smt.live.SlotVocabulary.both;
import static org.tracecert.smt.live.SlotVocabulary.is;
import static org.tracecert.smt.live.SlotVocabulary.max;
import static org.tracecert.smt.live.SlotVocabulary.minus;
import static org.tracecert.smt.live.SlotVocabulary.number;
import static org.tracecert.smt.live.SlotVocabulary.union;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** One move of Automaton from an unknown place: when it is legal, and what its children are. */
final class MoveTerm {
  final String legal;
  final String priority;
  final String hasFirst;
  final String hasSecond;
  final PlaceTerm first;
  final PlaceTerm second;

  private final SlotVocabulary v;
  private final MoveChoices choices;
  private final EdgeTable edge;
  private final List<Integer> priorities;
  private final List<String> conditions = new ArrayList<>();
  private final String spawns;
  private final String calls;

  /** What a spawn leaves to the parent and gives to the child. */
  private record Split(ColoursTerm parent, ColoursTerm child) {}

  MoveTerm(
      SlotVocabulary v,
      PlaceTerm from,
      MoveChoices choices,
      EdgeTable edge,
      WitnessTables tables,
      List<Integer> priorities,
      int spawnPriority) {
    this.v = v;
    this.choices = choices;
    this.edge = edge;
    this.priorities = priorities;
    spawns = edge.does(Event.SPAWN);
    calls = edge.does(Event.CALL);
    String ticks = choices.ticks();
    List<String> to = choices.to();
    StateTerm exit = choices.exit();
    ColoursTerm now = tick(from, ticks);
    String best =
        max(
            ite(ticks, number(0), from.state().best()),
            ite(spawns, number(spawnPriority), number(0)));
    Split split = split(now);
    first =
        first(
            from,
            enter(
                to.get(0), best, arrive(ColoursTerm.choose(v, spawns, split.parent(), act(now)))));
    String returning = and(calls, first.has(PlaceTerm.RETURN));
    conditions.add(implies(returning, tables.isPromised(exit, first.goal())));
    conditions.add(implies(returning, v.within(exit.locks().duties(), edge.targetLive)));
    second = second(from, enter(to.get(1), best, split.child()), exit);
    String reads = edge.reads(from.state().objective(), to);
    hasFirst = not(is(edge.number, 0));
    hasSecond = and(hasFirst, or(spawns, returning));
    priority =
        v.let(
            "priority",
            NUMBER,
            ite(ticks, Terms.apply("bvadd", from.state().best(), number(2)), number(1)));
    String allowed = ite(hasFirst, and(reads, and(conditions)), stops(from, tables, reads));
    legal = v.let("legal", Script.BOOL, and(edge.exists, allowed));
  }

  /** Whether the move is a call with a promise to return. */
  String promises() {
    return and(calls, not(first.has(PlaceTerm.STAY)));
  }

  private String stops(PlaceTerm from, WitnessTables tables, String reads) {
    ColoursTerm locks = from.state().locks();
    String waits = v.within(edge.slots, union(locks.settled(), locks.pending()));
    String ends = edge.does(Event.END);
    return or(
        and(from.has(PlaceTerm.STAY), not(edge.returns()), v.isEmpty(locks.duties()), waits, reads),
        and(from.has(PlaceTerm.RETURN), ends, tables.isPromised(from.state(), from.goal())),
        and(from.has(PlaceTerm.ESCAPE), ends, not(tables.isListed(from.state(), from.goal()))));
  }

  private ColoursTerm tick(PlaceTerm from, String ticks) {
    ColoursTerm locks = from.state().locks();
    String possible =
        and(
            Terms.bool(priorities.stream().anyMatch(own -> own % 2 == 0)),
            edge.checkpoint,
            from.has(PlaceTerm.STAY),
            not(locks.holding()),
            not(v.meets(locks.due(), locks.duties())));
    conditions.add(ite(ticks, possible, not(and(possible, v.isEmpty(locks.due())))));
    return ColoursTerm.choose(v, ticks, locks.tick(v), locks);
  }

  private ColoursTerm act(ColoursTerm now) {
    String keeps = and(edge.does(Event.ACQ), choices.keeps());
    String releases = edge.does(Event.REL);
    String past = now.earlier(v, edge.slots);
    String mine = or(v.meets(now.owed(), edge.slots), not(v.meets(now.coloured(), edge.slots)));
    conditions.add(not(v.meets(now.settled(), edge.slots)));
    conditions.add(implies(releases, v.meets(now.held(), edge.slots)));
    conditions.add(
        implies(keeps, and(mine, v.isEmpty(now.held()), not(v.meets(past, now.owed())))));
    String held = ite(releases, minus(now.held(), edge.slots), union(now.held(), edge.slots));
    return ColoursTerm.choose(
        v, keeps, now.settle(v, union(past, edge.slots)), now.withDuties(v, now.owed(), held));
  }

  private Split split(ColoursTerm now) {
    String passed =
        v.let("passed", v.set, edge.sources.stream().reduce(SlotVocabulary::union).orElseThrow());
    String fresh = minus(both(passed, edge.targetLive), now.coloured());
    ColoursTerm guess = now.guess(v, fresh, both(edge.keepable, choices.kept()), choices.order());
    String handed = both(both(guess.owed(), passed), choices.handed());
    conditions.add(implies(spawns, guess.extendsOrderOf(v, now)));
    return new Split(
        guess.withDuties(v, minus(guess.owed(), handed), guess.held()),
        guess.withDuties(v, handed, v.empty).rename(v, edge.sources));
  }

  private ColoursTerm arrive(ColoursTerm after) {
    String live = v.let("live", v.set, ite(calls, edge.entryLive, edge.targetLive));
    conditions.add(v.within(after.duties(), live));
    return after.restrict(v, live);
  }

  private StateTerm enter(String state, String best, ColoursTerm locks) {
    String own = number(0);
    for (int i = 0; i < priorities.size(); i++) {
      own = ite(is(state, i), number(priorities.get(i)), own);
    }
    return new StateTerm(state, v.let("best", NUMBER, max(best, own)), locks);
  }

  /** The next place of the same routine, or the entry of a procedure with Automaton's promise. */
  private PlaceTerm first(PlaceTerm from, StateTerm state) {
    String kind = choices.kind();
    String goal = choices.goal();
    String stays = and(from.has(PlaceTerm.STAY), is(goal, 0));
    conditions.add(
        ite(
            is(kind, PlaceTerm.STAY),
            or(not(calls), stays),
            or(is(kind, PlaceTerm.RETURN), is(kind, PlaceTerm.ESCAPE))));
    return new PlaceTerm(
        ite(calls, edge.entry, edge.target),
        ite(calls, kind, from.kind()),
        ite(calls, goal, from.goal()),
        state);
  }

  /** The new process, or the place after a call. */
  private PlaceTerm second(PlaceTerm from, StateTerm child, StateTerm exit) {
    return new PlaceTerm(
        ite(spawns, edge.entry, edge.target),
        ite(spawns, number(PlaceTerm.STAY), from.kind()),
        ite(spawns, number(0), from.goal()),
        new StateTerm(
            ite(spawns, child.objective(), exit.objective()),
            ite(spawns, child.best(), exit.best()),
            ColoursTerm.choose(
                v, spawns, child.locks(), exit.locks().restrict(v, edge.targetLive))));
  }
}
