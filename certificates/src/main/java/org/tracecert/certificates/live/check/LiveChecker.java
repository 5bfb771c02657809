package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.RankingProof;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Node;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.check.FairRunGame.Move;
import org.tracecert.certificates.live.check.FairRunGame.Place;

/**
 * Checks a strategy of either player one position at a time. Its plays stay among its positions,
 * and their ranks show that the loser's priorities cannot be the greatest to recur.
 */
final class LiveChecker {
  private final StrategyTables tables;
  private final FairRunGame game;
  private final List<GamePosition> positions;
  private final List<Place> places;
  private final Map<Place, GamePosition> listed = new HashMap<>();

  /** The bad priorities are those that are good for the loser. */
  private final RankingProof ranking;

  private LiveChecker(
      LiveCertificate certificate,
      List<LiveWitness.Summary> summaries,
      List<GamePosition> positions,
      int leastBad) {
    ControlGraph graph = ControlGraphBuilder.of(certificate.problem().program());
    Objective.Automaton objective = ObjectiveAutomata.automaton(certificate.problem());
    this.tables =
        new StrategyTables(graph, certificate.witness(), summaries, objective.priorities().size());
    this.game = new FairRunGame(graph, objective, certificate.problem().finite(), tables);
    this.positions = positions;
    this.places = positions.stream().map(tables::place).toList();
    this.ranking = new RankingProof(leastBad, game.greatestPriority());
    for (int i = 0; i < positions.size(); i++) {
      GamePosition position = positions.get(i);
      ranking.requireRanks(i, position.ranks());
      require(listed.put(places.get(i), position) == null, "duplicate", "position %d repeats", i);
    }
    boolean starts = !places.isEmpty() && places.get(0).equals(FairRunGame.START);
    require(starts, "start", "the first position is not the start");
  }

  static String check(LiveCertificate certificate) {

    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    if (found && certificate.witness() instanceof LiveWitness.RunTree tree) {
      List<GamePosition> positions = tree.nodes().stream().map(Node::position).toList();
      LiveChecker checker = new LiveChecker(certificate, List.of(), positions, 1);
      IntStream.range(0, positions.size()).forEach(i -> checker.node(i, tree.nodes().get(i)));
      return LiveWording.found(certificate.problem(), positions.size());
    }
    if (!found && certificate.witness() instanceof LiveWitness.Strategy strategy) {
      List<GamePosition> positions = strategy.positions();
      LiveChecker checker = new LiveChecker(certificate, strategy.summaries(), positions, 2);
      IntStream.range(0, positions.size()).forEach(checker::answers);
      return LiveWording.none(certificate.problem(), positions.size());
    }
    throw reject("verdict", "the witness is for the other verdict");
  }

  /** The node's children are those of one of Automaton's moves. */
  private void node(int index, Node node) {
    List<Place> children =
        node.children().stream().map(i -> StrategyTables.item(places, i, "node")).toList();
    List<Goal> promised =
        children.stream().limit(1).map(Place::goal).filter(Goal.Return.class::isInstance).toList();
    Colours parent = children.isEmpty() ? ColourRules.BLANK : children.get(0).state().colours();
    Set<Move> matching = new HashSet<>();
    game.forEachMove(
        places.get(index),
        new FairRunGame.Choices(edge -> edge == node.move(), (entry, state) -> promised, parent),
        move -> {
          if (move.children().equals(children)) {
            matching.add(move);
          }
        });
    require(!matching.isEmpty(), "move", "node %d is not a move of the tree automaton", index);
    require(
        matching.stream()
            .anyMatch(move -> children.stream().allMatch(child -> descends(index, move, child))),
        "progress",
        "the ranks do not fall as they must after node %d",
        index);
  }

  /** Pathfinder has an answer to each of Automaton's moves. */
  private void answers(int index) {
    game.forEachMove(
        places.get(index),
        new FairRunGame.Choices(edge -> true, tables::promises, null),
        move -> {
          if (move.children().stream().noneMatch(child -> descends(index, move, child))) {
            boolean stays = move.children().stream().anyMatch(listed::containsKey);
            throw stays
                ? reject("progress", "the ranks do not fall as they must after position %d", index)
                : reject("closed", "Pathfinder has no answer to a move at position %d", index);
          }
        });
  }

  /** The child is listed, and its ranks are in order. */
  private boolean descends(int index, Move move, Place child) {
    GamePosition next = listed.get(child);
    return next != null
        && ranking.descends(positions.get(index).ranks(), move.priority(), next.ranks());
  }
}
