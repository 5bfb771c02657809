package org.tracecert.smt.schedules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesProblem;

/** The actions and the paths of a program whose loops have a number of rounds. */
final class UnrolledPvProgram {
  record Action(int thread, int resource, boolean takes) {}

  private static final String FORKS =
      "Z3 is asked about boxes, so every '|' must join whole threads";

  private static final int MAX_PATH_ACTIONS = 5_000_000;

  final List<Action> actions = new ArrayList<>();

  /** For each thread, its sequences of action numbers. */
  final List<Set<List<Integer>>> paths = new ArrayList<>();

  final List<Resource> resources;
  private final @Nullable Integer rounds;
  private int terms;
  private long copied;

  UnrolledPvProgram(SchedulesProblem problem) {
    resources = problem.resources();
    rounds = problem.unroll();
    if (resources.stream().anyMatch(Resource::isSignal)) {
      throw new NoOpinion("Z3 is asked about boxes, so a thread may release only what it holds");
    }
    Unstatable.unless(
        resources.stream().allMatch(resource -> resource.capacity() > 0),
        "a capacity is not positive");
    problem.threads().forEach(thread -> paths.add(paths(thread)));
  }

  private Set<List<Integer>> paths(PvTerm term) {
    Unstatable.unless(++terms <= Limits.TERMS, "the unrolled program is too large");
    if (term instanceof PvTerm.Take take) {
      return action(take.resource(), true);
    } else if (term instanceof PvTerm.Release release) {
      return action(release.resource(), false);
    } else if (term instanceof PvTerm.Sequence sequence) {
      return product(sequence.terms());
    } else if (term instanceof PvTerm.Choice choice) {
      Set<List<Integer>> union = new HashSet<>();
      choice.terms().forEach(part -> union.addAll(paths(part)));
      return union;
    } else if (term instanceof PvTerm.Parallel) {
      throw new NoOpinion(FORKS);
    } else if (term instanceof PvTerm.Loop loop) {
      if (rounds == null || rounds < 0) {
        throw new Unstatable("a loop has no number of rounds");
      }
      return product(Collections.nCopies(rounds, loop.body()));
    }
    return Set.of(List.of());
  }

  private Set<List<Integer>> action(int resource, boolean takes) {
    Unstatable.unless(resource >= 0 && resource < resources.size(), "a resource is not declared");
    actions.add(new Action(paths.size(), resource, takes));
    return Set.of(List.of(actions.size() - 1));
  }

  private Set<List<Integer>> product(List<PvTerm> parts) {
    if (parts.size() < 2) {
      return parts.isEmpty() ? Set.of(List.of()) : paths(parts.get(0));
    }
    Set<List<Integer>> heads = product(parts.subList(0, parts.size() / 2));
    Set<List<Integer>> tails = product(parts.subList(parts.size() / 2, parts.size()));
    Set<List<Integer>> whole = new HashSet<>();
    for (List<Integer> head : heads) {
      for (List<Integer> tail : tails) {
        copied += head.size() + tail.size();
        NoOpinion.requireAtMost(copied, MAX_PATH_ACTIONS, "Z3", "actions on paths");
        whole.add(Stream.concat(head.stream(), tail.stream()).toList());
      }
    }
    return whole;
  }
}
