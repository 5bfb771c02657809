package org.tracecert.smt.reach;

import static org.tracecert.smt.Terms.apply;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.not;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.smt.Terms;
import org.tracecert.smt.locks.ControlPoints;

/** Follows steps through the program's text, and has the solver track the locks. */
final class RunEncoding {
  /** A thread's frame, absent if it must not move, and a term for its locks. */
  record Place(@Nullable Frame frame, String held) {}

  private record Effect(int thread, List<Place> entry, List<Place> exit) {}

  private final LockSetFormulas formulas;
  private final List<ThreadText> threads;
  private final List<Effect> effects = new ArrayList<>();

  RunEncoding(LockSetFormulas formulas, List<ThreadText> threads, List<WholeCall> calls) {
    this.formulas = formulas;
    this.threads = threads;
    calls.forEach(call -> effects.add(execute(call)));
  }

  List<Place> start() {
    return Collections.nCopies(2, new Place(Frame.START, formulas.lockSet(List.of())));
  }

  Set<String> labels(List<Place> now, int thread) {
    return threads.get(thread).point(Objects.requireNonNull(now.get(thread).frame())).labels();
  }

  List<Place> step(List<Place> now, int[] step, boolean mayEnter) {
    Unstatable.unless(step.length == 2 || step.length == 3, "a step is malformed");
    int thread = thread(step[0]);
    ThreadText text = threads.get(thread);
    Place own = now.get(thread);
    Place other = now.get(1 - thread);
    Frame frame = own.frame();
    if (frame == null || step[1] < 0 || step[1] >= text.point(frame).moves().size()) {
      formulas.fault(Terms.TRUE);
      return now;
    }
    ControlPoints.Move move = text.point(frame).moves().get(step[1]);
    Frame next = frame.at(move.target().getAsInt());
    if (move.action() instanceof LockStatement.Call call) {
      Place callee = new Place(text.callee(frame, call), own.held());
      formulas.fault(Terms.bool(step.length == 2 && !mayEnter));
      return step.length == 2
          ? both(thread, callee, other)
          : wholeCall(step[2], thread, callee, other, next);
    }
    Unstatable.unless(step.length == 2, "a step that is no call names a call");
    String held = own.held();
    if (move.action() instanceof LockStatement.Acq acq) {
      String lock = text.lock(frame, acq.lock());
      formulas.fault(formulas.has(apply("bvor", held, other.held()), lock));
      held = toggled(held, lock);
    } else if (move.action() instanceof LockStatement.Rel rel) {
      String lock = text.lock(frame, rel.lock());
      formulas.fault(not(formulas.has(held, lock)));
      held = toggled(held, lock);
    }
    return both(thread, new Place(next, held), other);
  }

  private String toggled(String held, String lock) {
    return formulas.share(
        formulas.lockSort(), apply("bvxor", held, formulas.lockSet(List.of(lock))));
  }

  private List<Place> wholeCall(int number, int thread, Place callee, Place other, Frame next) {
    Unstatable.unless(number >= 0 && number < effects.size(), "a step uses no earlier call");
    Effect effect = effects.get(number);
    formulas.fault(Terms.bool(effect.thread() != thread));
    requireSame(callee, effect.entry().get(thread));
    requireSame(other, effect.entry().get(1 - thread));
    Place moved = effect.exit().get(1 - thread);
    Place own = new Place(next, effect.exit().get(thread).held());
    return both(thread, own, moved.frame() == null ? other : moved);
  }

  private void requireSame(Place actual, Place stated) {
    formulas.fault(not(equal(actual.held(), stated.held())));
    formulas.fault(Terms.bool(stated.frame() != null && !stated.frame().equals(actual.frame())));
  }

  private Effect execute(WholeCall call) {
    int thread = thread(call.thread());
    List<Place> entry =
        both(
            thread,
            new Place(call.callee(), formulas.lockSet(call.held())),
            new Place(call.other(), formulas.lockSet(call.otherHeld())));
    List<Place> now = entry;
    for (int[] step : call.steps()) {
      now = step(now, step, false);
    }
    Frame end = threads.get(thread).end(call.callee());
    formulas.fault(Terms.bool(!end.equals(now.get(thread).frame())));
    return new Effect(thread, entry, now);
  }

  private static int thread(int number) {
    Unstatable.unless(number == 0 || number == 1, "a step names a third thread");
    return number;
  }

  private static List<Place> both(int thread, Place own, Place other) {
    return thread == 0 ? List.of(own, other) : List.of(other, own);
  }
}
