package org.tracecert.smt.live;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.implies;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.live.SlotVocabulary.NUMBER;
import static org.tracecert.smt.live.SlotVocabulary.is;
import static org.tracecert.smt.live.SlotVocabulary.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Node;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.State;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Asks for a position at which a strategy fails. For Pathfinder's, that is a move of Automaton
 * without an answer; for a run tree, a node that no move explains. The solver works from the rules
 * of the game: the encoder lists no moves.
 */
public final class LiveEncoding {
  private static final int MAX_POSITIONS = 5_000;
  private static final int MAX_SLOTS = 16;
  private static final int MAX_MOVES_TIMES_RULES = 1_000_000;

  /** A child of a node of a run tree. */
  private record Child(String present, PlaceTerm place, List<String> ranks) {}

  private final SlotVocabulary v;
  private final WitnessTables tables;
  private final List<GamePosition> positions;
  private final List<Integer> badPriorities = new ArrayList<>();
  private final PlaceTerm from;
  private final List<String> ranks;
  private final EdgeTable edge;
  private final Function<MoveChoices, MoveTerm> moves;

  private LiveEncoding(
      LiveCertificate certificate,
      RoutineGraph graph,
      Objective.Automaton objective,
      List<GamePosition> positions) {
    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    int width = width(graph, certificate.witness());
    NoOpinion.requireAtMost(positions.size(), MAX_POSITIONS, "Z3", "positions");
    NoOpinion.requireAtMost(width, MAX_SLOTS, "Z3", "locks in the view of one process");
    String claim = found ? "the run tree is accepted" : "Pathfinder's strategy wins";
    Scope scope = Scope.whole(claim + " in the emptiness game on the program's control graph");
    this.v = new SlotVocabulary(new Script("QF_BV", scope), Math.max(1, width));
    this.positions = positions;
    this.tables = new WitnessTables(v, graph, certificate.witness(), positions);
    int greatest = Collections.max(objective.priorities());
    int spawnPriority = certificate.problem().finite() ? greatest | 1 : 0;
    for (int bad = found ? 1 : 2; bad <= Math.max(greatest, spawnPriority) + 2; bad += 2) {
      badPriorities.add(bad);
    }
    this.from = PlaceTerm.unknown(v);
    this.ranks = unknownRanks();
    Set<Integer> points =
        positions.stream().map(tables::point).collect(Collectors.toCollection(TreeSet::new));
    long edges = points.stream().mapToLong(point -> graph.points.get(point).edges.size()).sum();
    NoOpinion.requireAtMost(
        edges * (objective.rules().size() + 1), MAX_MOVES_TIMES_RULES, "Z3", "moves times rules");
    this.edge = new EdgeTable(v, graph, objective.rules(), from.point(), points);
    this.moves =
        choices ->
            new MoveTerm(v, from, choices, edge, tables, objective.priorities(), spawnPriority);
  }

  /** The script for a certificate about a well-formed program. */
  public static Script encode(LiveCertificate certificate) {
    RoutineGraph graph = new RoutineGraph(certificate.problem().program());
    Objective.Automaton objective = ObjectiveRules.automaton(certificate.problem());
    LiveWitness witness = certificate.witness();
    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    if (found && witness instanceof LiveWitness.RunTree tree) {
      List<GamePosition> positions = tree.nodes().stream().map(Node::position).toList();
      LiveEncoding encoding = new LiveEncoding(certificate, graph, objective, positions);
      return encoding.finish(witness, encoding.unexplained(tree, graph));
    }
    if (!found && witness instanceof LiveWitness.Strategy strategy) {
      LiveEncoding encoding = new LiveEncoding(certificate, graph, objective, strategy.positions());
      return encoding.finish(witness, encoding.unanswered());
    }
    throw new Unstatable("the witness is for the other verdict");
  }

  /** The slots that are live anywhere, or that a state colours, even one that no play reaches. */
  private static int width(RoutineGraph graph, LiveWitness witness) {
    IntStream live = graph.points.stream().mapToInt(point -> point.live.length());
    IntStream coloured =
        witness.states().stream()
            .map(State::colours)
            .flatMap(c -> Stream.of(c.free(), c.settled(), c.pending(), c.held()))
            .flatMap(List::stream)
            .mapToInt(slot -> slot + 1);
    return IntStream.concat(live, coloured).max().orElse(0);
  }

  private Script finish(LiveWitness witness, String failure) {
    GamePosition first = positions.get(0);
    Colours blank = new Colours(List.of(), List.of(), List.of(), List.of(), List.of(), 0, false);
    String starts =
        and(
            is(number(tables.point(first)), 0),
            Terms.bool(first.goal() instanceof Goal.Stay),
            StateTerm.of(v, witness.states().get(first.state()))
                .sameAs(StateTerm.of(v, new State(0, 0, blank))));
    return v.script.require(or(not(starts), failure));
  }

  private String unanswered() {
    MoveTerm move = moves.apply(MoveChoices.unknown(v));
    String listed = or(positions.stream().map(position -> isAt(from, ranks, position)).toList());
    String unanswered =
        and(
            not(and(move.hasFirst, answers(move, move.first))),
            not(and(move.hasSecond, answers(move, move.second))));
    String beyondSummaries =
        and(move.hasFirst, move.promises(), not(tables.hasSummary(move.first)));
    String offered =
        implies(and(move.hasFirst, move.promises()), tables.followsSummary(move.first));
    return and(listed, move.legal, or(beyondSummaries, and(offered, unanswered)));
  }

  private String answers(MoveTerm move, PlaceTerm child) {
    Map<List<Integer>, String> descents = new HashMap<>();
    List<String> options = new ArrayList<>();
    for (GamePosition position : positions) {
      String descends =
          descents.computeIfAbsent(
              position.ranks(),
              unused -> v.let("descends", Script.BOOL, descends(move, ranksOf(position))));
      options.add(and(tables.isAt(child, position), descends));
    }
    return or(options);
  }

  private String unexplained(LiveWitness.RunTree tree, RoutineGraph graph) {
    List<Child> children = List.of(child(), child());
    List<String> order = v.perSlot(slot -> v.unknown("order", v.set));
    List<String> rows = new ArrayList<>();
    for (Node node : tree.nodes()) {
      List<String> facts = new ArrayList<>();
      List<Integer> merged =
          MoveChoices.order(tree, node, graph.points.get(tables.point(node.position())));
      ColoursTerm.before(v, merged).forEach(set -> facts.add(equal(order.get(facts.size()), set)));
      rows.add(and(isNode(node, children), and(facts)));
    }
    PlaceTerm first = children.get(0).place();
    StateTerm exit = StateTerm.unknown(v);
    List<String> explanations = new ArrayList<>();
    for (String ticks : List.of(Terms.FALSE, Terms.TRUE)) {
      MoveTerm move =
          moves.apply(
              MoveChoices.leadingTo(v, ticks, edge, first, children.get(1).place(), exit, order));
      explanations.add(
          and(
              move.legal,
              yields(move, move.hasFirst, move.first, children.get(0)),
              yields(move, move.hasSecond, move.second, children.get(1))));
    }
    return and(
        or(rows),
        implies(first.has(PlaceTerm.RETURN), tables.isPromised(exit, first.goal())),
        not(or(explanations)));
  }

  private Child child() {
    return new Child(v.unknown("present", Script.BOOL), PlaceTerm.unknown(v), unknownRanks());
  }

  private String isNode(Node node, List<Child> children) {
    Unstatable.unless(node.children().size() <= 2, "a node has more than two children");
    Unstatable.unless(
        !(node.position().goal() instanceof Goal.Escape), "a run tree has no summaries");
    List<String> facts = new ArrayList<>();
    for (Child child : children) {
      facts.add(
          facts.size() < node.children().size()
              ? and(
                  child.present(),
                  isAt(
                      child.place(),
                      child.ranks(),
                      positions.get(node.children().get(facts.size()))))
              : not(child.present()));
    }
    return and(isAt(from, ranks, node.position()), is(edge.number, node.move() + 1), and(facts));
  }

  private String yields(MoveTerm move, String exists, PlaceTerm place, Child child) {
    return and(
        equal(exists, child.present()),
        implies(exists, and(place.sameAs(child.place()), descends(move, child.ranks()))));
  }

  private String descends(MoveTerm move, List<String> next) {
    List<String> laws = new ArrayList<>();
    for (int bad : badPriorities) {
      String before = ranks.get(laws.size());
      String after = next.get(laws.size());
      laws.add(
          Terms.ite(
              is(move.priority, bad),
              Terms.apply("bvult", after, before),
              implies(
                  Terms.apply("bvult", move.priority, number(bad)),
                  Terms.apply("bvule", after, before))));
    }
    return and(laws);
  }

  private String isAt(PlaceTerm place, List<String> unknownRanks, GamePosition position) {
    List<String> facts = new ArrayList<>();
    ranksOf(position).forEach(rank -> facts.add(equal(unknownRanks.get(facts.size()), rank)));
    return and(tables.isAt(place, position), and(facts));
  }

  private List<String> ranksOf(GamePosition position) {
    Unstatable.unless(
        position.ranks().size() == badPriorities.size(),
        "a position has too few or too many ranks");
    NoOpinion.requireAtMost(
        Collections.max(position.ranks()), SlotVocabulary.MAX_NUMBER, "Z3", "as a rank");
    return position.ranks().stream().map(SlotVocabulary::number).toList();
  }

  private List<String> unknownRanks() {
    return badPriorities.stream().map(bad -> v.unknown("rank", NUMBER)).toList();
  }
}
