package org.tracecert.agda.relational;

import static org.tracecert.agda.Datum.nat;
import static org.tracecert.agda.Datum.text;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationalProblem.Cell;
import org.tracecert.certificates.relational.ValueTerm;

/** Writes the events of a test in the types of {@code Relational.Program}. */
final class ProgramDatum {
  private final EventProgram program;
  private final Map<Long, String> locations = new LinkedHashMap<>();

  ProgramDatum(EventProgram program, List<Cell> cells) {
    this.program = program;
    Set<String> names = new HashSet<>();
    for (Cell cell : cells) {
      if (names.add(cell.name())) {
        locations.putIfAbsent(cell.address(), cell.name());
      }
    }
  }

  /** Defines {@code addressOf}, so that each address stands once, and elsewhere its name does. */
  AgdaModule defineLocations(AgdaModule module) {
    Datum table =
        Datum.list(
                List.copyOf(locations.entrySet()),
                cell -> Datum.tuple(text(cell.getValue()), Datum.word(cell.getKey())))
            .named("locations", "String × Word");
    return module.define("addressOf", "String → Word", Datum.of("addressIn", table));
  }

  /** A number, or the address of a location. */
  Datum word(long bits) {
    String name = locations.get(bits);
    return name == null
        ? Datum.word(bits)
        : new Datum.Computed(Datum.of("addressOf", text(name)), Datum.word(bits));
  }

  Datum program() {
    return Datum.of(
        "program",
        each(program.values(), this::value).named("values", "Value"),
        each(program.events(), this::event).named("events", "Event"),
        Datum.list(program.edges(), this::edge).named("edges", "Edge"),
        each(program.exclusions(), this::exclusion).named("exclusions", "Exclusion"));
  }

  Datum valueAt(int position) {
    return position(position, program.values());
  }

  Datum eventAt(int position) {
    return position(position, program.events());
  }

  static Datum position(int position, List<?> list) {
    Unstatable.unless(position < list.size(), "a position lies past the end of its list");
    return nat(position);
  }

  private static Datum.Items each(List<?> elements, IntFunction<Datum> datum) {
    return new Datum.Items(IntStream.range(0, elements.size()).mapToObj(datum).toList());
  }

  private Datum value(int position) {
    return new Datum.Remarked("value " + position, value(program.values().get(position)));
  }

  private Datum value(ValueTerm term) {
    if (term instanceof ValueTerm.Constant constant) {
      return Datum.of("constant", word(constant.value()));
    } else if (term instanceof ValueTerm.Loaded loaded) {
      return Datum.of("loaded", eventAt(loaded.event()));
    } else if (term instanceof ValueTerm.Choice choice) {
      return Datum.of("choice", valueAt(choice.reached()));
    } else if (term instanceof ValueTerm.Select select) {
      return Datum.of(
          "select",
          valueAt(select.condition()),
          valueAt(select.ifTrue()),
          valueAt(select.ifFalse()));
    }
    ValueTerm.Apply apply = (ValueTerm.Apply) term;
    return Datum.of(
        "apply", Datum.of(apply.operator()), valueAt(apply.left()), valueAt(apply.right()));
  }

  private Datum event(int position) {
    Event event = program.events().get(position);
    Datum datum =
        Datum.of(
            "event",
            switch (event.thread()) {
              case EventProgram.INITIAL -> Datum.of("initial");
              case EventProgram.FINAL -> Datum.of("final");
              default -> Datum.of("processor", nat(event.thread()));
            },
            nat(event.instance()),
            valueAt(event.guard()),
            Datum.list(event.tags(), Datum::text),
            Datum.maybe(event.address(), this::valueAt),
            Datum.maybe(event.loaded(), this::valueAt),
            Datum.maybe(event.stored(), this::valueAt));
    return new Datum.Remarked("event " + position + access(event), datum);
  }

  /** Such as " writes 1 to x". */
  private String access(Event event) {
    Integer address = event.address();
    Integer stored = event.stored();
    if (address == null) {
      return "";
    }
    String reads = event.loaded() == null ? "" : " reads " + shown(address);
    return stored == null ? reads : reads + " writes " + shown(stored) + " to " + shown(address);
  }

  private String shown(int value) {
    return program.values().get(value) instanceof ValueTerm.Constant constant
        ? locations.getOrDefault(constant.value(), Long.toString(constant.value()))
        : "[value " + value + "]";
  }

  private Datum edge(Edge edge) {
    return Datum.of(
        "edge",
        text(edge.relation()),
        eventAt(edge.from()),
        eventAt(edge.to()),
        valueAt(edge.condition()));
  }

  private Datum exclusion(int position) {
    Exclusion exclusion = program.exclusions().get(position);
    // The word open is reserved in Agda.
    Datum cause =
        exclusion.cause() == Cause.OPEN ? Datum.of("leftOpen") : Datum.of(exclusion.cause());
    return new Datum.Remarked(
        "exclusion " + position,
        Datum.of("exclusion", cause, valueAt(exclusion.condition()), text(exclusion.reason())));
  }
}
