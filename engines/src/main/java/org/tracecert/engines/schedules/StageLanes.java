package org.tracecert.engines.schedules;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The steps of one stage, lane by lane. A step is a P with the V actions that directly follow it,
 * and a lane is a thread. Only contended resources appear, numbered from 0.
 *
 * @param bounds lane l has the steps from {@code bounds[l]} up to {@code bounds[l + 1]}
 * @param takes the resource that each step takes, or -1 if nobody contends for it
 * @param leads the steps that another P follows directly. With the next other step they are a
 *     burst.
 */
record StageLanes(
    int[] actions,
    int[] lanes,
    int[] bounds,
    int[] takes,
    int[][] frees,
    int[] capacities,
    BitSet leads) {
  /**
   * The run as numbers of actions, with each P put off until its burst can be done in one piece.
   * That keeps its class, and makes it respect the resources that nobody contends for.
   */
  int[] inBursts(int[] run) {
    int[] result = new int[run.length];
    int length = 0;
    for (int last : run) {
      if (!leads.get(last)) {
        for (int step = leads.previousClearBit(last - 1) + 1; step <= last; step++) {
          result[length++] = actions[step];
        }
      }
    }
    return result;
  }

  int size() {
    return actions.length;
  }

  int width() {
    return bounds.length - 1;
  }

  boolean locks(int step) {
    return takes[step] >= 0 && capacities[takes[step]] == 1;
  }

  /** Whether the step takes a contended resource of capacity 2 or more. */
  boolean shares(int step) {
    return takes[step] >= 0 && capacities[takes[step]] > 1;
  }

  /** The step that ends the section which this step opens, or -1. */
  int closer(int step) {
    return IntStream.range(step, bounds[lanes[step] + 1])
        .filter(s -> ArrayUtils.contains(frees[s], takes[step]))
        .findFirst()
        .orElse(-1);
  }
}
