package org.tracecert.engines.reach;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.engines.Numbering;
import org.tracecert.engines.locks.LockControlFlow;

/** The control flow and the locks of a program, as one of its threads sees them. */
final class ThreadProgram {
  private final String thread;
  private final LockControlFlow own;
  private final Map<String, LockControlFlow> procs;
  private final Numbering<String> locks;

  private ThreadProgram(
      Definition thread, Map<String, LockControlFlow> procs, Numbering<String> locks) {
    this.thread = thread.name();
    this.own = LockControlFlow.of(thread);
    this.procs = procs;
    this.locks = locks;
  }

  static List<ThreadProgram> ofThreads(LockProgram program) {
    Map<String, LockControlFlow> procs =
        program.procs().stream().collect(Collectors.toMap(Definition::name, LockControlFlow::of));
    Numbering<String> locks = new Numbering<>();
    program.locks().forEach(locks::of);
    return program.threads().stream()
        .map(thread -> new ThreadProgram(thread, procs, locks))
        .toList();
  }

  String thread() {
    return thread;
  }

  LockControlFlow flow(Frame frame) {
    return body(frame.proc());
  }

  /** The global lock behind a name in a frame. */
  String resolve(Frame frame, String name) {
    int place = flow(frame).parameter(name);
    return place >= 0 ? frame.arguments().get(place) : name;
  }

  int lock(Frame frame, String name) {
    return locks.of(resolve(frame, name));
  }

  String name(int lock) {
    return locks.get(lock);
  }

  List<String> names(BitSet lockSet) {
    return lockSet.stream().mapToObj(locks::get).toList();
  }

  /** The labels in the thread's text and in that of the procedures it names, nearest first. */
  Set<String> labels() {
    Set<String> labels = new LinkedHashSet<>();
    Set<String> named = new HashSet<>();
    List<LockControlFlow> bodies = new ArrayList<>(List.of(own));
    for (int i = 0; i < bodies.size(); i++) {
      LockControlFlow flow = bodies.get(i);
      for (int point = 0; point < flow.end(); point++) {
        labels.addAll(flow.labels(point));
        for (LockControlFlow.Move move : flow.moves(point)) {
          if (move.action() instanceof LockStatement.Call call && named.add(call.proc())) {
            bodies.add(body(call.proc()));
          }
        }
      }
    }
    return labels;
  }

  private LockControlFlow body(@Nullable String proc) {
    return proc == null ? own : Objects.requireNonNull(procs.get(proc));
  }
}
