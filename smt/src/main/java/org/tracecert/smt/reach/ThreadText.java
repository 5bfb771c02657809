package org.tracecert.smt.reach;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.smt.locks.ControlPoints;

/** Looks up what the program says about the frames of one thread. */
final class ThreadText {
  private record Body(Map<String, Integer> parameters, List<ControlPoints.Point> points) {
    Body(Definition definition) {
      this(new HashMap<>(), ControlPoints.of(definition));
      for (String name : definition.parameters()) {
        Unstatable.unless(
            parameters.put(name, parameters.size()) == null, "two parameters share a name");
      }
    }
  }

  private final String name;
  private final Body own;
  private final Map<String, Body> procs;

  private ThreadText(Definition thread, Map<String, Body> procs) {
    this.name = thread.name();
    this.own = new Body(thread);
    this.procs = procs;
  }

  /** The threads of a program by name, in its order. */
  static Map<String, ThreadText> all(LockProgram program) {
    Map<String, Body> procs = new HashMap<>();
    for (Definition proc : program.procs()) {
      Unstatable.unless(procs.put(proc.name(), new Body(proc)) == null, "two procs share a name");
    }
    Map<String, ThreadText> threads = new LinkedHashMap<>();
    for (Definition thread : program.threads()) {
      Unstatable.unless(
          threads.put(thread.name(), new ThreadText(thread, procs)) == null,
          "two threads share a name");
    }
    return threads;
  }

  String name() {
    return name;
  }

  ControlPoints.Point point(Frame frame) {
    List<ControlPoints.Point> points = body(frame).points();
    Unstatable.unless(frame.point() >= 0 && frame.point() < points.size(), "no such point");
    return points.get(frame.point());
  }

  /** The frame at the end of the same definition. */
  Frame end(Frame frame) {
    return frame.at(body(frame).points().size() - 1);
  }

  /** The global lock that a name stands for. */
  String lock(Frame frame, String written) {
    Integer place = body(frame).parameters().get(written);
    return place == null ? written : frame.arguments().get(place);
  }

  Frame callee(Frame frame, LockStatement.Call call) {
    List<String> locks = new ArrayList<>();
    call.arguments().forEach(argument -> locks.add(lock(frame, argument)));
    return new Frame(call.proc(), locks, 0);
  }

  private Body body(Frame frame) {
    Body body = frame.proc() == null ? own : procs.get(frame.proc());
    if (body == null || body.parameters().size() != frame.arguments().size()) {
      throw new Unstatable("a frame fits no definition");
    }
    return body;
  }
}
