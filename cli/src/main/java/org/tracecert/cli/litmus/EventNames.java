package org.tracecert.cli.litmus;

import java.util.Locale;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Relation;
import org.tracecert.engines.litmus.Scenario;
import org.tracecert.formats.litmus.StateText;

/** The field's names for events and edges. */
final class EventNames {

  private final StateText spelling;

  EventNames(LitmusProblem problem) {
    this.spelling = StateText.brief(problem);
  }

  /** As in herd7's pictures: a, b, c and so on. */
  static String letter(int event) {
    return (char) ('a' + event % 26) + (event < 26 ? "" : String.valueOf(event / 26));
  }

  /** Such as {@code b: W y=1 (release)}. */
  String event(Scenario scenario, int e) {
    Scenario.Event event = scenario.events().get(e);
    String pointer = spelling.pointer(event.value());
    return Printable.line(
        "%s: %s %s=%s%s"
            .formatted(
                letter(e),
                event.write() ? "W" : "R",
                spelling.name(event.location()),
                pointer == null ? String.valueOf(event.value()) : pointer,
                switch (event.ordering()) {
                  case PLAIN -> "";
                  case ACQUIRE -> " (acquire)";
                  case ACQUIRE_PC -> " (acquire-PC)";
                  case RELEASE -> " (release)";
                }));
  }

  static String edge(Relation relation) {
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
