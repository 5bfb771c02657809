package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;

/** One round of a program {@code p0* | p1* | ...} whose bodies have no choice or loop. */
final class Round {
  /** A stretch in which a thread holds at least this many units of a resource. */
  private record Section(int units, int enter, int leave) {}

  /** The P, V and assignments of each body, in order. */
  final List<List<PvTerm>> bodies = new ArrayList<>();

  /** The number of P and V actions of each body. */
  final int[] lengths;

  private final PvProgram program;
  private final List<List<PvProgram.Action>> actions = new ArrayList<>();
  private final List<Hole> found = new ArrayList<>();
  private final Quota holes = new Quota("shadow-size", Limits.HOLES, "holes");

  Round(SchedulesProblem problem, PvProgram program) {
    this.program = program;
    require(program.signals.length == 0, "shadow-shape", "a signal has no holes");
    require(
        program.threads <= Limits.COLUMNS,
        "shadow-shape",
        "there are too many threads for a shadow automaton");
    for (PvTerm thread : problem.threads()) {
      if (!(thread instanceof PvTerm.Loop loop)) {
        throw reject("shadow-shape", "a thread is not one loop");
      }
      int number = bodies.size();
      bodies.add(flatten(loop.body()).toList());
      actions.add(program.actions.stream().filter(action -> action.thread() == number).toList());
    }
    lengths = actions.stream().mapToInt(List::size).toArray();
  }

  private static Stream<PvTerm> flatten(PvTerm term) {
    require(
        !(term instanceof PvTerm.Loop || term instanceof PvTerm.Choice),
        "shadow-shape",
        "a loop has a choice or a loop inside");
    return term instanceof PvTerm.Sequence sequence
        ? sequence.terms().stream().flatMap(Round::flatten)
        : Stream.of(term);
  }

  /** The listed holes are the maximal boxes in which a resource is over its capacity. */
  void requireHoles(List<Hole> listed) {
    for (int resource = 0; resource < program.capacity.length; resource++) {
      addHoles(resource);
    }
    Set<String> maximal = new HashSet<>();
    for (Hole hole : found) {
      if (found.stream().allMatch(other -> !inside(hole, other) || inside(other, hole))) {
        maximal.add(key(hole));
      }
    }
    require(
        listed.size() == maximal.size()
            && maximal.equals(listed.stream().map(Round::key).collect(Collectors.toSet())),
        "shadow-holes",
        "these are not the program's holes");
  }

  private static String key(Hole hole) {
    return Arrays.toString(hole.enter()) + Arrays.toString(hole.leave());
  }

  private void addHoles(int resource) {
    List<List<Section>> sections = actions.stream().map(body -> sections(body, resource)).toList();
    int[] available = new int[lengths.length + 1];
    for (int thread = lengths.length - 1; thread >= 0; thread--) {
      available[thread] =
          available[thread + 1]
              + sections.get(thread).stream().mapToInt(Section::units).max().orElse(0);
    }
    Hole box = new Hole(new int[lengths.length], new int[lengths.length]);
    combine(sections, available, 0, program.capacity[resource] + 1L, box);
  }

  /** A section lasts to the end of the row of V actions that closes it. */
  private static List<Section> sections(List<PvProgram.Action> body, int resource) {
    List<Section> sections = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i).resource() == resource && body.get(i).takes()) {
        open.push(i + 1);
      } else if (body.get(i).resource() == resource) {
        int leave = i + 1;
        while (leave < body.size() && !body.get(leave).takes()) {
          leave++;
        }
        sections.add(new Section(open.size(), open.pop(), leave));
      }
    }
    return sections;
  }

  /**
   * Extends the box in every way in which the threads from this one on hold exactly so many units.
   * They can hold any number up to {@code available[thread]}, so no search is in vain.
   */
  private void combine(
      List<List<Section>> sections, int[] available, int thread, long units, Hole box) {
    if (units == 0) {
      found.add(new Hole(box.enter().clone(), box.leave().clone()));
      holes.spend(1);
    } else if (units <= available[thread]) {
      for (Section section : sections.get(thread)) {
        if (section.units() <= units) {
          box.enter()[thread] = section.enter();
          box.leave()[thread] = section.leave();
          combine(sections, available, thread + 1, units - section.units(), box);
        }
      }
      box.enter()[thread] = 0;
      box.leave()[thread] = 0;
      combine(sections, available, thread + 1, units, box);
    }
  }

  private static boolean inside(Hole small, Hole big) {
    for (int j = 0; j < big.enter().length; j++) {
      if (big.enter()[j] > 0
          && (small.enter()[j] < big.enter()[j] || small.leave()[j] > big.leave()[j])) {
        return false;
      }
    }
    return true;
  }
}
