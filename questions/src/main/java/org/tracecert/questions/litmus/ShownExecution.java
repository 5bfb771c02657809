package org.tracecert.questions.litmus;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.engines.litmus.Scenario;
import org.tracecert.formats.litmus.StateText;

/** A complete candidate execution, by the names that the test and the field use. */
public final class ShownExecution {
  /**
   * A read or a write. Accesses refer to each other by their index in {@link #accesses}.
   *
   * @param name its letter, as in herd7's pictures
   * @param value a number, or the name that a pointer points to
   * @param source the write that it reads or follows in coherence order; -1 for the initial value
   * @param overwriter the write that comes after what it reads or writes, or -1
   * @param label all of it in a few words, such as {@code b: W y=1 (release)}
   */
  public record ShownAccess(
      String name,
      int thread,
      boolean write,
      String location,
      String value,
      Ordering ordering,
      int source,
      int overwriter,
      String label) {}

  /** An edge of a cycle, with the relation's name in Arm's model. */
  public record ShownEdge(int from, String relation, int to) {}

  private final LitmusProblem problem;
  private final Scenario scenario;

  ShownExecution(LitmusProblem problem, Scenario scenario) {
    this.problem = problem;
    this.scenario = scenario;
  }

  /** The certificate's case that covers it: a run, a cycle or an intrusion. */
  public Case leaf() {
    return scenario.leaf();
  }

  /** Its final state, from the name of each register or location to its value. */
  public Map<String, Object> state() {
    return new StateText(problem).fields(scenario.state());
  }

  String stateText() {
    return Printable.line(StateText.brief(problem).state(scenario.state()));
  }

  /** The accesses, thread by thread in program order. */
  public List<ShownAccess> accesses() {
    return IntStream.range(0, scenario.events().size()).mapToObj(this::access).toList();
  }

  /** The cycle that refutes it, if one does. */
  public List<ShownEdge> cycle() {
    if (!(leaf() instanceof Case.Cycle cycle)) {
      return List.of();
    }
    int[] round = cycle.events();
    return IntStream.range(0, round.length)
        .mapToObj(
            i -> new ShownEdge(round[i], name(cycle.edges().get(i)), round[(i + 1) % round.length]))
        .toList();
  }

  private ShownAccess access(int index) {
    Scenario.Event event = scenario.events().get(index);
    StateText spelling = StateText.brief(problem);
    String letter = (char) ('a' + index % 26) + (index < 26 ? "" : String.valueOf(index / 26));
    String value =
        Objects.requireNonNullElse(spelling.pointer(event.value()), String.valueOf(event.value()));
    String ordering =
        switch (event.ordering()) {
          case PLAIN -> "";
          case ACQUIRE -> " (acquire)";
          case ACQUIRE_PC -> " (acquire-PC)";
          case RELEASE -> " (release)";
        };
    String label =
        "%s: %s %s=%s%s"
            .formatted(
                letter,
                event.write() ? "W" : "R",
                spelling.name(event.location()),
                value,
                ordering);
    return new ShownAccess(
        letter,
        event.thread(),
        event.write(),
        event.location(),
        value,
        event.ordering(),
        event.source(),
        scenario.overwriter(index),
        Printable.line(label));
  }

  private static String name(AxiomRelation relation) {
    String name = relation.name().toLowerCase(Locale.ROOT);
    return switch (relation) {
      case PO_LOC, PICK_LOB -> name.replace('_', '-');
      case ADDR_PO, CTRL_ISB, RMW_LRS -> name.replace('_', ';');
      case DEP_LRS -> "(addr|data);lrs";
      case ADDR_ISB -> "addr;po;isb";
      case ACQUIRE -> "[A|Q];po";
      case RELEASE -> "po;[L]";
      case RELEASE_ACQUIRE -> "[L];po;[A]";
      default -> name.replace('_', '.');
    };
  }
}
