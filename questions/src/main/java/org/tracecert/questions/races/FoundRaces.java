package org.tracecert.questions.races;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;

/** The races of a witness, numbered as they are there, for a user to read. */
public record FoundRaces(RaceOrder order, Log log, RaceList list, IntToLongFunction line) {
  private static final int MOST_VARIABLES = 3;
  private static final int MOST_POSITIONS = 12;

  /** A racy event and the earlier one that it races with, both counted from 1. */
  public record Race(
      int event,
      int partner,
      String variable,
      String thread,
      String location,
      String partnerThread,
      String partnerLocation) {}

  /** Two source lines, in alphabetical order. */
  private record Lines(String one, String other) {}

  /** The races between two source lines. */
  private static final class Group {
    final int first;
    final Set<Integer> variables = new LinkedHashSet<>();
    int races;

    Group(int first) {
      this.first = first;
    }
  }

  /** The later events, counted from 1, each once. */
  public int[] events() {
    int[] events = list.events();
    return IntStream.range(0, events.length)
        .filter(race -> race == 0 || events[race] != events[race - 1])
        .map(race -> events[race] + 1)
        .toArray();
  }

  /** A view, since there may be millions. */
  public List<Race> all() {
    return new AbstractList<>() {
      @Override
      public Race get(int race) {
        return race(race);
      }

      @Override
      public int size() {
        return list.events().length;
      }
    };
  }

  /** The events of a race's reordering, in order and counted from 0. There is none under hb. */
  public Optional<int[]> reordering(int race) {
    if (order == RaceOrder.HB) {
      return Optional.empty();
    }
    int[] bound = new int[log.names().size()];
    Arrays.fill(bound, order == RaceOrder.SHB ? list.partners()[race] : 0);
    Arrays.stream(list.cuts()[race]).forEach(end -> bound[log.thread(end)] = end + 1);
    return Optional.of(
        IntStream.range(0, log.size()).filter(event -> event < bound[log.thread(event)]).toArray());
  }

  /** For each pair of source lines among these races, a heading and its first race. */
  List<String> bySourceLines(IntStream races, int mostGroups, boolean withReorderings) {
    Collection<Group> groups = groups(races);
    List<Group> shown = groups.stream().limit(mostGroups).toList();
    AccessWords words =
        new AccessWords(
            log,
            line,
            shown.stream()
                .flatMapToInt(
                    group ->
                        IntStream.of(list.partners()[group.first], list.events()[group.first])));
    List<String> lines = new ArrayList<>();
    for (Group group : shown) {
      lines.add(heading(group));
      lines.add("  " + words.of(list.partners()[group.first]));
      lines.add("  " + words.of(list.events()[group.first]));
      if (withReorderings && order != RaceOrder.HB) {
        lines.add("  both are next after " + positions(group.first));
      }
    }
    if (groups.size() > shown.size()) {
      int more = groups.size() - shown.size();
      lines.add(
          "... and races at "
              + AccessWords.count(more, "more pair")
              + " of source lines (--json lists all)");
    }
    return lines;
  }

  /** A race's reordering, as the place to which each thread runs. */
  public String positions(int race) {
    int[] cut = list.cuts()[race];
    List<String> parts = new ArrayList<>();
    if (order == RaceOrder.SHB && list.partners()[race] > 0) {
      parts.add("the log up to event " + list.partners()[race]);
    }
    Arrays.stream(cut)
        .limit(MOST_POSITIONS)
        .forEach(end -> parts.add(name(log.thread(end)) + " up to event " + (end + 1)));
    if (cut.length > MOST_POSITIONS) {
      parts.add("and " + AccessWords.count(cut.length - MOST_POSITIONS, "more thread"));
    }
    return parts.isEmpty() ? "no event at all" : Printable.line(String.join(", ", parts));
  }

  private Collection<Group> groups(IntStream races) {
    Map<Lines, Group> groups = new LinkedHashMap<>();
    races.forEach(
        race -> {
          String earlier = log.location(list.partners()[race]);
          String later = log.location(list.events()[race]);
          Lines lines =
              earlier.compareTo(later) <= 0 ? new Lines(earlier, later) : new Lines(later, earlier);
          Group group = groups.computeIfAbsent(lines, unused -> new Group(race));
          group.races++;
          if (group.variables.size() <= MOST_VARIABLES) {
            group.variables.add(log.operand(list.events()[race]));
          }
        });
    return groups.values();
  }

  private String heading(Group group) {
    Race first = race(group.first);
    String variables =
        group.variables.stream()
            .limit(MOST_VARIABLES)
            .map(this::name)
            .collect(Collectors.joining(", "));
    return Printable.line(
        AccessWords.count(group.races, "race")
            + " on "
            + variables
            + (group.variables.size() > MOST_VARIABLES ? " and others" : "")
            + " between "
            + first.partnerLocation()
            + " and "
            + first.location()
            + (group.races == 1 ? ":" : ", the first of them:"));
  }

  private Race race(int race) {
    int event = list.events()[race];
    int partner = list.partners()[race];
    return new Race(
        event + 1,
        partner + 1,
        name(log.operand(event)),
        name(log.thread(event)),
        log.location(event),
        name(log.thread(partner)),
        log.location(partner));
  }

  private String name(int number) {
    return log.names().get(number);
  }
}
