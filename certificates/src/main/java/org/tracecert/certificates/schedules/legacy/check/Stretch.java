package org.tracecert.certificates.schedules.legacy.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.legacy.check.Steps.Step;

/** The steps of one stage, numbered from 0. A lane is a thread that has steps here. */
final class Stretch {
  static final int NONE = -1;

  final int size;
  final int lanes;
  final Step[] steps;
  final int[] capacity;
  final int[] usedAtStart;
  final int[] lane;

  /** How many steps of its lane come before each step. */
  final int[] place;

  /** The first step of each lane, and the step after each step in its lane. */
  final int[] first;

  final int[] successor;

  /** For a step that takes a contended mutex, the step that frees it again. */
  final int[] release;

  private final boolean[] contended;
  private final int lowestAction;
  private final int[] numbers;

  Stretch(List<Step> list, int[] capacity, boolean[] contended, int[] usedAtStart) {
    this.capacity = capacity;
    this.contended = contended;
    this.usedAtStart = usedAtStart;
    steps = list.stream().sorted(Comparator.comparingInt(Step::action)).toArray(Step[]::new);
    size = steps.length;
    first =
        IntStream.range(0, size)
            .filter(s -> s == 0 || steps[s].thread() != steps[s - 1].thread())
            .toArray();
    lanes = first.length;
    lane = new int[size];
    place = new int[size];
    successor = new int[size];
    lowestAction = steps[0].action();
    numbers = new int[steps[size - 1].action() - lowestAction + 1];
    Arrays.fill(numbers, NONE);
    for (int l = 0; l < lanes; l++) {
      int end = l + 1 < lanes ? first[l + 1] : size;
      for (int s = first[l]; s < end; s++) {
        lane[s] = l;
        place[s] = s - first[l];
        successor[s] = s + 1 < end ? s + 1 : NONE;
        numbers[steps[s].action() - lowestAction] = s;
      }
    }
    release = IntStream.range(0, size).map(s -> takesMutex(s) ? findRelease(s) : NONE).toArray();
  }

  private int findRelease(int taker) {
    int mutex = steps[taker].resource();
    int s = taker;
    while (s != NONE && Arrays.stream(steps[s].released()).noneMatch(r -> r == mutex)) {
      s = successor[s];
    }
    return s;
  }

  /** The step with this action's number, or {@link #NONE}. */
  int step(int action) {
    return action >= lowestAction && action - lowestAction < numbers.length
        ? numbers[action - lowestAction]
        : NONE;
  }

  boolean takesMutex(int step) {
    return contended[steps[step].resource()] && capacity[steps[step].resource()] == 1;
  }

  boolean takesSemaphore(int step) {
    return contended[steps[step].resource()] && capacity[steps[step].resource()] > 1;
  }

  /** The units of the step's resource that are free. */
  int room(int step, int[] used) {
    return capacity[steps[step].resource()] - used[steps[step].resource()];
  }

  void perform(int step, int[] used) {
    used[steps[step].resource()]++;
    for (int released : steps[step].released()) {
      used[released]--;
    }
  }
}
