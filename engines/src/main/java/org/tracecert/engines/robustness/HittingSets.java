package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tracecert.certificates.robustness.FencesCertificate.Bound;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.engines.Budget;

/** Smallest sets of places that meet each set of a family, and proofs that none is smaller. */
final class HittingSets {
  private final Budget budget;

  /** A new violation changes one group only, so the answers for the others are kept. */
  private final Map<List<SortedSet<Place>>, Set<Place>> solved = new HashMap<>();

  HittingSets(Budget budget) {
    this.budget = budget;
  }

  SortedSet<Place> smallest(List<SortedSet<Place>> family) {
    SortedSet<Place> places = new TreeSet<>();
    groups(family).forEach(group -> places.addAll(solved.computeIfAbsent(group, this::solve)));
    return places;
  }

  /** Lower bounds that add up to the size of a smallest set, from as few violations as it takes. */
  List<Bound> bounds(Map<SortedSet<Place>, Violation> violations) {
    List<SortedSet<Place>> needed = new ArrayList<>(violations.keySet());
    int size = smallest(needed).size();
    List<SortedSet<Place>> largestFirst = new ArrayList<>(needed);
    largestFirst.sort(Comparator.comparingInt(set -> -set.size()));
    for (SortedSet<Place> set : largestFirst) {
      if (smallest(needed.stream().filter(other -> !other.equals(set)).toList()).size() == size) {
        needed.remove(set);
      }
    }
    List<Bound> bounds = new ArrayList<>();
    for (List<SortedSet<Place>> group : groups(needed)) {
      int fences = smallest(group).size();
      bounds.add(
          new Bound(fences, group.stream().map(violations::get).toList(), splits(group, fences)));
    }
    return bounds;
  }

  /** Splits a family into groups that share no place, each with its small sets first. */
  private static List<List<SortedSet<Place>>> groups(List<SortedSet<Place>> family) {
    List<List<SortedSet<Place>>> groups = new ArrayList<>();
    for (SortedSet<Place> set : family) {
      List<SortedSet<Place>> joined = new ArrayList<>();
      for (var rest = groups.iterator(); rest.hasNext(); ) {
        List<SortedSet<Place>> group = rest.next();
        if (group.stream().anyMatch(other -> !Collections.disjoint(set, other))) {
          joined.addAll(group);
          rest.remove();
        }
      }
      joined.add(set);
      joined.sort(Comparator.comparingInt(Set::size));
      groups.add(joined);
    }
    return groups;
  }

  private Set<Place> solve(List<SortedSet<Place>> group) {
    Set<Place> chosen = new TreeSet<>();
    int size = 1;
    while (!extend(group, chosen, size)) {
      size++;
    }
    return chosen;
  }

  /**
   * Adds at most {@code room} places that meet all the sets, or else leaves the choice as it was.
   */
  private boolean extend(List<SortedSet<Place>> unmet, Set<Place> chosen, int room) {
    budget.tick();
    if (unmet.isEmpty()) {
      return true;
    }
    if (disjointSets(unmet) > room) {
      return false;
    }
    for (Place place : undominated(unmet)) {
      if (extend(unmet.stream().filter(set -> !set.contains(place)).toList(), chosen, room - 1)) {
        chosen.add(place);
        return true;
      }
    }
    return false;
  }

  /** The places of the first set, less those for which another meets all the same sets. */
  private static List<Place> undominated(List<SortedSet<Place>> sets) {
    List<Place> kept = new ArrayList<>();
    for (Place place : sets.get(0)) {
      if (kept.stream().noneMatch(other -> dominates(other, place, sets))) {
        kept.removeIf(other -> dominates(place, other, sets));
        kept.add(place);
      }
    }
    return kept;
  }

  private static boolean dominates(Place better, Place worse, List<SortedSet<Place>> sets) {
    return sets.stream().allMatch(set -> set.contains(better) || !set.contains(worse));
  }

  /** A lower bound: sets that share no place need one each. */
  private static int disjointSets(List<SortedSet<Place>> sets) {
    Set<Place> used = new HashSet<>();
    int count = 0;
    for (SortedSet<Place> set : sets) {
      if (Collections.disjoint(used, set)) {
        used.addAll(set);
        count++;
      }
    }
    return count;
  }

  private int[] splits(List<SortedSet<Place>> group, int fences) {
    IntList splits = new IntArrayList();
    Deque<List<Place>> cases = new ArrayDeque<>(List.of(List.of()));
    while (!cases.isEmpty()) {
      budget.visit();
      List<Place> chosen = cases.remove();
      int unmet = 0;
      while (!Collections.disjoint(group.get(unmet), chosen)) {
        unmet++;
      }
      splits.add(unmet);
      if (chosen.size() + 1 < fences) {
        group
            .get(unmet)
            .forEach(place -> cases.add(Stream.concat(chosen.stream(), Stream.of(place)).toList()));
      }
    }
    return splits.toIntArray();
  }
}
