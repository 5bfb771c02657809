package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Limits;

/** The forbidden region of straight threads, as boxes. */
public final class Holes {
  /** A stretch in which a thread holds at least this many units of a resource. */
  private record Section(int units, int enter, int leave) {}

  private final List<Hole> holes = new ArrayList<>();
  private final int[] enter;
  private final int[] leave;

  private Holes(int threads) {
    enter = new int[threads];
    leave = new int[threads];
  }

  /** The boxes, or null if there are more than {@link Limits#HOLES}. */
  public static @Nullable List<Hole> of(PvControlFlow flow, int[][] paths) {
    Holes found = new Holes(paths.length);
    for (int r = 0; r < flow.resources(); r++) {
      int resource = r;
      List<List<Section>> sections =
          Arrays.stream(paths).map(path -> sections(flow, path, resource)).toList();
      long[] reserve = new long[paths.length + 1];
      for (int thread = paths.length - 1; thread >= 0; thread--) {
        reserve[thread] =
            reserve[thread + 1]
                + sections.get(thread).stream().mapToInt(Section::units).max().orElse(0);
      }
      found.extend(sections, reserve, 0, flow.capacity(r) + 1L);
    }
    return found.holes.size() > Limits.HOLES ? null : found.holes;
  }

  /** A section that is never closed is left two places past the end, where no thread gets. */
  private static List<Section> sections(PvControlFlow flow, int[] path, int resource) {
    List<Section> sections = new ArrayList<>();
    IntArrayList opened = new IntArrayList();
    for (int place = 1; place <= path.length; place++) {
      PvControlFlow.Action action = flow.action(path[place - 1]);
      if (action.resource() == resource && action.takes()) {
        opened.add(place);
      } else if (action.resource() == resource) {
        sections.add(new Section(opened.size(), opened.popInt(), place));
      }
    }
    while (!opened.isEmpty()) {
      sections.add(new Section(opened.size(), opened.popInt(), path.length + 2));
    }
    return sections;
  }

  private void extend(List<List<Section>> sections, long[] reserve, int from, long missing) {
    if (missing == 0) {
      holes.add(new Hole(enter.clone(), leave.clone()));
      return;
    }
    for (int thread = from; reserve[thread] >= missing && holes.size() <= Limits.HOLES; thread++) {
      for (Section section : sections.get(thread)) {
        if (section.units() <= missing) {
          enter[thread] = section.enter();
          leave[thread] = section.leave();
          extend(sections, reserve, thread + 1, missing - section.units());
        }
      }
      enter[thread] = 0;
      leave[thread] = 0;
    }
  }

  /**
   * Stretches each hole over the releases that directly follow it, which changes no class, and
   * drops those that then lie within another. Two-phase locking thus has one hole for any number of
   * locks.
   */
  static List<Hole> merged(PvControlFlow flow, int[][] paths, List<Hole> holes) {
    List<Hole> kept = new ArrayList<>();
    for (Hole hole : holes) {
      int[] leave = hole.leave().clone();
      for (int j = 0; j < leave.length; j++) {
        while (leave[j] > 0
            && leave[j] < paths[j].length
            && !flow.action(paths[j][leave[j]]).takes()) {
          leave[j]++;
        }
      }
      Hole wide = new Hole(hole.enter(), leave);
      if (kept.stream().noneMatch(other -> covers(other, wide))) {
        kept.removeIf(other -> covers(wide, other));
        kept.add(wide);
      }
    }
    return kept;
  }

  private static boolean covers(Hole outer, Hole inner) {
    return IntStream.range(0, outer.enter().length)
        .allMatch(
            j ->
                outer.enter()[j] == 0
                    || (outer.enter()[j] <= inner.enter()[j]
                        && inner.leave()[j] <= outer.leave()[j]));
  }
}
