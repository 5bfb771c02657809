package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.certificates.schedules.check.PvProgram;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/** The count is a sum over all branches, of a product over stages that do not interact. */
final class ClassRules {
  private ClassRules() {}

  static BigInteger count(PvProgram program, List<Branch> branches) {
    Set<String> seen = new HashSet<>();
    BigInteger total = BigInteger.ZERO;
    for (Branch branch : branches) {
      require(
          branch.paths().length == program.threads,
          "branch-path",
          "a branch needs one path per thread");
      for (int thread = 0; thread < program.threads; thread++) {
        path(program, thread, branch.paths()[thread]);
      }
      require(
          seen.add(Arrays.deepToString(branch.paths())),
          "branch-twice",
          "a branch is listed twice");
      total = total.add(count(new Steps(program, branch.paths()), branch.stages()));
    }
    BigInteger expected = BigInteger.ONE;
    for (int thread = 0; thread < program.threads; thread++) {
      expected = expected.multiply(paths(program, thread));
    }
    require(
        expected.equals(BigInteger.valueOf(branches.size())),
        "branch-missing",
        "the program has %s branches",
        expected);
    return total;
  }

  private static void path(PvProgram program, int thread, int[] path) {
    Point point = program.start[thread];
    for (int action : path) {
      require(
          PvProgram.offers(point, action),
          "branch-path",
          "thread %s cannot go on with action %s",
          thread,
          action);
      point = program.after(point, action);
    }
    require(point.mayEnd(), "branch-end", "the path of thread %s stops short", thread);
  }

  /** The number of ways from the start to the end. Without loops, actions lead to later ones. */
  private static BigInteger paths(PvProgram program, int thread) {
    Map<Integer, BigInteger> ways = new HashMap<>();
    List<Point> points = new ArrayList<>(program.points.get(thread).values());
    points.sort(
        Comparator.comparingInt(
            point -> point.next().length == 0 ? Integer.MIN_VALUE : -point.next()[0]));
    for (Point point : points) {
      stopIfInterrupted();
      BigInteger sum = point.mayEnd() ? BigInteger.ONE : BigInteger.ZERO;
      for (int next : point.next()) {
        sum = sum.add(Objects.requireNonNull(ways.get(program.after(point, next).number())));
      }
      ways.put(point.number(), sum);
    }
    return Objects.requireNonNull(ways.get(0));
  }

  private static BigInteger count(Steps steps, List<Stage> stages) {
    BigInteger product = BigInteger.ONE;
    for (Stage stage : stages) {
      SplitRules.check(steps.nextStage(stage.steps()), stage);
      product = product.multiply(BigInteger.valueOf(stage.representatives().length));
    }
    require(steps.allStaged(), "stage-missing", "some step is in no stage");
    return product;
  }
}
