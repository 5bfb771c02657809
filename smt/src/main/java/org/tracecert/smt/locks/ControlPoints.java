package org.tracecert.smt.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockStatement;

/** The moves at each point of a definition, worked out apart from the engine and the checker. */
public final class ControlPoints {
  /**
   * A statement's action, or a loop's silent one.
   *
   * @param target the next point, which is known once the text is read
   * @param labels those of the statements that the action begins
   */
  public record Move(LockStatement action, IntSupplier target, List<String> labels) {
    private Move passing(String label) {
      return new Move(action, target, Stream.concat(Stream.of(label), labels.stream()).toList());
    }
  }

  /** What can be done at a point, and the labels there. */
  public record Point(List<Move> moves, Set<String> labels) {}

  private final List<Point> points = new ArrayList<>();

  private ControlPoints() {}

  /** The points of a definition. The last is its end. */
  public static List<Point> of(Definition definition) {
    ControlPoints reader = new ControlPoints();
    reader.block(definition.body(), () -> reader.points.size() - 1);
    reader.open();
    return reader.points;
  }

  private Point open() {
    Point point = new Point(new ArrayList<>(), new TreeSet<>());
    points.add(point);
    return point;
  }

  private Point block(List<LockStatement> block, IntSupplier after) {
    Unstatable.unless(!block.isEmpty(), "a block is empty");
    int[] starts = new int[block.size()];
    for (int i = 0; i < starts.length; i++) {
      int following = i + 1;
      starts[i] = points.size();
      fill(
          open(),
          block.get(i),
          starts[i],
          following == starts.length ? after : () -> starts[following]);
    }
    return points.get(starts[0]);
  }

  private void fill(Point point, LockStatement statement, int number, IntSupplier after) {
    if (statement instanceof LockStatement.Labelled labelled) {
      point.labels().add(labelled.label());
      fill(point, labelled.statement(), number, after);
      point.moves().replaceAll(move -> move.passing(labelled.label()));
    } else if (statement instanceof LockStatement.Either either) {
      Unstatable.unless(!either.branches().isEmpty(), "an either has no branch");
      either.branches().forEach(branch -> include(point, block(branch, after)));
    } else if (statement instanceof LockStatement.Forever forever) {
      include(point, block(forever.body(), () -> number));
    } else if (statement instanceof LockStatement.Loop loop) {
      block(loop.body(), () -> number);
      point.moves().add(new Move(loop, () -> number + 1, List.of()));
      point.moves().add(new Move(loop, after, List.of()));
    } else {
      point.moves().add(new Move(statement, after, List.of()));
    }
  }

  private static void include(Point outer, Point inner) {
    outer.moves().addAll(inner.moves());
    outer.labels().addAll(inner.labels());
  }
}
