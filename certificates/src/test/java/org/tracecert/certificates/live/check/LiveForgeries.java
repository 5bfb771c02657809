package org.tracecert.certificates.live.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.State;
import org.tracecert.certificates.locks.LockText;

/** Ways to forge certificates of {@code live}, for the checker and the other judges. */
public final class LiveForgeries {
  static final String SPINS = "process main { forever { spin: skip } }";

  private LiveForgeries() {}

  public static ArrayNode array(JsonNode tree, String pointer) {
    return (ArrayNode) tree.at(pointer);
  }

  public static ObjectNode object(JsonNode tree, String pointer) {
    return (ObjectNode) tree.at(pointer);
  }

  /** The certificate's verdict and witness, as the answer to another problem. */
  public static LiveCertificate about(
      LiveCertificate certificate, String program, Objective objective) {
    return new LiveCertificate(
        new LiveProblem(LockText.program(program), objective, false),
        certificate.verdict(),
        certificate.witness());
  }

  public static LiveCertificate without(LiveCertificate certificate, int position) {
    LiveWitness.Strategy strategy = (LiveWitness.Strategy) certificate.witness();
    List<GamePosition> rest = new ArrayList<>(strategy.positions());
    rest.remove(position);
    return new LiveCertificate(
        certificate.problem(),
        certificate.verdict(),
        new LiveWitness.Strategy(
            strategy.routines(), strategy.states(), strategy.summaries(), rest));
  }

  /**
   * The only play of a process that spins in a state of this priority, claimed for either player.
   */
  public static LiveCertificate spinning(LiveVerdict verdict, int priority) {
    LiveProblem problem =
        new LiveProblem(LockText.program(SPINS), stepping(List.of(priority, 2)), false);
    Colours blank = new Colours(List.of(), List.of(), List.of(), List.of(), List.of(), 0, false);
    List<State> states = List.of(new State(0, 0, blank), new State(0, priority, blank));
    List<Routine> routines = List.of(new Routine("main", null, List.of()));
    GamePosition start = new GamePosition(0, 0, 0, new Goal.Stay(), List.of(1, 1));
    GamePosition loop = new GamePosition(0, 0, 1, new Goal.Stay(), List.of(0, 0));
    List<LiveWitness.Node> nodes =
        List.of(
            new LiveWitness.Node(start, 0, List.of(1)), new LiveWitness.Node(loop, 0, List.of(1)));
    return new LiveCertificate(
        problem,
        verdict,
        verdict == LiveVerdict.FOUND
            ? new LiveWitness.RunTree(routines, states, nodes)
            : new LiveWitness.Strategy(routines, states, List.of(), List.of(start, loop)));
  }

  /**
   * Steps that meet the guards keep the automaton in its first state, and nothing else is allowed.
   */
  static Objective stepping(List<Integer> priorities, Rule.Guard... guards) {
    Rule stay = new Rule(0, Rule.Event.STEP, null, List.of(guards), List.of(0));
    return new Objective.Automaton(priorities, List.of(stay));
  }
}
