package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.certificates.locks.check.LockProgramRules;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachProblem;

/** The code that one thread can run: its body and the procedures. */
public final class LockThreadCode {
  private final String name;
  private final DefinitionFlow body;
  private final Map<String, DefinitionFlow> procs;

  private LockThreadCode(Definition thread, Map<String, DefinitionFlow> procs) {
    this.name = thread.name();
    this.body = new DefinitionFlow(thread);
    this.procs = procs;
  }

  /** The threads of a program, which must be well formed. */
  public static List<LockThreadCode> all(LockProgram program) {
    LockProgramRules.check(program);
    Map<String, DefinitionFlow> procs = new HashMap<>();
    program.procs().forEach(proc -> procs.put(proc.name(), new DefinitionFlow(proc)));
    return program.threads().stream().map(thread -> new LockThreadCode(thread, procs)).toList();
  }

  /** The two threads of a problem, which must be well formed. */
  public static List<LockThreadCode> askedAbout(ReachProblem problem) {
    List<LockThreadCode> all = all(problem.program());
    LockThreadCode first = at(all, problem.first());
    LockThreadCode second = at(all, problem.second());
    require(!first.name.equals(second.name), "problem-distinct", "the two threads are the same");
    return List.of(first, second);
  }

  private static LockThreadCode at(List<LockThreadCode> threads, Location location) {
    String name = location.thread();
    LockThreadCode thread =
        threads.stream()
            .filter(one -> one.name.equals(name))
            .findFirst()
            .orElseThrow(() -> reject("problem-thread", "there is no thread %s", name));
    require(thread.mentions(location.label()), "problem-label", "there is no label %s", location);
    return thread;
  }

  /** The thread's name. */
  public String name() {
    return name;
  }

  /** What the thread can do in a frame. */
  public List<DefinitionFlow.Move> moves(Frame frame) {
    return flow(frame).moves(frame.point());
  }

  /** The global lock that a name stands for in a frame. */
  public String lock(Frame frame, String written) {
    int parameter = flow(frame).parameters().getOrDefault(written, -1);
    return parameter < 0 ? written : frame.arguments().get(parameter);
  }

  /** The frame that a call pushes. */
  public Frame callee(Frame caller, LockStatement.Call call) {
    return new Frame(call.proc(), call.arguments().stream().map(a -> lock(caller, a)).toList(), 0);
  }

  /** The labels that the thread is at in a frame. */
  public List<String> labels(Frame frame) {
    return flow(frame).labels(frame.point());
  }

  int end(Frame frame) {
    return flow(frame).end();
  }

  /** Rejects a frame that does not fit the program. The other methods take only frames that do. */
  void check(Frame frame) {
    require(
        (frame.proc() == null || procs.containsKey(frame.proc()))
            && frame.arguments().size() == flow(frame).parameters().size()
            && frame.point() >= 0
            && frame.point() <= end(frame),
        "frame",
        "%s is no frame of the program",
        frame);
  }

  /** Whether a label is written in the thread or in a procedure that its text can call. */
  private boolean mentions(String label) {
    Set<String> called = new HashSet<>();
    Deque<DefinitionFlow> open = new ArrayDeque<>(List.of(body));
    while (!open.isEmpty()) {
      for (DefinitionFlow.Move move : open.pop().allMoves()) {
        if (move.passed().contains(label)) {
          return true;
        }
        if (move.action() instanceof LockStatement.Call call && called.add(call.proc())) {
          open.push(Objects.requireNonNull(procs.get(call.proc())));
        }
      }
    }
    return false;
  }

  private DefinitionFlow flow(Frame frame) {
    return frame.proc() == null ? body : Objects.requireNonNull(procs.get(frame.proc()));
  }
}
