package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.engines.explanation.ExplainedExecution;
import org.tracecert.engines.explanation.ExplainedExecution.Breach;
import org.tracecert.engines.explanation.ExplainedExecution.Happening;
import org.tracecert.formats.litmus.StateText;

/** A complete candidate execution, by the names that the test and its model use. */
public final class ShownExecution {
  private static final Set<String> PLAIN_TAGS =
      Set.of("M", "R", "W", "F", "IW", "sm", "annot", "LK");
  private static final Map<String, String> ARM_TAGS =
      Map.of("A", "acquire", "Q", "acquire-PC", "L", "release");

  /**
   * An access, or another event on a cycle. Events refer to each other by their index in {@link
   * #events}, and -1 stands for the initial value or for none.
   *
   * @param name its letter, as in herd7's pictures
   * @param thread -1 for an initial write
   * @param location the empty text if it has none
   * @param value what it writes, or else reads: a number, or the name that a pointer points to
   * @param tags what else the model knows of it, such as {@code release}
   * @param source the write that it reads
   * @param overwritten the write that it follows in coherence order
   * @param overwriter the write that comes after what it writes, or else reads
   * @param label all of it in a few words, such as {@code P0 b: W y=1 (release)}
   */
  public record ShownEvent(
      String name,
      int thread,
      boolean read,
      boolean write,
      String location,
      String value,
      List<String> tags,
      int source,
      int overwritten,
      int overwriter,
      String label) {}

  /** An edge of a breach, with the relation as the model spells it. */
  public record ShownEdge(int from, String relation, int to) {}

  /**
   * How a test is spoken of.
   *
   * @param cells the name of each address
   * @param arm whether its tags are those of AArch64
   */
  record Vocabulary(StateText full, StateText brief, Map<Long, String> cells, boolean arm) {}

  private final Vocabulary words;
  private final ExplainedExecution execution;

  ShownExecution(Vocabulary words, ExplainedExecution execution) {
    this.words = words;
    this.execution = execution;
  }

  /** Its final state, from the name of each register or location to its value. */
  public Map<String, Object> state() {
    return words.full.fields(execution.state());
  }

  String stateText() {
    return Printable.line(words.brief.state(execution.state()));
  }

  /** The events, thread by thread in program order. */
  public List<ShownEvent> events() {
    return IntStream.range(0, execution.events().size()).mapToObj(this::event).toList();
  }

  /** If it is allowed, an order in which its accesses can take effect on one shared memory. */
  public Optional<List<Integer>> run() {
    return Optional.ofNullable(execution.run());
  }

  /** If it is forbidden, the name of the model's test that it fails. That may be the empty text. */
  public Optional<String> failedCheck() {
    return breach().map(breach -> breach.axiom().name());
  }

  Optional<Breach> breach() {
    return Optional.ofNullable(execution.breach());
  }

  /** The cycle or the pair by which it fails that test. */
  public List<ShownEdge> path() {
    return breach().stream()
        .flatMap(breach -> breach.path().stream())
        .map(edge -> new ShownEdge(edge.from(), Printable.line(edge.relation()), edge.to()))
        .toList();
  }

  private ShownEvent event(int index) {
    Happening event = execution.events().get(index);
    String letter = (char) ('a' + index % 26) + (index < 26 ? "" : String.valueOf(index / 26));
    Long address = event.address();
    String location = address == null ? "" : words.cells.getOrDefault(address, value(address));
    boolean read = event.loaded() != null;
    boolean write = event.stored() != null;
    String value = value(write ? event.stored() : event.loaded());
    List<String> tags = new ArrayList<>(event.tags());
    tags.removeAll(PLAIN_TAGS);
    tags.replaceAll(tag -> words.arm ? ARM_TAGS.getOrDefault(tag, tag) : tag);
    String action = (String.join(",", tags) + " " + words.brief.name(location)).strip();
    if (read || write) {
      String moved = read && write ? value(event.loaded()) + " to " + value : value;
      action =
          "%s%s %s=%s"
              .formatted(read ? "R" : "", write ? "W" : "", words.brief.name(location), moved);
      action += tags.isEmpty() ? "" : " (" + String.join(", ", tags) + ")";
    }
    String thread = event.thread() < 0 ? "init" : "P" + event.thread();
    return new ShownEvent(
        letter,
        event.thread(),
        read,
        write,
        location,
        value,
        tags,
        event.source(),
        event.overwritten(),
        read || write ? overwriter(write ? index : event.source(), address) : -1,
        Printable.line(thread + " " + letter + ": " + action));
  }

  private int overwriter(int write, @Nullable Long address) {
    List<Happening> all = execution.events();
    return IntStream.range(0, all.size())
        .filter(other -> all.get(other).stored() != null && all.get(other).overwritten() == write)
        .filter(other -> Objects.equals(all.get(other).address(), address))
        .findFirst()
        .orElse(-1);
  }

  private String value(@Nullable Long value) {
    return value == null
        ? ""
        : Objects.requireNonNullElse(words.brief.pointer(value), value.toString());
  }
}
