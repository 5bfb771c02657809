package org.tracecert.agda.schedules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Limits;

/** Reads the numbers that a verdict gives to the points of one thread. */
final class ThreadPoints {
  /**
   * A place in the thread.
   *
   * @param gained for each resource, the units that the thread has released less those taken
   */
  record Point(PvCode left, int[] gained) {}

  /** Places with the same actions next, and the same right to end, are one point. */
  private record Future(List<PvCode.Action> next, boolean mayEnd) {
    static Future of(PvCode left) {
      return new Future(left.offers().stream().map(PvCode.Offer::action).toList(), left.mayEnd());
    }
  }

  private final List<Point> points = new ArrayList<>();

  /** For each point, its number in a thread that does not fork. */
  private final List<Integer> places = new ArrayList<>();

  private final boolean forks;

  ThreadPoints(PvCode thread, int resources) {
    forks = thread.forks();
    Map<Future, Integer> known = new HashMap<>(Map.of(Future.of(thread), 0));
    points.add(new Point(thread, new int[resources]));
    places.add(0);
    int first = thread.offers().stream().mapToInt(o -> o.action().number()).min().orElse(0);
    for (int i = 0; i < points.size(); i++) {
      NoOpinion.requireAtMost(points.size(), Limits.POINTS, "Agda", "points in a thread");
      for (PvCode.Offer offer : points.get(i).left().offers()) {
        int place = offer.action().number() - first + 1;
        Integer earlier = known.putIfAbsent(Future.of(offer.rest()), points.size());
        if (earlier == null) {
          points.add(new Point(offer.rest(), offer.action().after(points.get(i).gained())));
          places.add(place);
        } else {
          places.set(earlier, Math.min(place, places.get(earlier)));
        }
      }
    }
  }

  Point numbered(int number) {
    int index = forks ? number : places.indexOf(number);
    Unstatable.unless(index >= 0 && index < points.size(), "a deadlock is at no point of a thread");
    return points.get(index);
  }
}
